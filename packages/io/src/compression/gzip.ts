import type { XmltabError } from '@xmltab/core';
import { chunksOf } from '@xmltab/core/xml';
import type { Chunks } from '../chunks.js';
import type { Fault } from './damage.js';

/**
 * Inflates a single member, such as one of a zip archive, with a web stream. That cannot tell data
 * that is cut short from damaged data. For a gzip file, use `portableGunzip`.
 */
export async function* webGunzip(
  input: Chunks,
  fail: (fault: Fault, cause: unknown) => XmltabError,
): AsyncGenerator<Uint8Array> {
  const pieces = input[Symbol.asyncIterator]();
  const source = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(new Uint8Array(next.value));
    },
  });
  try {
    yield* chunksOf(source.pipeThrough(new DecompressionStream('gzip'))) as Chunks;
  } catch (error) {
    throw fail('damaged', error);
  }
}
