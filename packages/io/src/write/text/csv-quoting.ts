import { Ascii, firstFlagged, fourTimes, type ByteBuffer } from '@xmltab/core/engine';

/** Flags the first of four bytes that is a line end, a tab, a quote or the byte in `delimiters`. */
export function csvSpecials(word: number, delimiters: number): number {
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
    const specials = csvSpecials(view.getInt32(at, true), delimiters);
    at += specials === 0 ? 3 : firstFlagged(specials);
    if (specials === 0 || at >= end) continue;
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
  let size = out.size;
  target.setUint8(size++, Ascii.Quote);
  let at = start;
  while (at < end) {
    const word = source.getInt32(at, true);
    target.setInt32(size, word, true);
    const quotes = ((word ^ 0x22222222) - 0x01010101) & ~word & 0x80808080;
    if (quotes === 0) {
      at = (at + 4) | 0;
      size = (size + 4) | 0;
      continue;
    }
    const throughQuote = firstFlagged(quotes) + 1;
    at += throughQuote;
    size += throughQuote;
    if (at <= end) target.setUint8(size++, Ascii.Quote);
  }
  // The last word may have run past the end.
  size -= at - end;
  target.setUint8(size, Ascii.Quote);
  out.size = size + 1;
}
