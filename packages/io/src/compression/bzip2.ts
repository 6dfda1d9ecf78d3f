import { ByteBuffer } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { badArchive } from './damage.js';

/** The block decoder inside unbzip2-stream. */
interface BlockDecoder {
  /** Reads a stream's header, and gives its block size in units of 100,000 bytes. */
  header(bits: ReadBits): number;
  /** Gives the stream's checksum so far, or `null` at its end. */
  decompress(
    bits: ReadBits,
    emit: (byte: number) => void,
    work: Int32Array,
    workSize: number,
    checksum: number,
  ): number | null;
}

/** The next `count` bits, or with `null` a move to the next whole byte. */
type ReadBits = (count: number | null) => number;

const LARGEST_BLOCK = 900_000;
/** A block is decoded in one go, so this much input must be at hand. */
const LOOKAHEAD = 1_200_000;

/**
 * Decompresses one block at a time. The library's own stream has no backpressure: it decodes the
 * last megabyte of input all at once, into arrays of numbers.
 */
export async function* bunzip2(input: Chunks, file: string): AsyncGenerator<Uint8Array> {
  // @ts-expect-error The library has no types.
  const library = (await import('unbzip2-stream/lib/bzip2.js')) as { default: BlockDecoder };
  const decoder = library.default;
  const reader = new BitReader();
  const output = new ByteBuffer(LARGEST_BLOCK);
  const emit = (byte: number): void => output.addByte(byte);
  const work = new Int32Array(LARGEST_BLOCK);
  let checksum: number | null = null;

  function decodeBlock(): Uint8Array {
    output.size = 0;
    try {
      if (checksum === null) decoder.header(reader.read);
      checksum = decoder.decompress(reader.read, emit, work, work.length, checksum ?? 0);
    } catch (error) {
      throw badArchive('bzip2', reader.available < 0 ? 'cut short' : 'damaged', file, error);
    }
    return output.contents();
  }

  function hasBlock(size: number): boolean {
    if (checksum === null) reader.skipPadding();
    return reader.available >= size;
  }

  for await (const chunk of input) {
    reader.add(chunk);
    while (hasBlock(LOOKAHEAD)) yield decodeBlock();
  }
  while (checksum !== null || hasBlock(1)) yield decodeBlock();
}

class BitReader {
  private readonly input = new ByteBuffer();
  private bit = 0;

  /** Whole bytes left; below zero after a read past the end. */
  get available(): number {
    return this.input.size - Math.ceil(this.bit / 8);
  }

  add(chunk: Uint8Array): void {
    if (this.bit >= 8) this.input.shift(this.bit >>> 3);
    this.bit &= 7;
    this.input.addBytes(chunk);
  }

  /** Skips the zeros that tape and block devices add after a stream. */
  skipPadding(): void {
    const bytes = this.input.contents();
    while (bytes[this.bit >>> 3] === 0) this.bit += 8;
  }

  readonly read: ReadBits = (count) => {
    if (count === null) return (this.bit = (this.bit + 7) & ~7);
    if (count > 24) return (this.read(16) << (count - 16)) | this.read(count - 16);
    const { bit, input } = this;
    this.bit = bit + count;
    if (this.bit > input.size * 8) throw new RangeError('The input ends inside a block.');
    return (input.view.getInt32(bit >>> 3) << (bit & 7)) >>> (32 - count);
  };
}
