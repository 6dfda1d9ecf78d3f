// Tokens as `Tape` has them, by their addresses.
import { Slot } from '../src/xml/tape/token';

export const TOKEN_BYTES: usize = Slot.Size * 4;

/** Where a token's bytes start and end among the tape's values. */
@inline
export function bytesStart(token: usize): i32 {
  return load<i32>(token - TOKEN_BYTES + Slot.End * 4);
}

@inline
export function bytesEnd(token: usize): i32 {
  return load<i32>(token + Slot.End * 4);
}
