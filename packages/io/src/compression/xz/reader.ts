/*
 * An xz file is one or more streams: a header, blocks of LZMA2 chunks with a checksum each, an index
 * of the blocks' sizes, and a footer. Every part is padded to a multiple of four bytes.
 */
import { XmltabError } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import { viewOf, type Chunks } from '../../chunks.js';
import { hasMark } from '../../signature.js';
import { badArchive } from '../damage.js';
import type { BlockHelpers } from '../helpers.js';
import {
  BlockDecoder,
  headerSizeOf,
  storedSizeOf,
  type BlockSettings,
  type XzBlockTask,
} from './block.js';
import type { CrcSize } from './kernel.js';

const MAGIC = '\xfd7zXZ\0';
const FOOTER_MAGIC = 'YZ';
/** That of the header and of the footer. */
const FRAME_SIZE = 12;
/** By the number of a kind of check. SHA-256 is not among them. */
const CHECK_SIZES: Record<number, CrcSize | 0> = { 0: 0, 1: 4, 4: 8 };
const LZMA2_FILTER = 0x21;
/** The code of a dictionary of 1 GB. */
const LARGEST_DICTIONARY = 36;

/** A block is decoded ahead of its turn only up to this size. `xz -6` on several threads makes them of 24 MiB. */
const LARGEST_AHEAD = 32 * 1024 * 1024;

/** Such a block is handed on in pieces of this size. */
const PIECE = 1024 * 1024;

/** Its sizes are given only where the file was made on several threads. */
interface BlockHeader extends BlockSettings {
  readonly storedSize: number | undefined;
  readonly size: number | undefined;
}

/** A block that has been taken in whole, and what another thread makes of it. */
interface Ahead {
  readonly task: XzBlockTask;
  readonly result: Promise<Uint8Array | undefined> | undefined;
}

export async function* unxz(
  input: Chunks,
  file: string,
  helpers?: BlockHelpers,
): AsyncGenerator<Uint8Array> {
  const chunks = input[Symbol.asyncIterator]();
  try {
    const decoder = BlockDecoder.create();
    if (!decoder) throw unreadable('xz needs WebAssembly, which is turned off here.', file);
    const reader = new XzReader(chunks, file, decoder, helpers);
    do yield* reader.stream();
    while (await reader.skipPadding());
  } finally {
    await chunks.return?.();
  }
}

class XzReader {
  private readonly buffer = new ByteBuffer();
  private at = 0;
  /** How many bytes have been taken in all. */
  private taken = 0;
  private readonly ahead: Ahead[] = [];
  /** What the index must say of the stream's blocks so far. */
  private totals = { blocks: 0, stored: 0, size: 0 };

  constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    private readonly file: string,
    private readonly decoder: BlockDecoder,
    private readonly helpers?: BlockHelpers,
  ) {}

  async *stream(): AsyncGenerator<Uint8Array> {
    const header = await this.takeUpTo(FRAME_SIZE);
    this.expect(hasMark(header, MAGIC.slice(0, header.length)));
    if (header.length < FRAME_SIZE) throw badArchive('xz', 'cut short', this.file);
    this.expect(this.isFrame(header.subarray(6, 8), header.subarray(8)));
    const flags = viewOf(header).getUint16(6);
    const checkSize = CHECK_SIZES[flags];
    if (checkSize === undefined) throw this.unsupported();
    this.totals = { blocks: 0, stored: 0, size: 0 };
    try {
      for (;;) {
        const start = this.taken;
        this.decoder.startFrame();
        const words = await this.byte();
        if (words === 0) {
          yield* this.catchUp(0);
          return await this.end(start, flags);
        }
        yield* this.block(start, await this.blockHeader(start + 4 * words, checkSize));
      }
    } catch (error) {
      // What lies before a fault comes first, as it does without threads.
      yield* this.catchUp(0);
      throw error;
    }
  }

  /** Moves past the zeros after a stream, and returns whether anything follows them. */
  async skipPadding(): Promise<boolean> {
    while (await this.has(1)) {
      const { bytes, size } = this.buffer;
      while (this.at < size && bytes[this.at] === 0) this.at++;
      if (this.at < size) return true;
    }
    return false;
  }

  /** `end` is where its checksum starts. */
  private async blockHeader(end: number, checkSize: CrcSize | 0): Promise<BlockHeader> {
    const flags = await this.byte();
    const storedSize = flags & 0x40 ? await this.number() : undefined;
    const size = flags & 0x80 ? await this.number() : undefined;
    const filter = await this.number();
    const propertiesSize = await this.number();
    const code = await this.byte();
    while (this.taken < end) await this.byte();
    this.expect(this.taken === end && this.decoder.hasFrameSum(await this.take(4)));
    const isPlain = (flags & 0x3f) === 0 && filter === LZMA2_FILTER && propertiesSize === 1;
    if (!isPlain || code > LARGEST_DICTIONARY) throw this.unsupported();
    return { dictionarySize: (2 | (code & 1)) << ((code >> 1) + 11), checkSize, storedSize, size };
  }

  /** Reads the block whose header starts at `start`: at once, or ahead of its turn if it can be. */
  private async *block(start: number, header: BlockHeader): AsyncGenerator<Uint8Array> {
    const { totals, helpers } = this;
    const { storedSize = Infinity, size = Infinity, checkSize, dictionarySize } = header;
    const threads = helpers?.threads() ?? 0;
    const isWhole =
      threads > 1 &&
      Math.max(storedSize, size) <= LARGEST_AHEAD &&
      (await this.has(storedSize + 3 + checkSize));
    if (!isWhole) yield* this.catchUp(0);
    const chunks = isWhole ? (await this.take(storedSize)).slice() : undefined;
    totals.size += chunks ? size : yield* this.blockContent(header);
    totals.stored += this.taken - start + checkSize;
    while ((this.taken - start) % 4 !== 0) this.expect((await this.byte()) === 0);
    const check = (await this.take(checkSize)).slice();
    // This thread keeps its share of the blocks, and decodes each in its turn.
    const isOwn = totals.blocks++ % threads === 0;
    if (!chunks) return this.expect(this.decoder.hasCheck(check));
    const task = { chunks, check, size, checkSize, dictionarySize };
    this.ahead.push({ task, result: isOwn ? undefined : helpers!.offer(() => task) });
    yield* this.catchUp(threads - 1);
  }

  /** Gives the blocks that were taken in ahead, until no more than `most` are left. */
  private async *catchUp(most: number): AsyncGenerator<Uint8Array> {
    const { ahead, decoder } = this;
    while (ahead.length > most) {
      // After a fault, no later block is given.
      const [{ task, result }, ...later] = ahead.splice(0) as [Ahead, ...Ahead[]];
      const bytes = await result;
      for (let at = 0; bytes && at < bytes.length; at += PIECE)
        yield bytes.subarray(at, at + PIECE);
      if (!bytes) {
        const chunks = [task.chunks].values();
        const input = { next: () => Promise.resolve(chunks.next()) };
        const size = yield* new XzReader(input, this.file, decoder).blockContent(task);
        this.expect(size === task.size && decoder.hasCheck(task.check));
      }
      ahead.push(...later);
    }
  }

  /** Returns how many bytes it gave. */
  private async *blockContent(settings: BlockSettings): AsyncGenerator<Uint8Array, number> {
    let size = 0;
    this.decoder.start(settings);
    for (let control; (control = (await this.take(1))[0]!) !== 0;) {
      const header = (await this.take(headerSizeOf(control))).slice();
      const storedSize = storedSizeOf(control, header);
      const input = await this.takeUpTo(storedSize);
      const { bytes, isSound } = this.decoder.decode(control, header, input);
      const isCut = input.length < storedSize;
      size += bytes.length;
      if (isSound || isCut) yield bytes;
      if (isCut || !isSound) throw badArchive('xz', isCut ? 'cut short' : 'damaged', this.file);
    }
    return size;
  }

  /** Checks the index, which starts at `start`, and the footer against what has been read. */
  private async end(start: number, flags: number): Promise<void> {
    let { blocks, stored, size } = this.totals;
    this.expect((await this.number()) === blocks);
    for (; blocks > 0; blocks--) {
      stored -= await this.number();
      size -= await this.number();
    }
    while ((this.taken - start) % 4 !== 0) await this.byte();
    const words = (this.taken - start) / 4;
    this.expect(stored === 0 && size === 0 && this.decoder.hasFrameSum(await this.take(4)));
    const footer = await this.take(FRAME_SIZE);
    const view = viewOf(footer);
    this.expect(this.isFrame(footer.subarray(4, 10), footer));
    this.expect(view.getUint32(4, true) === words && view.getUint16(8) === flags);
    this.expect(hasMark(footer, FOOTER_MAGIC, 10));
  }

  private isFrame(bytes: Uint8Array, sum: Uint8Array): boolean {
    this.decoder.startFrame();
    this.decoder.addToFrame(bytes);
    return this.decoder.hasFrameSum(sum);
  }

  /** Seven bits to a byte, the lowest first. */
  private async number(): Promise<number> {
    for (let value = 0, unit = 1; ; unit *= 0x80) {
      const byte = await this.byte();
      value += (byte & 0x7f) * unit;
      if (byte < 0x80) return value;
      this.expect(unit < 2 ** 56);
    }
  }

  private async byte(): Promise<number> {
    const bytes = await this.take(1);
    this.decoder.addToFrame(bytes);
    return bytes[0]!;
  }

  /** The next bytes, valid until more are taken. */
  private async take(count: number): Promise<Uint8Array> {
    const bytes = await this.takeUpTo(count);
    if (bytes.length < count) throw badArchive('xz', 'cut short', this.file);
    return bytes;
  }

  private async takeUpTo(count: number): Promise<Uint8Array> {
    await this.has(count);
    const bytes = this.buffer.contents().subarray(this.at, this.at + count);
    this.at += bytes.length;
    this.taken += bytes.length;
    return bytes;
  }

  private async has(count: number): Promise<boolean> {
    const { buffer } = this;
    while (buffer.size - this.at < count) {
      const next = await this.chunks.next();
      if (next.done) return false;
      buffer.shift(this.at);
      this.at = 0;
      buffer.addBytes(next.value);
    }
    return true;
  }

  private expect(isSo: boolean): void {
    if (!isSo) throw badArchive('xz', 'damaged', this.file);
  }

  private unsupported(): XmltabError {
    return unreadable('The xz data uses a setting that cannot be read here.', this.file);
  }
}

function unreadable(reason: string, file: string): XmltabError {
  return new XmltabError('BAD_ARCHIVE', reason, {
    location: { file },
    hint: 'Decompress it with xz -dc and pipe the result in.',
  });
}
