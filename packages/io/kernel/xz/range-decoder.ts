/*
 * LZMA's arithmetic decoder. A probability is that of a 0, in 2048ths, and goes by its address. It
 * moves a 32nd of the way towards each bit seen. It may read a few bytes past the end of its input.
 */

export const EVEN_ODDS: u16 = 1024;

const SMALLEST_RANGE: u32 = 1 << 24;

let range: u32 = 0;
let code: u32 = 0;
/** The next byte of the input. */
export let next: u32 = 0;

export function open(input: u32): void {
  range = 0xffffffff;
  code = bswap<u32>(load<u32>(input, 1));
  next = input + 5;
}

/** Whether it has used just all of its input, as it has at the end of sound data. */
export function isFinished(input: u32, end: u32): bool {
  normalise();
  return load<u8>(input) === 0 && code === 0 && next === end;
}

@inline
export function bit(odds: u32): bool {
  normalise();
  const chance = <u32>load<u16>(odds);
  const bound = (range >> 11) * chance;
  if (code < bound) {
    range = bound;
    store<u16>(odds, chance + ((2048 - chance) >> 5));
    return false;
  }
  range -= bound;
  code -= bound;
  store<u16>(odds, chance - (chance >> 5));
  return true;
}

/**
 * Goes down a binary tree of probabilities from `node`, and gives the number of the leaf, of which
 * there are `leaves`. Its bits are hard to predict, so this does what `bit` does without a branch.
 */
@inline
export function tree(base: u32, leaves: u32, node: u32 = 1): u32 {
  let ownRange = range;
  let ownCode = code;
  while (node < leaves) {
    if (ownRange < SMALLEST_RANGE) {
      ownRange <<= 8;
      ownCode = (ownCode << 8) | load<u8>(next++);
    }
    const odds = base + node * 2;
    const chance = <i32>load<u16>(odds);
    const bound = (ownRange >> 11) * chance;
    const ifOne = -(<i32>(ownCode >= bound));
    ownRange = bound + ((ownRange - 2 * bound) & ifOne);
    ownCode -= bound & ifOne;
    store<u16>(odds, chance - ((chance - (~ifOne & 2017)) >> 5));
    node = 2 * node - ifOne;
  }
  range = ownRange;
  code = ownCode;
  return node - leaves;
}

/** A tree of up to five bits that come lowest first. */
@inline
export function reversedTree(base: u32, count: u32): u32 {
  const five = tree(base, 1 << count) << (5 - count);
  return ((five & 1) << 4) | ((five & 2) << 2) | (five & 4) | ((five & 8) >> 2) | (five >> 4);
}

/** Bits that are as likely 0 as 1. */
@inline
export function plainBits(count: u32): u32 {
  let value: u32 = 0;
  for (; count > 0; count--) {
    normalise();
    range >>= 1;
    const ifZero = <u32>(<i32>(code - range) >> 31);
    code -= range & ~ifZero;
    value = 2 * value + ifZero + 1;
  }
  return value;
}

@inline
function normalise(): void {
  if (range >= SMALLEST_RANGE) return;
  range <<= 8;
  code = (code << 8) | load<u8>(next++);
}
