import type { Gunzip } from 'node:zlib';
import type { XmltabError } from '@xmltab/core';
import { gzipMembers, type PushbackReader } from '@xmltab/core/internal';
import { peek, type Chunks } from '../chunks.js';
import { codeOf } from '../system-error.js';
import type { Fault } from './damage.js';

type Fail = (fault: Fault, cause: unknown) => XmltabError;

/** Below this size, setting up a stream takes longer than inflating. */
const SMALL = 16 * 1024;
const CHUNK_SIZE = 512 * 1024;

/** Inflates on the thread pool, one chunk ahead of the caller. */
export async function* gunzip(
  input: Chunks,
  fail: Fail,
  onTrailingData?: () => void,
): AsyncGenerator<Uint8Array, void> {
  const { head, chunks } = await peek(input, SMALL);
  const whole = head.length < SMALL ? inflateSmall(head) : undefined;
  if (whole) yield whole;
  else yield* gzipMembers(chunks, (reader) => inflateUntilPadding(reader, fail), onTrailingData);
}

async function* inflateUntilPadding(input: PushbackReader, fail: Fail): AsyncGenerator<Uint8Array> {
  const stream = process.getBuiltinModule('node:zlib').createGunzip({ chunkSize: CHUNK_SIZE });
  let failure: Error | undefined;
  let wake = (): void => undefined;
  for (const event of ['readable', 'end', 'close']) stream.on(event, () => wake());
  stream.on('error', (error) => {
    failure ??= fail(codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged', error);
  });
  const feeding = feed(input, stream);
  feeding.catch((error: Error) => {
    failure ??= error;
    stream.destroy();
  });
  try {
    // The stream's own iterator would drop what was inflated just before an error.
    for (;;) {
      const chunk = stream.read() as Uint8Array | null;
      if (chunk) yield chunk;
      else if (failure) throw failure;
      else if (stream.readableEnded) return await feeding;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    stream.destroy();
  }
}

/** `undefined` for bad data, of which a stream can still save the start, and for padded data. */
function inflateSmall(bytes: Uint8Array): Uint8Array | undefined {
  try {
    const result: unknown = process.getBuiltinModule('node:zlib').gunzipSync(bytes, { info: true });
    const { buffer, engine } = result as { buffer: Uint8Array; engine: Gunzip };
    return engine.bytesWritten === bytes.length ? buffer : undefined;
  } catch {
    return undefined;
  }
}

/** Writes until zlib leaves bytes unused, and puts those back. It reads a chunk ahead of zlib. */
async function feed(input: PushbackReader, stream: Gunzip): Promise<void> {
  let release = (): void => undefined;
  // Once its output has ended, the stream may never call back.
  stream.once('end', () => release()).once('close', () => release());
  let total = 0;
  let next = await input.read();
  while (next && !stream.destroyed) {
    const chunk = new Uint8Array(next);
    const written = new Promise<void>((resolve) => {
      release = resolve;
      stream.write(chunk, () => resolve());
    });
    total += chunk.length;
    next = await input.read();
    await written;
    const unused = total - stream.bytesWritten;
    if (unused > 0) {
      if (next) input.unread(next);
      return input.unread(chunk.subarray(-unused));
    }
  }
  stream.end();
}
