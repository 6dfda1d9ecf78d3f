import type { ByteSink } from '@xmltab/core';
import { joinBytes, viewOf } from '../chunks.js';
import { GZIP_HEADER } from './zip-format.js';

/** Compresses one zip member into a sink. */
export interface Deflater {
  /** `bytes` may be reused once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  /** Resolves to the CRC-32 of what was written. */
  end(): Promise<number>;
}

const GZIP_TRAILER = 8;

/** Takes the frame off a web gzip stream, whose trailer holds the checksum that zip wants too. */
export function webDeflater(sink: ByteSink): Deflater {
  const stream = new CompressionStream('gzip');
  const writer = stream.writable.getWriter();
  let toSkip = GZIP_HEADER.length;
  let tail = new Uint8Array(0);
  const unframe = async (chunk: Uint8Array): Promise<void> => {
    const bytes = joinBytes([tail, chunk.subarray(toSkip)]);
    toSkip = Math.max(0, toSkip - chunk.length);
    tail = bytes.slice(-GZIP_TRAILER);
    await sink.write(bytes.subarray(0, -GZIP_TRAILER));
  };
  const piped = stream.readable.pipeTo(new WritableStream({ write: unframe }));
  // A failure of the sink surfaces in the next write, or in `end`.
  piped.catch(() => undefined);
  return {
    write: (bytes) => writer.write(new Uint8Array(bytes)).catch(() => piped),
    async end() {
      await Promise.all([piped, writer.close().catch(() => piped)]);
      return viewOf(tail).getUint32(0, true);
    },
  };
}
