import type { ByteSink } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import type { Deflater } from './deflate.js';

/** On sheets, the default level takes about three times as long for a ninth less size. */
const LEVEL = 2;
const MOST_IN_FLIGHT = 3;
const LAST_BLOCK = [0x03, 0x00];

/** Deflates each write by itself on the thread pool, while the caller prepares the next. */
export function nodeDeflater(sink: ByteSink): Deflater {
  const zlib = process.getBuiltinModule('node:zlib');
  const inFlight: Promise<Uint8Array>[] = [];
  /** Copies of the writes in flight. They are used in turn, as new ones would pile up as garbage. */
  const copies = Array.from({ length: MOST_IN_FLIGHT }, () => new ByteBuffer());
  let checksum = 0;

  function deflate(bytes: Uint8Array): Promise<Uint8Array> {
    // A sync flush ends on a whole byte without ending the stream, so the pieces can be joined.
    const finishFlush = zlib.constants.Z_SYNC_FLUSH;
    const options = { level: LEVEL, finishFlush, chunkSize: 1024 + (bytes.length >> 2) };
    return new Promise((resolve, reject) => {
      zlib.deflateRaw(bytes, options, (error, result) => (error ? reject(error) : resolve(result)));
    });
  }

  return {
    async write(bytes) {
      const copy = copies.shift()!;
      copies.push(copy);
      copy.size = 0;
      copy.addBytes(bytes);
      inFlight.push(deflate(copy.contents()));
      if (bytes.length > 0) checksum = zlib.crc32(bytes, checksum);
      if (inFlight.length >= MOST_IN_FLIGHT) await sink.write(await inFlight.shift()!);
    },
    async end() {
      for (const piece of inFlight.splice(0)) await sink.write(await piece);
      await sink.write(Uint8Array.from(LAST_BLOCK));
      return checksum;
    },
  };
}
