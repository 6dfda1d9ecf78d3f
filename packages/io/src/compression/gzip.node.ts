import type { Writable } from 'node:stream';
import type { XmltabError } from '@xmltab/core';
import { peek, type Chunks } from '../chunks.js';
import { codeOf } from '../system-error.js';
import type { Fault } from './damage.js';

/** Below this size, setting up a stream takes longer than inflating. */
const SMALL = 16 * 1024;
const CHUNK_SIZE = 512 * 1024;

/** Inflates on the thread pool, one chunk ahead of the caller. */
export async function* gunzip(
  input: Chunks,
  fail: (fault: Fault, cause: unknown) => XmltabError,
): AsyncGenerator<Uint8Array, void> {
  const zlib = process.getBuiltinModule('node:zlib');
  const { head, chunks } = await peek(input, SMALL);
  const whole = head.length < SMALL ? inflateSmall(head) : undefined;
  if (whole) return yield* [whole];

  const stream = zlib.createGunzip({ chunkSize: CHUNK_SIZE });
  let failure: Error | undefined;
  let wake = (): void => undefined;
  for (const event of ['readable', 'end', 'close']) stream.on(event, () => wake());
  stream.on('error', (error) => {
    failure ??= fail(codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged', error);
  });
  feed(chunks, stream).catch((error: Error) => {
    failure ??= error;
    stream.destroy();
  });
  try {
    // The stream's own iterator would drop what was inflated just before an error.
    for (;;) {
      const chunk = stream.read() as Uint8Array | null;
      if (chunk) yield chunk;
      else if (failure) throw failure;
      else if (stream.readableEnded) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    stream.destroy();
  }
}

/** `undefined` for bad data, of which a stream can still save the start. */
function inflateSmall(bytes: Uint8Array): Uint8Array | undefined {
  try {
    return process.getBuiltinModule('node:zlib').gunzipSync(bytes);
  } catch {
    return undefined;
  }
}

/** Keeps one write queued behind the one in progress, so that zlib never waits for input. */
async function feed(chunks: Chunks, stream: Writable): Promise<void> {
  let previous: Promise<unknown> = Promise.resolve();
  let release = (): void => undefined;
  stream.once('close', () => release());
  for await (const chunk of chunks) {
    if (stream.destroyed) return;
    const written = new Promise((resolve) => stream.write(new Uint8Array(chunk), resolve));
    await new Promise<void>((resolve) => {
      release = resolve;
      void previous.then(release);
    });
    previous = written;
  }
  stream.end();
}
