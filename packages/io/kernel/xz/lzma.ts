/*
 * Decodes the chunks of LZMA2. Each is a run of literal bytes, and of matches that repeat earlier
 * bytes. The state, from 0 to 11, says which kinds came last, and picks the probabilities.
 */
import { BLOCK } from '../../../core/kernel/blocks';
import {
  bit,
  EVEN_ODDS,
  isFinished,
  next,
  open,
  plainBits,
  reversedTree,
  tree,
} from './range-decoder';

const STATES: u32 = 12;
/** The states before this one follow a literal. */
const FIRST_AFTER_MATCH: u32 = 7;
const SHORTEST_MATCH: u32 = 2;

/** A probability takes two bytes. */
const ODDS: u32 = 2;

/** A length has two choices, 16 trees each for short and middling ones, and one tree for long ones. */
const SHORT_LENGTHS = 2 * ODDS;
const MIDDLING_LENGTHS = SHORT_LENGTHS + 16 * 8 * ODDS;
const LONG_LENGTHS = MIDDLING_LENGTHS + 16 * 8 * ODDS;
const LENGTH_SIZE = LONG_LENGTHS + 256 * ODDS;

/** Where each group of probabilities starts. */
const IS_MATCH: u32 = 1 << 12;
const IS_REPEAT = IS_MATCH + STATES * 16 * ODDS;
const IS_NOT_LATEST = IS_REPEAT + STATES * ODDS;
const IS_NOT_SECOND = IS_NOT_LATEST + STATES * ODDS;
const IS_NOT_THIRD = IS_NOT_SECOND + STATES * ODDS;
const IS_LONG_REPEAT = IS_NOT_THIRD + STATES * ODDS;
const DISTANCE_SLOTS = IS_LONG_REPEAT + STATES * 16 * ODDS;
const NEAR_DISTANCES = DISTANCE_SLOTS + 4 * 64 * ODDS;
const LOWEST_BITS = NEAR_DISTANCES + 128 * ODDS;
const MATCH_LENGTHS = LOWEST_BITS + 16 * ODDS;
const REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_SIZE;
const LITERALS = REPEAT_LENGTHS + LENGTH_SIZE;
const LITERAL_SIZE = 0x300 * ODDS;
const ODDS_END = LITERALS + 16 * LITERAL_SIZE;

/** From this slot on, the middle bits of a distance have no probabilities. */
const FIRST_FAR_SLOT: u32 = 14;

let state: u32 = 0;
/** The distances of the last four matches, each less one. */
let latest: u32 = 0;
let second: u32 = 0;
let third: u32 = 0;
let fourth: u32 = 0;
/** How many bits of the byte before, and which of the position, pick the probabilities. */
let contextBits: u32 = 0;
let literalMask: u32 = 0;
let positionMask: u32 = 0;
let wasSound = false;

export function resetState(): void {
  for (let odds = IS_MATCH; odds < ODDS_END; odds += ODDS) store<u16>(odds, EVEN_ODDS);
  state = latest = second = third = fourth = 0;
}

/** Takes the three settings that one byte holds, and returns whether LZMA2 allows them. */
export function setProperties(byte: u32): bool {
  const literalBits = (byte / 9) % 5;
  const positionBits = byte / 45;
  contextBits = byte % 9;
  literalMask = (1 << literalBits) - 1;
  positionMask = (1 << positionBits) - 1;
  return contextBits + literalBits <= 4 && positionBits <= 4;
}

/**
 * Fills the window from `at` to `end`, and returns where the output ends: before `end` only at a
 * fault. The window starts on a multiple of 16, as the lowest bits of a position pick probabilities.
 */
export function decodeChunk(
  input: u32,
  inputEnd: u32,
  window: u32,
  dictionarySize: u32,
  at: u32,
  end: u32,
): u32 {
  open(input);
  while (at < end) {
    const position = at & positionMask;
    if (!bit(IS_MATCH + ((state << 4) + position) * ODDS)) {
      store<u8>(at, literal(at, at === window ? 0 : load<u8>(at - 1)));
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      if (next > inputEnd) break;
      at++;
      continue;
    }
    const stop = at + (bit(IS_REPEAT + state * ODDS) ? repeat(position) : match(position));
    if (latest >= min(<u32>(at - window), dictionarySize) || stop > end || next > inputEnd) break;
    const distance = latest + 1;
    if (distance < <u32>BLOCK) for (; at < stop; at++) store<u8>(at, load<u8>(at - distance));
    for (; at < stop; at += <u32>BLOCK) v128.store(at, v128.load(at - distance));
    at = stop;
  }
  wasSound = at === end && isFinished(input, inputEnd);
  return at;
}

/** Whether the last chunk was whole and ended as it should. */
export function isSound(): bool {
  return wasSound;
}

@inline
function literal(at: u32, before: u32): u32 {
  const context = ((at & literalMask) << contextBits) + (before >> (8 - contextBits));
  const base = LITERALS + context * LITERAL_SIZE;
  let node: u32 = 1;
  if (state >= FIRST_AFTER_MATCH) {
    // While it agrees with the byte that would have continued the match, that is context too.
    const expected = <u32>load<u8>(at - latest - 1);
    for (let shift = 7; shift >= 0; shift--) {
      const expectedBit = (expected >> shift) & 1;
      const found = <u32>bit(base + (((1 + expectedBit) << 8) + node) * ODDS);
      node = (node << 1) | found;
      if (found !== expectedBit) break;
    }
  }
  return tree(base, 256, node);
}

/** Reads a match at a new distance, and gives its length. */
@inline
function match(position: u32): u32 {
  const length = readLength(MATCH_LENGTHS, position);
  const slot = tree(DISTANCE_SLOTS + min<u32>(length - SHORTEST_MATCH, 3) * 64 * ODDS, 64);
  let distance = slot;
  if (slot >= 4) {
    const count = (slot >> 1) - 1;
    distance = (2 | (slot & 1)) << count;
    if (slot < FIRST_FAR_SLOT) {
      distance |= reversedTree(NEAR_DISTANCES + (distance - slot) * ODDS, count);
    } else {
      distance |= plainBits(count - 4) << 4;
      distance |= reversedTree(LOWEST_BITS, 4);
    }
  }
  fourth = third;
  third = second;
  second = latest;
  latest = distance;
  state = state < FIRST_AFTER_MATCH ? 7 : 10;
  return length;
}

/** Reads a match at one of the last four distances, and gives its length. */
@inline
function repeat(position: u32): u32 {
  if (bit(IS_NOT_LATEST + state * ODDS)) {
    let distance = second;
    if (bit(IS_NOT_SECOND + state * ODDS)) {
      distance = third;
      if (bit(IS_NOT_THIRD + state * ODDS)) {
        distance = fourth;
        fourth = third;
      }
      third = second;
    }
    second = latest;
    latest = distance;
  } else if (!bit(IS_LONG_REPEAT + ((state << 4) + position) * ODDS)) {
    state = state < FIRST_AFTER_MATCH ? 9 : 11;
    return 1;
  }
  state = state < FIRST_AFTER_MATCH ? 8 : 11;
  return readLength(REPEAT_LENGTHS, position);
}

@inline
function readLength(base: u32, position: u32): u32 {
  if (!bit(base)) return SHORTEST_MATCH + tree(base + SHORT_LENGTHS + position * 8 * ODDS, 8);
  if (!bit(base + ODDS)) {
    return SHORTEST_MATCH + 8 + tree(base + MIDDLING_LENGTHS + position * 8 * ODDS, 8);
  }
  return SHORTEST_MATCH + 16 + tree(base + LONG_LENGTHS, 256);
}
