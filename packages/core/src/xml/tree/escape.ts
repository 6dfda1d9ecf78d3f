import type { ByteBuffer } from '../bytes/byte-buffer.js';

// A parser turns a literal return into a line feed, and any of the three blanks in an attribute
// into a space, so those are written as references too.
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\r': '&#13;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
};
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>\r"\t\n]/g;

/** `text` as the content of an element. See also `forbiddenCharacterIn`. */
export function escapeText(text: string): string {
  return text.search(IN_TEXT) < 0 ? text : text.replace(IN_TEXT, referenceFor);
}

/** `value` as it stands between the double quotes of an attribute. */
export function escapeAttribute(value: string): string {
  return value.search(IN_ATTRIBUTE) < 0 ? value : value.replace(IN_ATTRIBUTE, referenceFor);
}

function referenceFor(character: string): string {
  return REFERENCES[character]!;
}

/** What a byte is written as, or `undefined` where it is written as itself. */
type ByteEscapes = readonly (string | undefined)[];

function byteEscapes(escape: (text: string) => string): ByteEscapes {
  return Array.from({ length: 64 }, (_, byte) => {
    const escaped = escape(String.fromCharCode(byte));
    return escaped.length > 1 ? escaped : undefined;
  });
}

let textEscapes: ByteEscapes | undefined;
let attributeEscapes: ByteEscapes | undefined;

/** The two escapers for a range of UTF-8 bytes, which is appended to `out`. */
export function addEscaped(
  out: ByteBuffer,
  from: ByteBuffer,
  start: number,
  end: number,
  place: 'text' | 'attribute',
): void {
  const escapes =
    place === 'text'
      ? (textEscapes ??= byteEscapes(escapeText))
      : (attributeEscapes ??= byteEscapes(escapeAttribute));
  const { bytes, view } = from;
  for (let at = start; at < end; at++) {
    const escape = bytes[at]! < 64 ? escapes[bytes[at]!] : undefined;
    if (escape === undefined) continue;
    out.addRange(view, start, at);
    out.addText(escape);
    start = at + 1;
  }
  out.addRange(view, start, end);
}
