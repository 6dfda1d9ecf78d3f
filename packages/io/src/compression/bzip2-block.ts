/*
 * Decodes one block of bzip2. Its steps undo, in turn: Huffman codes, runs of zeros, move-to-front,
 * the Burrows-Wheeler transform, and runs of equal bytes.
 */
import type { ByteBuffer } from '@xmltab/core/internal';

/** A block's bits are wrong, or go on past the input. */
export class BlockFault extends Error {}

const LARGEST_BLOCK = 900_000;
/** A Huffman table codes this many symbols in a row. */
const GROUP_SIZE = 50;
const MOST_SYMBOLS = 258;
const LONGEST_CODE = 20;
/** Codes of up to this many bits are looked up in one step. */
const QUICK_BITS = 10;

/** Reads bits, the highest first. Three bytes past the end must be readable. */
export class BitReader {
  constructor(
    readonly input: ByteBuffer,
    public bit: number,
  ) {}

  get isPastEnd(): boolean {
    return this.bit > this.input.size * 8;
  }

  /** Up to 24 bits. */
  read(count: number): number {
    const { bit } = this;
    this.bit += count;
    if (this.isPastEnd) throw new BlockFault();
    return (this.input.view.getInt32(bit >>> 3) << (bit & 7)) >>> (32 - count);
  }

  readChecksum(): number {
    return (this.read(16) << 16) | this.read(16);
  }
}

/** A canonical Huffman code. An entry is a symbol times 32, plus the length of its code. */
class HuffmanCode {
  /** By the next `QUICK_BITS` bits, an entry, or 0 if the code is longer. */
  readonly quick = new Uint16Array(1 << QUICK_BITS);
  /** The entries in the order of their codes, and how many have each length. */
  private readonly entries = new Uint16Array(MOST_SYMBOLS);
  private readonly counts = new Uint16Array(LONGEST_CODE + 1);

  constructor(lengths: Uint8Array) {
    let index = 0;
    let quickAt = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        const entry = (symbol << 5) | length;
        this.entries[index++] = entry;
        this.counts[length]!++;
        if (length > QUICK_BITS) continue;
        this.quick.fill(entry, quickAt, (quickAt += 1 << (QUICK_BITS - length)));
      }
    }
  }

  /** The entry of the code at the top of `word`. */
  search(word: number): number {
    for (let length = 1, first = 0, index = 0; length <= LONGEST_CODE; length++) {
      const count = this.counts[length]!;
      const offset = (word >>> (32 - length)) - first;
      if (offset < count) return this.entries[index + offset]!;
      index += count;
      first = (first + count) << 1;
    }
    throw new BlockFault();
  }
}

