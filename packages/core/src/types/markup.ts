import { Ascii } from '../xml/bytes/ascii.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';

/** This many bytes of a value show whether it is a document. */
const KEPT_BYTES = 2048;

/** A value that is in angle brackets, and so may be a document. Plain data. */
export interface Markup {
  readonly start: string;
  readonly isWhole: boolean;
}

export function markupOf(bytes: Uint8Array, start: number, end: number): Markup | null {
  const from = trimmedStart(bytes, start, end);
  const to = trimmedEnd(bytes, from, end);
  if (from === to || bytes[from] !== Ascii.Less || bytes[to - 1] !== Ascii.Greater) return null;
  const isWhole = to - from <= KEPT_BYTES;
  return { start: textFromBytes(bytes, from, isWhole ? to : from + KEPT_BYTES), isWhole };
}
