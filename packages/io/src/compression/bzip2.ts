/*
 * Blocks of bzip2 are independent, and each starts with a mark of 48 bits, so those ahead can be
 * found and decoded by other threads. The mark may occur by chance too. A result counts only once
 * the block before it has ended just there, so a wrong guess costs nothing but time.
 */
import { ByteBuffer } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { BitReader, BlockDecoder, BlockFault } from './bzip2-block.js';
import { badArchive } from './damage.js';
import { BLOCKS_EACH, type BlockHelpers } from './helpers.js';

/** The bytes of what looks like a block, and the bit in the first at which its mark starts. */
export interface BlockTask {
  readonly block: Uint8Array;
  readonly bit: number;
}

export interface DecodedBlock {
  readonly bytes: Uint8Array;
  readonly checksum: number;
  /** How many bits it took, with its mark. */
  readonly bitCount: number;
}

/** The halves of the marks before a block and at the end of a stream. */
const BLOCK_MARK = [0x314159, 0x265359] as const;
const END_MARK = [0x177245, 0x385090] as const;
const MARK_BITS = 48;
/** `BZh`, which a digit for the size of the blocks follows. */
const STREAM_MARK = 0x425a68;

/** No block is longer than this, in bytes: 900,000 codes of 20 bits, and their tables. */
const LONGEST_BLOCK = 2_300_000;
/** A block that expands to more is not held ahead of its turn. */
const LARGEST_HELD = 4 * 1024 * 1024;

let decoding: { readonly decoder: BlockDecoder; readonly out: ByteBuffer } | undefined;

/** Decodes a block ahead of its turn, in any thread. Gives nothing if that is better done in turn. */
export function decodeBlock({ block, bit }: BlockTask): DecodedBlock | undefined {
  const { decoder, out } = (decoding ??= newDecoding());
  const bits = new BitReader(new ByteBuffer(block.length), bit + MARK_BITS);
  bits.input.addBytes(block);
  try {
    const checksum = decoder.decode(bits, out);
    if (out.size > LARGEST_HELD) return undefined;
    return { bytes: out.contents().slice(), checksum, bitCount: bits.bit - bit };
  } catch (error) {
    if (error instanceof BlockFault) return undefined;
    throw error;
  }
}

export async function* bunzip2(
  input: Chunks,
  file: string,
  helpers?: BlockHelpers,
): AsyncGenerator<Uint8Array> {
  const stream = new BlockStream(helpers);
  try {
    for await (const chunk of input) {
      stream.add(chunk);
      while (stream.hasEnough()) yield await stream.next();
    }
    while (!stream.isDone()) yield await stream.next();
  } catch (error) {
    if (!(error instanceof BlockFault)) throw error;
    throw badArchive('bzip2', stream.bits.isPastEnd ? 'cut short' : 'damaged', file);
  }
}

/** What looks like a block further on. */
interface Candidate {
  /** Where its mark starts in the input at hand. */
  bit: number;
  /** Set once some thread has started on it. */
  result?: Promise<DecodedBlock | undefined> | undefined;
  isDone?: boolean;
}

/** The streams of one file, block by block. */
class BlockStream {
  readonly bits = new BitReader(new ByteBuffer(), 0);
  private readonly out = new ByteBuffer();
  private readonly decoder = (decoding ??= newDecoding()).decoder;
  /** That of the stream so far, or nothing between streams. */
  private checksum: number | undefined = undefined;
  private readonly ahead: Candidate[] = [];
  /** The byte up to which candidates have been looked for. */
  private searched = 0;

  constructor(private readonly helpers: BlockHelpers | undefined) {}

  add(chunk: Uint8Array): void {
    const { bits } = this;
    const used = bits.bit >>> 3;
    if (used > bits.input.size / 2) {
      bits.input.shift(used);
      bits.bit -= 8 * used;
      this.searched -= used;
      for (const candidate of this.ahead) candidate.bit -= 8 * used;
    }
    bits.input.addBytes(chunk);
  }

  /** Whether the next block is surely at hand, and enough after it for the helpers. */
  hasEnough(): boolean {
    const wanted = 1 + BLOCKS_EACH * (this.helpers?.threads() ?? 0);
    return this.available() >= LONGEST_BLOCK + (wanted * LONGEST_BLOCK) / 16;
  }

