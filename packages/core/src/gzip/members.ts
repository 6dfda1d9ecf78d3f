import { notice, type Notice } from '../notice.js';

/** Chunks of bytes, of which the unused end of one can be put back. */
export class PushbackReader {
  private readonly iterator: AsyncIterator<Uint8Array>;
  private readonly returned: Uint8Array[] = [];

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  /** The next chunk, or `undefined` at the end. It may be overwritten by the next read. */
  async read(): Promise<Uint8Array | undefined> {
    if (this.returned.length > 0) return this.returned.pop();
    const next = await this.iterator.next();
    return next.done ? undefined : next.value;
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  /** Closes the input without waiting, since a read that is under way may never end. */
  close(): void {
    this.iterator.return?.().catch(() => undefined);
  }
}

/**
 * Inflates every member of a gzip file. `inflate` reads one or more members and puts back what
 * follows them. Inflaters stop at zero padding, which tapes and block devices put between members.
 * `onTrailingData` is called if the padding is followed by something that is not gzip.
 */
export async function* gzipMembers(
  chunks: AsyncIterable<Uint8Array>,
  inflate: (input: PushbackReader) => AsyncIterable<Uint8Array>,
  onTrailingData?: () => void,
): AsyncGenerator<Uint8Array, void> {
  const input = new PushbackReader(chunks);
  try {
    for (;;) {
      yield* inflate(input);
      const { isPadded, nextByte } = await skipZeros(input);
      if (nextByte === undefined) return;
      if (isPadded && nextByte !== FIRST_GZIP_BYTE) return onTrailingData?.();
    }
  } finally {
    input.close();
  }
}

const FIRST_GZIP_BYTE = 0x1f;

async function skipZeros(input: PushbackReader): Promise<{ isPadded: boolean; nextByte?: number }> {
  let isPadded = false;
  for (let chunk = await input.read(); chunk; chunk = await input.read()) {
    if (chunk[0] === 0) isPadded = true;
    const at = chunk.findIndex((byte) => byte !== 0);
    if (at < 0) continue;
    input.unread(chunk.subarray(at));
    return { isPadded, nextByte: chunk[at] };
  }
  return { isPadded };
}

export function trailingDataNotice(file: string | undefined): Notice {
  return notice(
    'TRAILING_DATA',
    'left-out',
    'Ignored the bytes that follow the end of the gzip data.',
    { location: { file } },
  );
}
