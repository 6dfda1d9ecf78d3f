/*
 * Decodes the chunks of LZMA2. Each is a run of literal bytes, and of matches that repeat earlier
 * bytes. The state, from 0 to 11, says which kinds came last, and picks the probabilities.
 */
import { ByteBuffer } from '@xmltab/core/internal';
import { EVEN_ODDS, RangeDecoder } from './range-decoder.js';

const STATES = 12;
/** The states before this one follow a literal. */
const FIRST_AFTER_MATCH = 7;
const SHORTEST_MATCH = 2;

/** A length has two choices, 16 trees each for short and middling ones, and one tree for long ones. */
const SHORT_LENGTHS = 2;
const MIDDLING_LENGTHS = SHORT_LENGTHS + 16 * 8;
const LONG_LENGTHS = MIDDLING_LENGTHS + 16 * 8;
const LENGTH_SIZE = LONG_LENGTHS + 256;

/** Where each group of probabilities starts. */
const IS_MATCH = 0;
const IS_REPEAT = IS_MATCH + STATES * 16;
const IS_NOT_LATEST = IS_REPEAT + STATES;
const IS_NOT_SECOND = IS_NOT_LATEST + STATES;
const IS_NOT_THIRD = IS_NOT_SECOND + STATES;
const IS_LONG_REPEAT = IS_NOT_THIRD + STATES;
const DISTANCE_SLOTS = IS_LONG_REPEAT + STATES * 16;
const NEAR_DISTANCES = DISTANCE_SLOTS + 4 * 64;
const LOWEST_BITS = NEAR_DISTANCES + 128;
const MATCH_LENGTHS = LOWEST_BITS + 16;
const REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_SIZE;
const LITERALS = REPEAT_LENGTHS + LENGTH_SIZE;
const LITERAL_SIZE = 0x300;

/** From this slot on, the middle bits of a distance have no probabilities. */
const FIRST_FAR_SLOT = 14;

const LARGEST_CHUNK = 2 * 1024 * 1024;

export class LzmaDecoder {
  /** The latest output: at least `dictionarySize` bytes of it, if there has been that much. */
  private readonly window: ByteBuffer;
  private readonly capacity: number;
  private readonly odds = new Uint16Array(LITERALS + 16 * LITERAL_SIZE);
  private readonly bits = new RangeDecoder(this.odds);
  /** Those of the last four matches, each less one. */
  private readonly distances = new Int32Array(4);
  private state = 0;
  /** How many bits of the byte before, and which of the position, pick the probabilities. */
  private contextBits = 0;
  private literalMask = 0;
  private positionMask = 0;

  constructor(readonly dictionarySize: number) {
    this.capacity = dictionarySize + Math.max(dictionarySize >> 2, 2 * LARGEST_CHUNK);
    this.window = new ByteBuffer(this.capacity);
  }

  resetDictionary(): void {
    this.window.size = 0;
  }

  resetState(): void {
    this.odds.fill(EVEN_ODDS);
    this.distances.fill(0);
    this.state = 0;
  }

  /** Takes the three settings that one byte holds, and returns whether LZMA2 allows them. */
  setProperties(byte: number): boolean {
    const literalBits = Math.floor(byte / 9) % 5;
    const positionBits = Math.floor(byte / 45);
    this.contextBits = byte % 9;
    this.literalMask = (1 << literalBits) - 1;
    this.positionMask = (1 << positionBits) - 1;
    return this.contextBits + literalBits <= 4 && positionBits <= 4;
  }

  /** Takes a chunk that is not compressed. */
  store(bytes: Uint8Array): void {
    this.makeRoom(bytes.length);
    this.window.addBytes(bytes);
  }

  /** Decodes a chunk of `size` bytes, or as much as it can. They are valid until the next chunk. */
  decode(input: Uint8Array, size: number): { bytes: Uint8Array; isSound: boolean } {
    const { window, bits } = this;
    this.makeRoom(size);
    const start = window.size;
    bits.open(input);
    window.size = this.fill(start, start + size);
    const isSound = window.size === start + size && bits.isFinished();
    return { bytes: window.bytes.subarray(start, window.size), isSound };
  }

  private makeRoom(size: number): void {
    const { window } = this;
    // The lowest four bits of a position pick probabilities, so they must stay as they are.
    if (window.size + size > this.capacity) window.shift((window.size - this.dictionarySize) & ~15);
  }