  isDone(): boolean {
    return this.available() === 0 && this.checksum === undefined;
  }

  /** The next block's bytes, or none at the end of a stream. */
  async next(): Promise<Uint8Array> {
    const { bits, out } = this;
    if (this.checksum === undefined) {
      if (bits.read(24) !== STREAM_MARK || (bits.read(8) - 0x31) >>> 0 > 8) throw new BlockFault();
      this.checksum = 0;
    }
    const start = bits.bit;
    if (readsMark(bits, END_MARK)) {
      if (bits.readChecksum() !== this.checksum) throw new BlockFault();
      bits.bit = Math.ceil(bits.bit / 8) * 8;
      this.checksum = undefined;
      return new Uint8Array(0);
    }
    if (!readsMark(bits, BLOCK_MARK)) throw new BlockFault();
    const decoded = await this.decodedAhead(start);
    if (decoded) bits.bit = start + decoded.bitCount;
    const checksum = decoded?.checksum ?? this.decoder.decode(bits, out);
    this.checksum = ((this.checksum << 1) | (this.checksum >>> 31)) ^ checksum;
    return decoded?.bytes ?? out.contents();
  }

  /** Whole bytes left, after the zeros that tape and block devices add to a stream. */
  private available(): number {
    const { bits } = this;
    const bytes = bits.input.contents();
    while (this.checksum === undefined && bytes[bits.bit >>> 3] === 0) bits.bit += 8;
    return bytes.length - Math.ceil(bits.bit / 8);
  }

  /** Keeps the helpers busy, and gives the block at `start` if it was started ahead of its turn. */
  private async decodedAhead(start: number): Promise<DecodedBlock | undefined> {
    const { ahead, helpers } = this;
    if (!helpers || helpers.threads() === 0) return undefined;
    while (ahead.length > 0 && ahead[0]!.bit < start) ahead.shift();
    const own = ahead[0]?.bit === start ? ahead.shift() : undefined;
    this.search(start, BLOCKS_EACH * helpers.threads());
    for (;;) {
      helpers.poll();
      const spare = this.offerAhead(helpers);
      // A result that has been polled is noted in a later microtask.
      await Promise.resolve();
      if (!own?.result || own.isDone || !spare) return own?.result;
      // Rather than wait, this thread takes a later block.
      spare.result = Promise.resolve(decodeBlock(this.taskOf(spare)));
      spare.isDone = true;
    }
  }

  /** Offers the candidates in turn, and gives the first that no helper had room for. */
  private offerAhead(helpers: BlockHelpers): Candidate | undefined {
    // Only the start of the next candidate shows where one ends.
    for (const candidate of this.ahead.slice(0, -1)) {
      if (candidate.result) continue;
      candidate.result = helpers.offer(() => this.taskOf(candidate));
      if (!candidate.result) return candidate;
      void candidate.result.then(() => (candidate.isDone = true));
    }
    return undefined;
  }

  private taskOf(candidate: Candidate): BlockTask {
    const next = this.ahead[this.ahead.indexOf(candidate) + 1]!;
    const block = this.bits.input.bytes.slice(candidate.bit >>> 3, (next.bit >>> 3) + 1);
    return { block, bit: candidate.bit & 7 };
  }

  /** Looks for marks after the bit `start`, until there are more than `count` candidates. */
  private search(start: number, count: number): void {
    const { input } = this.bits;
    const { view } = input;
    const [high, low] = BLOCK_MARK;
    let at = Math.max(this.searched, (start >>> 3) + 1);
    for (; this.ahead.length <= count && at + 8 <= input.size; at++) {
      const word = view.getInt32(at);
      for (let shift = 0; shift < 8; shift++) {
        if ((word << shift) >>> 8 === high && (view.getInt32(at + 3) << shift) >>> 8 === low)
          this.ahead.push({ bit: 8 * at + shift });
      }
    }
    this.searched = at;
  }
}

function newDecoding(): NonNullable<typeof decoding> {
  return { decoder: new BlockDecoder(), out: new ByteBuffer() };
}

/** Moves past a mark, if that comes next. */
function readsMark(bits: BitReader, [high, low]: readonly [number, number]): boolean {
  const start = bits.bit;
  if (bits.read(24) === high && bits.read(24) === low) return true;
  bits.bit = start;
  return false;
}
