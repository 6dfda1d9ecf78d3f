// The productions of XML 1.0, fifth edition, that are matched outside saxes.

const START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
  '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const REST = `\\u0300-\\u036F${START}.0-9\\xB7\\u203F\\u2040-`;

let name: RegExp | undefined;
let nameToken: RegExp | undefined;

/** What the sticky `pattern` matches at `index`, or `''`. */
export function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.test(text) ? text.slice(index, pattern.lastIndex) : '';
}

/** The `Name` at `index`, or `''`. */
export function nameAt(text: string, index: number): string {
  return matchAt((name ??= new RegExp(`[${START}][${REST}]*`, 'uy')), text, index);
}

/** The `Nmtoken` at `index`, or `''`. */
export function nameTokenAt(text: string, index: number): string {
  return matchAt((nameToken ??= new RegExp(`[${REST}]+`, 'uy')), text, index);
}

/** Whether XML can hold this code point. */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x09 || code === 0x0a || code === 0x0d;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
