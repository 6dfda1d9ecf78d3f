import { Ascii, firstFlagged, fourTimes, type ByteBuffer } from '@xmltab/core/internal';

/** Flags the first of four bytes that is a line end, a tab, a quote or the byte in `delimiters`. */
function csvSpecials(word: number, delimiters: number): number {
  const others = word ^ delimiters;
  const low = ((word - 0x0e0e0e0e) | ((word ^ 0x22222222) - 0x01010101)) & ~word;
  return (low | ((others - 0x01010101) & ~others)) & 0x80808080;
}

/** Whether a cell that is not empty needs quotes. */
export function needsQuotes(
  from: ByteBuffer,
  start: number,
  end: number,
  delimiter: Uint8Array,
): boolean {
  const { bytes, view } = from;
  const delimiters = fourTimes(delimiter[0]!);
  for (let at = start; at < end; at++) {
    let specials = 0;
    while (at < end && (specials = csvSpecials(view.getInt32(at, true), delimiters)) === 0)
      at = (at + 4) | 0;
    if (specials === 0 || (at += firstFlagged(specials)) >= end) break;
    const byte = bytes[at];
    if (byte === Ascii.Quote || byte === Ascii.LineFeed || byte === Ascii.Return) return true;
    if (byte === delimiter[0] && startsWith(bytes, at, delimiter)) return true;
  }
  return false;
}

export function startsWith(bytes: Uint8Array, at: number, prefix: Uint8Array): boolean {
  for (let index = 0; index < prefix.length; index++) {
    if (bytes[at + index] !== prefix[index]) return false;
  }
  return true;
}

/** Adds a range in quotes, with each quote in it doubled. */
export function addQuoted(source: DataView, start: number, end: number, out: ByteBuffer): void {
  out.reserve(2 * (end - start) + 2);
  const target = out.view;
  let size = out.size | 0;
  target.setUint8(size++, Ascii.Quote);
  let at = start | 0;
  while (at < end) {
    const word = source.getInt32(at, true);
    const quotes = quotesIn(word);
    if (at + 8 <= end && (quotes | quotesIn(source.getInt32((at + 4) | 0, true))) === 0) {
      target.setFloat64(size, source.getFloat64(at, true), true);
      at = (at + 8) | 0;
      size = (size + 8) | 0;
      continue;
    }
    target.setInt32(size, word, true);
    const count = quotes === 0 ? 4 : firstFlagged(quotes) + 1;
    at = (at + count) | 0;
    size = (size + count) | 0;
    if (quotes !== 0 && at <= end) target.setUint8(size++, Ascii.Quote);
  }
  // The last word may have run past the end.
  size -= at - end;
  target.setUint8(size, Ascii.Quote);
  out.size = size + 1;
}

function quotesIn(word: number): number {
  return ((word ^ 0x22222222) - 0x01010101) & ~word & 0x80808080;
}
