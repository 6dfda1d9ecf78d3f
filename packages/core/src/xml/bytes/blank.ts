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