export class BlockDecoder {
  /** Each byte of the transformed block, and above it the index of the one that comes next. */
  private readonly links = new Int32Array(LARGEST_BLOCK);
  private readonly counts = new Int32Array(256);
  private readonly crcTable = Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte));

  /** Decodes the block whose mark has just been read into `out`, and gives its checksum. */
  decode(bits: BitReader, out: ByteBuffer): number {
    const checksum = bits.readChecksum();
    const isRandomised = bits.read(1) === 1;
    const origin = bits.read(24);
    const size = this.readSymbols(bits);
    if (isRandomised || origin >= size || size > LARGEST_BLOCK) throw new BlockFault();
    this.link(size);
    out.size = 0;
    if (this.expand(origin, size, out) !== checksum) throw new BlockFault();
    return checksum;
  }

  /** Fills `links` with the transformed bytes, and gives their number. */
  private readSymbols(bits: BitReader): number {
    const recent = readUsedBytes(bits);
    const endSymbol = recent.length + 1;
    const groups = readGroups(bits, endSymbol + 1);
    const { links, counts } = this;
    const { view } = bits.input;
    const endBit = bits.input.size * 8;
    let { bit } = bits;
    let size = 0;
    let run = 0;
    let runUnit = 1;
    counts.fill(0);
    for (const code of groups) {
      for (let left = GROUP_SIZE; left > 0; left--) {
        const word = view.getInt32(bit >>> 3) << (bit & 7);
        const entry = code.quick[word >>> (32 - QUICK_BITS)]! || code.search(word);
        const symbol = entry >> 5;
        bit += entry & 31;
        if (bit > endBit || size + run > LARGEST_BLOCK) return fail(bits, bit);
        if (symbol < 2) {
          // The two run symbols are the digits 1 and 2 of a binary number, lowest first.
          run += runUnit << symbol;
          runUnit <<= 1;
          continue;
        }
        const front = recent[0]!;
        counts[front]! += run;
        for (runUnit = 1; run > 0; run--) links[size++] = front;
        if (symbol === endSymbol) {
          bits.bit = bit;
          return size;
        }
        const byte = recent[symbol - 1]!;
        for (let at = symbol - 1; at > 0; at--) recent[at] = recent[at - 1]!;
        recent[0] = byte;
        counts[byte]!++;
        links[size++] = byte;
      }
    }
    return fail(bits, bit);
  }

  private link(size: number): void {
    const { links, counts } = this;
    for (let byte = 0, start = 0; byte < 256; byte++) {
      const count = counts[byte]!;
      counts[byte] = start;
      start += count;
    }
    for (let at = 0; at < size; at++) links[counts[links[at]! & 0xff]!++]! |= at << 8;
  }

  /** Follows the links into `out`, and gives the checksum. After four equal bytes comes a count of more. */
  private expand(origin: number, size: number, out: ByteBuffer): number {
    const { links, crcTable } = this;
    out.reserve(size);
    let { bytes } = out;
    let length = 0;
    let crc = -1;
    let link = links[origin]!;
    for (let left = size, previous = -1, equal = 0; left > 0; left--) {
      link = links[link >>> 8]!;
      const byte = link & 0xff;
      if (equal < 4) {
        equal = byte === previous ? equal + 1 : 1;
        bytes[length++] = previous = byte;
        crc = (crc << 8) ^ crcTable[(crc >>> 24) ^ byte]!;
        continue;
      }
      out.size = length;
      out.reserve(byte + left);
      bytes = out.bytes;
      for (let count = byte; count > 0; count--) {
        bytes[length++] = previous;
        crc = (crc << 8) ^ crcTable[(crc >>> 24) ^ previous]!;
      }
      equal = 0;
    }
    out.size = length;
    return ~crc;
  }
}

function fail(bits: BitReader, bit: number): never {
  bits.bit = bit;
  throw new BlockFault();
}

/** The byte values that the block has: 16 bits for the ranges in use, then 16 for each of those. */
function readUsedBytes(bits: BitReader): Uint8Array {
  const used: number[] = [];
  const ranges = bits.read(16);
  for (let range = 0; range < 16; range++) {
    const members = ranges & (0x8000 >> range) ? bits.read(16) : 0;
    for (let at = 0; at < 16; at++) if (members & (0x8000 >> at)) used.push(range * 16 + at);
  }
  if (used.length === 0) throw new BlockFault();
  return Uint8Array.from(used);
}

/** The code of each group of symbols. */
function readGroups(bits: BitReader, symbolCount: number): HuffmanCode[] {
  const codeCount = bits.read(3);
  const recent = Array.from({ length: codeCount }, (_, index) => index);
  const selectors: number[] = [];
  for (let left = bits.read(15); left > 0; left--) {
    let rank = 0;
    while (bits.read(1) === 1) rank++;
    if (rank >= codeCount) throw new BlockFault();
    const selector = recent[rank]!;
    for (; rank > 0; rank--) recent[rank] = recent[rank - 1]!;
    selectors.push((recent[0] = selector));
  }
  const codes = recent.map(() => new HuffmanCode(readLengths(bits, symbolCount)));
  return selectors.map((selector) => codes[selector]!);
}

/** Each length is the one before, changed by steps of one. */
function readLengths(bits: BitReader, symbolCount: number): Uint8Array {
  const lengths = new Uint8Array(symbolCount);
  for (let symbol = 0, length = bits.read(5); symbol < symbolCount; symbol++) {
    while (bits.read(1) === 1) length += bits.read(1) === 1 ? -1 : 1;
    if (length < 1 || length > LONGEST_CODE) throw new BlockFault();
    lengths[symbol] = length;
  }
  return lengths;
}

function crcOfByte(byte: number): number {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
}
