import { Ascii } from './ascii.js';

// Well-formed XML has no control characters but tab, line feed and return,
// so in its values every byte up to a space is blank.

/** The index of the first byte in a range that is not blank, or `end`. */
export function trimmedStart(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && bytes[start]! <= Ascii.Space) start++;
  return start;
}

/** The index after the last byte in a range that is not blank, or `start`. */
export function trimmedEnd(bytes: Uint8Array, start: number, end: number): number {
  while (end > start && bytes[end - 1]! <= Ascii.Space) end--;
  return end;
}

/** `text` without the XML blank space around it. `String.trim` would take no-break spaces too. */
export function trimmedText(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= Ascii.Space) start++;
  while (end > start && text.charCodeAt(end - 1) <= Ascii.Space) end--;
  return text.slice(start, end);
}

/** The line ends that start in a range. A return and a line feed together are one. */
export function lineEndsIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte > Ascii.Return) continue;
    if (byte === Ascii.Return || (byte === Ascii.LineFeed && bytes[at - 1] !== Ascii.Return))
      count++;
  }
  return count;
}
