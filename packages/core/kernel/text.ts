// Text among the tape's values, whose byte 0 would be at `values`.
import { Ascii } from '../src/xml/bytes/ascii';

// As little-endian words.
export const TRUE: u32 = 0x65757274;
export const FALS: u32 = 0x736c6166;
export const PRESERVE: u64 = 0x6576726573657270;

/** Where a text starts without its leading blanks. */
@inline
export function trimmedStart(values: usize, start: i32, end: i32): i32 {
  while (start < end && load<u8>(values + start) <= <u8>Ascii.Space) start++;
  return start;
}

/** Where a text ends without its trailing blanks. */
@inline
export function trimmedEnd(values: usize, start: i32, end: i32): i32 {
  while (start < end && load<u8>(values + end - 1) <= <u8>Ascii.Space) end--;
  return end;
}
