/*
 * An xz file is one or more streams: a header, blocks of LZMA2 chunks with a checksum each, an index
 * of the blocks' sizes, and a footer. Every part is padded to a multiple of four bytes.
 */
import { XmltabError } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import { viewOf, type Chunks } from '../chunks.js';
import { hasMark } from '../signature.js';
import { Crc, type CrcSize } from './crc.js';
import { badArchive } from './damage.js';
import { LzmaDecoder } from './lzma.js';

const MAGIC = '\xfd7zXZ\0';
const FOOTER_MAGIC = 'YZ';
/** That of the header and of the footer. */
const FRAME_SIZE = 12;
/** By the number of a kind of check. SHA-256 is not among them. */
const CHECK_SIZES: Record<number, CrcSize | 0> = { 0: 0, 1: 4, 4: 8 };
const LZMA2_FILTER = 0x21;
/** The code of a dictionary of 1 GB. */
const LARGEST_DICTIONARY = 36;

/** What a compressed chunk starts afresh. Each includes those before it. */
const RESET = { state: 1, properties: 2, dictionary: 3 };

export async function* unxz(input: Chunks, file: string): AsyncGenerator<Uint8Array> {
  const chunks = input[Symbol.asyncIterator]();
  const reader = new XzReader(chunks, file);
  try {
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
  /** That of the header or index which is being read. */
  private crc = new Crc(4);
  private decoder: LzmaDecoder | undefined;

  constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    private readonly file: string,
  ) {}

  async *stream(): AsyncGenerator<Uint8Array> {
    const header = await this.takeUpTo(FRAME_SIZE);
    this.expect(hasMark(header, MAGIC.slice(0, header.length)));
    if (header.length < FRAME_SIZE) throw badArchive('xz', 'cut short', this.file);
    this.expect(new Crc(4).add(header.subarray(6, 8)).matches(header.subarray(8)));
    const flags = viewOf(header).getUint16(6);
    const checkSize = CHECK_SIZES[flags];
    if (checkSize === undefined) throw this.unsupported();
    const totals = { blocks: 0, stored: 0, size: 0 };
    for (;;) {
      const start = this.taken;
      this.crc = new Crc(4);
      const words = await this.byte();
      if (words === 0) return await this.end(start, totals, flags);
      const decoder = await this.blockHeader(start + 4 * words);
      const check = checkSize === 0 ? undefined : new Crc(checkSize);
      for await (const bytes of this.blockContent(decoder)) {
        check?.add(bytes);
        totals.size += bytes.length;
        yield bytes;
      }
      totals.blocks++;
      totals.stored += this.taken - start + checkSize;
      while ((this.taken - start) % 4 !== 0) this.expect((await this.byte()) === 0);
      this.expect(check?.matches(await this.take(checkSize)) ?? true);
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

  /** `end` is where its checksum starts. The sizes that it may give are left to the index. */
  private async blockHeader(end: number): Promise<LzmaDecoder> {
    const flags = await this.byte();
    if (flags & 0x40) await this.number();
    if (flags & 0x80) await this.number();
    const filter = await this.number();
    const propertiesSize = await this.number();
    const code = await this.byte();
    while (this.taken < end) await this.byte();
    this.expect(this.taken === end && this.crc.matches(await this.take(4)));
    const isPlain = (flags & 0x3f) === 0 && filter === LZMA2_FILTER && propertiesSize === 1;
    if (!isPlain || code > LARGEST_DICTIONARY) throw this.unsupported();
    const size = (2 | (code & 1)) << ((code >> 1) + 11);
    if (this.decoder?.dictionarySize !== size) this.decoder = new LzmaDecoder(size);
    return this.decoder;
  }

  private async *blockContent(decoder: LzmaDecoder): AsyncGenerator<Uint8Array> {
    const sizeField = async (): Promise<number> => viewOf(await this.take(2)).getUint16(0) + 1;
    let needed = RESET.dictionary;
    for (let control; (control = await this.byte()) !== 0;) {
      // 1 and 2 start a stored chunk, and 1 a new dictionary too.
      const isStored = control < 0x80;
      const reset = control === 1 ? RESET.dictionary : (control >> 5) & 3;
      if (reset === RESET.dictionary) {
        decoder.resetDictionary();
        needed = RESET.properties;
      }
      if (isStored) {
        this.expect(control <= 2 && needed < RESET.dictionary);
        const bytes = await this.take(await sizeField());
        decoder.store(bytes);
        yield bytes;
        continue;
      }
      this.expect(reset >= needed);
      needed = 0;
      const size = ((control & 0x1f) << 16) + (await sizeField());
      const storedSize = await sizeField();
      if (reset >= RESET.properties) this.expect(decoder.setProperties(await this.byte()));
      if (reset >= RESET.state) decoder.resetState();
      const input = await this.takeUpTo(storedSize);
      const { bytes, isSound } = decoder.decode(input, size);
      const isCut = input.length < storedSize;
      if (isSound || isCut) yield bytes;
      if (isCut || !isSound) throw badArchive('xz', isCut ? 'cut short' : 'damaged', this.file);
    }
  }

  /** Checks the index, which starts at `start`, and the footer against what has been read. */
  private async end(
    start: number,
    { blocks, stored, size }: Record<'blocks' | 'stored' | 'size', number>,
    flags: number,
  ): Promise<void> {
    this.expect((await this.number()) === blocks);
    for (; blocks > 0; blocks--) {
      stored -= await this.number();
      size -= await this.number();
    }
    while ((this.taken - start) % 4 !== 0) await this.byte();
    const words = (this.taken - start) / 4;
    this.expect(stored === 0 && size === 0 && this.crc.matches(await this.take(4)));
    const footer = await this.take(FRAME_SIZE);
    const view = viewOf(footer);
    this.expect(new Crc(4).add(footer.subarray(4, 10)).matches(footer));
    this.expect(view.getUint32(4, true) === words && view.getUint16(8) === flags);
    this.expect(hasMark(footer, FOOTER_MAGIC, 10));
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
    this.crc.add(bytes);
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
    return new XmltabError('BAD_ARCHIVE', 'The xz data uses a setting that cannot be read here.', {
      location: { file: this.file },
      hint: 'Decompress it with xz -dc and pipe the result in.',
    });
  }
}