  /** Returns where the output ends: before `end` only at a fault. */
  private fill(at: number, end: number): number {
    const { bits, distances, dictionarySize, positionMask } = this;
    const { bytes, view } = this.window;
    while (at < end) {
      const { state } = this;
      const position = at & positionMask;
      if (bits.bit(IS_MATCH + (state << 4) + position) === 0) {
        bytes[at] = this.literal(bytes, at);
        this.state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
        if (bits.isPastEnd) break;
        at++;
        continue;
      }
      const isRepeat = bits.bit(IS_REPEAT + state) === 1;
      const stop = at + (isRepeat ? this.repeat(position) : this.match(position));
      const distance = distances[0]!;
      const isInside = distance >= 0 && distance < at && distance < dictionarySize;
      if (!isInside || stop > end || bits.isPastEnd) break;
      let from = at - distance - 1;
      if (distance < 3) while (at < stop) bytes[at++] = bytes[from++]!;
      for (; at < stop; at += 4, from += 4) view.setInt32(at, view.getInt32(from, true), true);
      at = stop;
    }
    return at;
  }

  private literal(bytes: Uint8Array, at: number): number {
    const { bits, contextBits } = this;
    const before = at === 0 ? 0 : bytes[at - 1]!;
    const context = ((at & this.literalMask) << contextBits) + (before >> (8 - contextBits));
    const base = LITERALS + context * LITERAL_SIZE;
    let node = 1;
    if (this.state >= FIRST_AFTER_MATCH) {
      // While it agrees with the byte that would have continued the match, that is context too.
      const expected = bytes[at - this.distances[0]! - 1]!;
      for (let shift = 7; shift >= 0; shift--) {
        const expectedBit = (expected >> shift) & 1;
        const bit = bits.bit(base + ((1 + expectedBit) << 8) + node);
        node = (node << 1) | bit;
        if (bit !== expectedBit) break;
      }
    }
    return bits.tree(base, 256, node);
  }

  /** Reads a match at a new distance, and gives its length. */
  private match(position: number): number {
    const { bits, distances } = this;
    const length = this.length(MATCH_LENGTHS, position);
    const slot = bits.tree(DISTANCE_SLOTS + Math.min(length - SHORTEST_MATCH, 3) * 64, 64);
    let distance = slot;
    if (slot >= 4) {
      const count = (slot >> 1) - 1;
      distance = (2 | (slot & 1)) << count;
      if (slot < FIRST_FAR_SLOT) {
        distance |= bits.reversedTree(NEAR_DISTANCES + distance - slot, count);
      } else {
        distance |= bits.plainBits(count - 4) << 4;
        distance |= bits.reversedTree(LOWEST_BITS, 4);
      }
    }
    distances[3] = distances[2]!;
    distances[2] = distances[1]!;
    distances[1] = distances[0]!;
    distances[0] = distance;
    this.state = this.state < FIRST_AFTER_MATCH ? 7 : 10;
    return length;
  }

  /** Reads a match at one of the last four distances, and gives its length. */
  private repeat(position: number): number {
    const { bits, distances, state } = this;
    if (bits.bit(IS_NOT_LATEST + state) === 1) {
      let rank = bits.bit(IS_NOT_SECOND + state) === 0 ? 1 : 2 + bits.bit(IS_NOT_THIRD + state);
      const distance = distances[rank]!;
      for (; rank > 0; rank--) distances[rank] = distances[rank - 1]!;
      distances[0] = distance;
    } else if (bits.bit(IS_LONG_REPEAT + (state << 4) + position) === 0) {
      this.state = state < FIRST_AFTER_MATCH ? 9 : 11;
      return 1;
    }
    this.state = state < FIRST_AFTER_MATCH ? 8 : 11;
    return this.length(REPEAT_LENGTHS, position);
  }

  private length(base: number, position: number): number {
    const { bits } = this;
    if (bits.bit(base) === 0)
      return SHORTEST_MATCH + bits.tree(base + SHORT_LENGTHS + position * 8, 8);
    if (bits.bit(base + 1) === 0)
      return SHORTEST_MATCH + 8 + bits.tree(base + MIDDLING_LENGTHS + position * 8, 8);
    return SHORTEST_MATCH + 16 + bits.tree(base + LONG_LENGTHS, 256);
  }
}
