import { joinBytes } from './chunks.js';

/** Where a writer's bytes go: a file, a pipe, or memory. */
export interface ByteSink {
  /** Resolves once the sink can take more. The caller may then overwrite `bytes`. */
  write(bytes: Uint8Array): Promise<void>;
  /** Whether every byte so far is ASCII. Only a regular file keeps track. */
  readonly isAscii?: boolean;
}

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
