import type { ByteSink } from '@xmltab/core';
import { joinBytes } from './chunks.js';

/** A sink that keeps its bytes, for a download or a test. */
export class MemorySink implements ByteSink {
  readonly chunks: Uint8Array<ArrayBuffer>[] = [];

  write(bytes: Uint8Array): Promise<void> {
    this.chunks.push(new Uint8Array(bytes));
    return Promise.resolve();
  }

  /** Everything written so far, in one array. */
  bytes(): Uint8Array<ArrayBuffer> {
    return joinBytes(this.chunks);
  }
}
