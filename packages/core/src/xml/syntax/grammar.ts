// The productions of XML 1.0, fifth edition, that are matched outside saxes.
import { NAME_PART, NAME_START } from '../tree/characters.js';

let name: RegExp | undefined;
let nameToken: RegExp | undefined;

/** What the sticky `pattern` matches at `index`, or `''`. */
export function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.test(text) ? text.slice(index, pattern.lastIndex) : '';
}

/** The `Name` at `index`, or `''`. */
export function nameAt(text: string, index: number): string {
  name ??= new RegExp(`[:${NAME_START}][:${NAME_PART}]*`, 'uy');
  return matchAt(name, text, index);
}

/** The `Nmtoken` at `index`, or `''`. */
export function nameTokenAt(text: string, index: number): string {
  nameToken ??= new RegExp(`[:${NAME_PART}]+`, 'uy');
  return matchAt(nameToken, text, index);
}

/** Whether XML can hold this code point. */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
