import { fstatSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { XmltabError } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { fileChunks, storedFromFile } from '../disk/file.js';
import { TempFile } from '../disk/temp-file.js';
import type { Stored } from '../stored.js';
import { readFailure } from '../system-error.js';
import type { Archive, ArchiveKind } from './archive.js';

export const STDIN_NAME = 'stdin';

export function isStdin(input: string): boolean {
  return input === '-' || input === '/dev/stdin';
}

/** Standard input for `-`, or else a named pipe or a device. */
export async function* pipeChunks(input: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  const name = isStdin(input) ? STDIN_NAME : input;
  try {
    if (isStdin(input) && fstatSync(0).isFile()) return yield* fileChunks(0, name, null);
    const stream: Readable = isStdin(input)
      ? process.stdin
      : process.getBuiltinModule('node:fs').createReadStream(input, { highWaterMark: 1 << 18 });
    if (signal) process.getBuiltinModule('node:stream').addAbortSignal(signal, stream);
    yield* stream as Chunks;
  } catch (error) {
    throwIfAborted(signal);
    throw readFailure(error, name);
  }
}

/** A stream that can be read again, because what has been read of it is kept in a scratch file. */
export class Recording {
  private readonly temp = new TempFile();
  private readonly live: AsyncIterator<Uint8Array>;
  private size = 0;
  private isOver = false;
  private isClosed = false;
  /** The read under way, which may outlive the reader that began it. It stays if it fails. */
  private pending: Promise<void> | undefined;

  constructor(
    chunks: Chunks,
    private readonly name: string,
    private readonly signal?: AbortSignal,
  ) {
    this.live = chunks[Symbol.asyncIterator]();
  }

  /** From the start. Leaving early keeps the stream open for the next reader. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; !this.isClosed && (at < this.size || !this.isOver);) {
      const end = this.size;
      if (at === end) await this.advance();
      else yield* fileChunks(this.temp.fd, this.name, at, end);
      at = end;
    }
  }

  /** Reads to the end, for a format whose index comes last. */
  async whole(): Promise<Stored> {
    while (!this.isOver) {
      throwIfAborted(this.signal);
      await this.advance();
    }
    return this.stored();
  }

  /** `whole` for an archive. A damaged tar archive is stored as far as it can be. */
  async archive(kind: ArchiveKind): Promise<Archive> {
    const { name } = this;
    try {
      return { kind, name, stored: await this.whole() };
    } catch (error) {
      const isDamage = error instanceof XmltabError && error.code === 'BAD_ARCHIVE';
      if (kind !== 'tar' || !isDamage) throw error;
      return { kind, name, stored: this.stored(), fault: error };
    }
  }

  close(): void {
    this.isClosed = true;
    this.temp.remove();
    abandon(this.live);
  }

  private stored(): Stored {
    return storedFromFile(this.temp.fd, this.size, this.name);
  }

  private advance(): Promise<void> {
    return (this.pending ??= this.live.next().then((next) => {
      if (next.done || this.isClosed) this.isOver = true;
      else {
        this.temp.write(next.value, this.size);
        this.size += next.value.length;
      }
      this.pending = undefined;
    }));
  }
}

/** Closes a stream without waiting: a read that is under way may never end. */
export function abandon(stream: AsyncIterator<Uint8Array>): void {
  stream.return?.().catch(() => undefined);
}
