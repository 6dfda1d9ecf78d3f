import { gzipMembers, type PushbackReader } from './members.js';

/** Words the error for data that cannot be inflated. */
type Fail = (fault: 'cut short' | 'damaged', cause: unknown) => Error;

const CHUNK_SIZE = 256 * 1024;
/** zlib's code for a gzip frame around the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

/**
 * Inflates a gzip file in any runtime. `DecompressionStream` will not do: browsers refuse a second
 * member, and Node drops every member after zero padding without an error.
 */
export function portableGunzip(
  chunks: AsyncIterable<Uint8Array>,
  fail: Fail,
  onTrailingData?: () => void,
): AsyncGenerator<Uint8Array, void> {
  const output = new Uint8Array(CHUNK_SIZE);
  return gzipMembers(chunks, (input) => inflateMember(input, output, fail), onTrailingData);
}

async function* inflateMember(
  input: PushbackReader,
  output: Uint8Array<ArrayBuffer>,
  fail: Fail,
): AsyncGenerator<Uint8Array> {
  const { ZStream, zlibInflate, zlibInflateInit2, Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END } =
    await import('pako');
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  for (let chunk = await input.read(); chunk; chunk = await input.read()) {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) return input.unread(chunk.subarray(stream.next_in));
      // `Z_BUF_ERROR` only asks for more input.
      if (status !== Z_OK && status !== Z_BUF_ERROR) throw fail('damaged', new Error(stream.msg));
    } while (stream.avail_out === 0);
  }
  throw fail('cut short', undefined);
}
