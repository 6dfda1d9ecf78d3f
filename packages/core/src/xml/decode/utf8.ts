import type { ByteBuffer } from '../bytes/byte-buffer.js';

/**
 * Stands in the UTF-8 for input that could not be decoded. No valid UTF-8 holds this byte, so the
 * parser finds it in its turn, and locates it like any other fault.
 */
export const UNDECODABLE = 0xff;

/** The length of the multibyte sequence at `at`: 0 if it is invalid, -1 if `end` cuts it off. */
export function sequenceLengthAt(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at]!;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let next = at + 1; next < at + length; next++, low = 0x80, high = 0xbf) {
    if (next >= end) return -1;
    if (bytes[next]! < low || bytes[next]! > high) return 0;
  }
  return length;
}

/** Appends a code point as UTF-8, or `UNDECODABLE` for a number that is none. Needs room for 4. */
export function addCodePoint(output: ByteBuffer, code: number): void {
  const { bytes, size } = output;
  if (code < 0x80 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
    bytes[output.size++] = code >= 0 && code < 0x80 ? code : UNDECODABLE;
    return;
  }
  const length = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (let last = length - 1; last > 0; last--, code >>= 6) bytes[size + last] = 0x80 | (code & 63);
  bytes[size] = (0xf00 >> length) | code;
  output.size += length;
}

/** Appends `text` as UTF-8, with `UNDECODABLE` for each match of `bad`. */
export function addTextExcept(output: ByteBuffer, text: string, bad: RegExp): void {
  text.split(bad).forEach((part, index) => {
    if (index > 0) output.addByte(UNDECODABLE);
    output.addText(part);
  });
}

/** Appends the ASCII from `at` on, for which there must be room, and returns the index after it. */
export function addAscii(source: DataView, at: number, output: ByteBuffer): number {
  const target = output.view;
  const { byteLength } = source;
  let { size } = output;
  for (; at + 4 <= byteLength; at += 4, size += 4) {
    const word = source.getInt32(at, true);
    if ((word & 0x80808080) !== 0) break;
    target.setInt32(size, word, true);
  }
  for (; at < byteLength && source.getInt8(at) >= 0; at++)
    target.setInt8(size++, source.getInt8(at));
  output.size = size;
  return at;
}
