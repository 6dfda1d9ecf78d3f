import { characterName, Fault, shortName } from '../syntax/fault.js';
import { nameAt } from '../syntax/grammar.js';

const LESS_HINT = 'In text and values, write "<" as "&lt;".';

/** saxes' complaint about the character at `index` of a token, in plain words. */
export function faultFromSaxes(message: string, token: string, index: number, name: string): Fault {
  if (index <= 1 || message === 'incorrect syntax.') return openingFault(token);
  const found = characterName(token.codePointAt(index) ?? 0x3c);
  const attribute = `the attribute "${shortName(name)}"`;
  switch (message) {
    case 'malformed comment.':
      return new Fault('A comment cannot hold "--".', { index: index - 2 });
    case 'unquoted attribute value.':
      return new Fault(`The value of ${attribute} is not in quotes.`, { index });
    case 'attribute without value.':
      return new Fault(`There is no "=" and value after ${attribute}.`, { index });
    case 'no whitespace between attributes.':
      return new Fault('Text follows the closing quote of an attribute with no space.', {
        index,
        hint: 'Inside a value, write a quote as "&quot;".',
      });
    case 'forward-slash in opening tag not followed by >.':
      return new Fault(`The "/" in ${tagIn(token)} is not followed by ">".`, { index: index - 1 });
    default:
      return new Fault(`There cannot be ${found} at this place in ${tagIn(token)}.`, { index });
  }
}

/** The fault of a token that the next `<` cuts short. */
export function unfinishedFault(token: string, inValue: boolean): Fault {
  if (token.startsWith('<!--')) return new Fault('This comment is not closed with "-->".');
  const index = token.length;
  if (inValue) {
    return new Fault(`A value in ${tagIn(token)} holds a "<", or lacks its closing quote.`, {
      index,
      hint: LESS_HINT,
    });
  }
  if (token.startsWith('<?')) return new Fault('This processing instruction has no valid name.');
  if (index === 1 || token.startsWith('<!')) return openingFault(token);
  return new Fault(`There is no ">" at the end of ${tagIn(token)}.`, { hint: LESS_HINT });
}

function openingFault(token: string): Fault {
  if (!token.startsWith('<!')) return new Fault('This "<" starts no tag.', { hint: LESS_HINT });
  return new Fault('This "<!" starts no comment, CDATA section or DOCTYPE.');
}

function tagIn(token: string): string {
  if (token.startsWith('<?')) return 'a processing instruction';
  const slash = token.startsWith('</') ? '/' : '';
  return `the tag <${slash}${shortName(nameAt(token, 1 + slash.length))}>`;
}
