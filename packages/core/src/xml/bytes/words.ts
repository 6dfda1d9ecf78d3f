/*
 * Tests on four bytes at once, held in a little-endian word. Subtracting from each byte sets the
 * top bit of one that is too small. A borrow disturbs only later bytes, so the first flag is exact.
 */

/** The index of the first byte of a word that is not zero. */
export function firstFlagged(flags: number): number {
  return (31 - Math.clz32(flags & (0 - flags))) >> 3;
}

/** `byte`, four times. */
export function fourTimes(byte: number): number {
  return Math.imul(byte, 0x01010101);
}
