import { shortName, type Problem } from '../syntax/fault.js';
import { isXmlCharacter, matchAt, nameAt } from '../syntax/grammar.js';

const NUMERIC = /&#(?:x[\da-fA-F]+|\d+);/y;

export const BARE_AMPERSAND: Problem = {
  reason: 'This "&" starts no entity or character reference.',
  hint: 'Write it as "&amp;".',
};

/** The character reference at `index`, such as `&#233;`, or `''`. */
export function numericReferenceAt(text: string, index: number): string {
  return matchAt(NUMERIC, text, index);
}

export function codeOf(reference: string): number {
  return reference[2] === 'x' ? parseInt(reference.slice(3), 16) : parseInt(reference.slice(2), 10);
}

/** The character that a reference stands for, if XML can hold it. */
export function characterOf(reference: string): string | undefined {
  const code = codeOf(reference);
  return isXmlCharacter(code) ? String.fromCodePoint(code) : undefined;
}

export function forbiddenReferenceReason(reference: string): string {
  return `"${shortName(reference)}" stands for a character that XML does not allow.`;
}

/** The name in the entity reference whose `&` or `%` is at `index`, or `''`. */
export function referenceNameAt(text: string, index: number): string {
  const name = nameAt(text, index + 1);
  return text[index + 1 + name.length] === ';' ? name : '';
}

export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return undefined;
  }
}
