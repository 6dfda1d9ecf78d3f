// Tests on a block of sixteen bytes. A mask has one bit for each byte, the first in the lowest.
import { Ascii } from '../src/xml/bytes/ascii';

export const BLOCK: usize = 16;

/**
 * A set of up to five ASCII bytes that differ in their low four bits. It is a table by those bits,
 * so one shuffle looks up a whole block.
 */
export function byteSet(table: usize, a: i32, b: i32, c: i32, d: i32 = a, e: i32 = a): usize {
  // No byte equals an entry whose low bits are not its index.
  for (let index = 0; index < 16; index++) store<u8>(table + index, index ^ 1);
  store<u8>(table + (a & 15), a);
  store<u8>(table + (b & 15), b);
  store<u8>(table + (c & 15), c);
  store<u8>(table + (d & 15), d);
  store<u8>(table + (e & 15), e);
  return table;
}

// V8 builds a vector constant anew at each use, which costs more than loading one.
const LOW_BITS = repeated(memory.data(16, 16), 15);
const SPACES = repeated(memory.data(16, 16), Ascii.Space);
const ZEROS = repeated(memory.data(16, 16), Ascii.Zero);
const NINES = repeated(memory.data(16, 16), 9);
const LINE_FEEDS = repeated(memory.data(16, 16), Ascii.LineFeed);

/** Fills a block of memory with one byte. */
export function repeated(address: usize, byte: i32): usize {
  memory.fill(address, <u8>byte, BLOCK);
  return address;
}

@inline
function membersOf(block: v128, set: usize): v128 {
  return i8x16.eq(i8x16.swizzle(v128.load(set), v128.and(block, v128.load(LOW_BITS))), block);
}

/** Bytes above ASCII, control characters that are not in `set`, and the other bytes that are. */
@inline
export function specialMask(block: v128, set: usize): i32 {
  const unusual = i8x16.lt_s(block, v128.load(SPACES));
  return i8x16.bitmask(v128.xor(unusual, membersOf(block, set)));
}

@inline
export function lineFeedMask(block: v128): i32 {
  return i8x16.bitmask(i8x16.eq(block, v128.load(LINE_FEEDS)));
}

/** The bytes that are in `set`. */
@inline
export function memberMask(block: v128, set: usize): i32 {
  return i8x16.bitmask(membersOf(block, set));
}

@inline
export function digitMask(block: v128): i32 {
  return i8x16.bitmask(i8x16.le_u(i8x16.sub(block, v128.load(ZEROS)), v128.load(NINES)));
}

/** The ASCII bytes that are not blank. */
@inline
export function visibleMask(block: v128): i32 {
  return i8x16.bitmask(i8x16.gt_s(block, v128.load(SPACES)));
}

/** The address of the first byte from `at` that is in `set`. */
export function find(at: usize, set: usize): usize {
  let mask: i32;
  while ((mask = i8x16.bitmask(membersOf(v128.load(at), set))) === 0) at += BLOCK;
  return at + ctz(mask);
}

/** The address of the first byte from `at` that is in `set`, blank or a control character. */
export function findOrBlank(at: usize, set: usize): usize {
  while (true) {
    const block = v128.load(at);
    const blanks = i8x16.le_u(block, v128.load(SPACES));
    const mask = i8x16.bitmask(v128.or(blanks, membersOf(block, set)));
    if (mask !== 0) return at + ctz(mask);
    at += BLOCK;
  }
}

/** Whether the `length` bytes at two addresses are equal. It stops at a block that differs. */
@inline
export function sameBytes(first: usize, second: usize, length: usize): bool {
  while (true) {
    const same = <usize>ctz(~i8x16.bitmask(i8x16.eq(v128.load(first), v128.load(second))));
    if (same >= length) return true;
    if (same < BLOCK) return false;
    first += BLOCK;
    second += BLOCK;
    length -= BLOCK;
  }
}
