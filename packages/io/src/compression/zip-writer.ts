import { XmltabError, type ByteSink } from '@xmltab/core';
import { option, phrase } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { joinBytes } from '../chunks.js';
import type { Deflater } from './deflate.js';
import { ZIP64_SIZE, ZipFlag, ZipMark, ZipMethod } from './zip-format.js';

/** A member that is being written. One is open at a time. */
export interface MemberWriter {
  /** Its bytes so far, before compression. */
  readonly size: number;
  /** `bytes` may be reused once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  end(): Promise<void>;
}

const VERSION = 20;
/** 1 January 1980, so that the same table always gives the same bytes. */
const DOS_DATE = 0x21;

/** Streams a zip archive of up to 4 GB, waiting on its sink. */
export class ZipWriter {
  private readonly entries: Uint8Array[] = [];
  private size = 0;

  constructor(
    private readonly sink: ByteSink,
    private readonly deflater: (sink: ByteSink) => Deflater,
  ) {}

  async open(path: string): Promise<MemberWriter> {
    const name = bytesFromText(path);
    const offset = this.size;
    const flags = ZipFlag.SizesFollow | (name.length > path.length ? ZipFlag.Utf8Name : 0);
    const common = halves(VERSION, flags, ZipMethod.Deflate, 0, DOS_DATE);
    await this.emit(words(ZipMark.Local), common, words(0, 0, 0), halves(name.length, 0), name);
    const start = this.size;
    const deflater = this.deflater({ write: (bytes) => this.emit(bytes) });
    const member = {
      size: 0,
      write(bytes: Uint8Array): Promise<void> {
        member.size += bytes.length;
        return member.size < ZIP64_SIZE ? deflater.write(bytes) : Promise.reject(tooLarge());
      },
      end: async (): Promise<void> => {
        const sizes = words(await deflater.end(), this.size - start, member.size);
        await this.emit(words(ZipMark.Descriptor), sizes);
        const rest = [halves(name.length, 0, 0, 0, 0), words(0, offset), name];
        this.entries.push(
          joinBytes([words(ZipMark.Entry), halves(VERSION), common, sizes, ...rest]),
        );
      },
    };
    return member;
  }

  async add(path: string, text: string): Promise<void> {
    const member = await this.open(path);
    await member.write(bytesFromText(text));
    await member.end();
  }

  async end(): Promise<void> {
    const directory = joinBytes(this.entries);
    const counts = halves(0, 0, this.entries.length, this.entries.length);
    await this.emit(
      directory,
      words(ZipMark.End),
      counts,
      words(directory.length, this.size),
      halves(0),
    );
  }

  private async emit(...parts: Uint8Array[]): Promise<void> {
    const bytes = parts.length === 1 ? parts[0]! : joinBytes(parts);
    this.size += bytes.length;
    if (this.size >= ZIP64_SIZE) throw tooLarge();
    await this.sink.write(bytes);
  }
}

function halves(...values: number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value, value >>> 8]));
}

function words(...values: number[]): Uint8Array {
  return halves(...values.flatMap((value) => [value, value >>> 16]));
}

function tooLarge(): XmltabError {
  return new XmltabError('LIMIT_EXCEEDED', 'The file would be over 4 GB.', {
    hint: phrase`Write Parquet or CSV instead, with ${option('format')}.`,
  });
}
