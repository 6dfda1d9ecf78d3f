import type { ByteSink, ByteTarget } from '@xmltab/core';
import { withSink } from '@xmltab/core/internal';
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

/** Opens a writer on any target. The writer's `end` then closes a stream too. */
export function openOn<Writer extends { end(): Promise<void> }>(
  target: ByteTarget,
  open: (sink: ByteSink) => Promise<Writer>,
): Promise<Writer> {
  return new Promise((resolve, reject) => {
    const closed = withSink(target, async (sink) => {
      const writer = await open(sink);
      const end = writer.end.bind(writer);
      await new Promise<void>((onEnd) => {
        writer.end = () => {
          onEnd();
          return closed;
        };
        resolve(writer);
      });
      await end();
    });
    closed.catch(reject);
  });
}
