/** Bytes in order. A chunk may be overwritten once the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

export interface Peeked {
  /** At least the bytes asked for, unless the input is shorter. Valid until `chunks` is read. */
  readonly head: Uint8Array;
  /** The whole input, `head` included. It closes the input when it is left, read or not. */
  readonly chunks: AsyncIterableIterator<Uint8Array>;
}

/** Looks at the start of an input without using it up. */
export async function peek(input: Chunks, count: number): Promise<Peeked> {
  const iterator = input[Symbol.asyncIterator]();
  const parts: Uint8Array[] = [];
  for (let size = 0; size < count;) {
    const next = await iterator.next();
    if (next.done) break;
    size += next.value.length;
    parts.push(size < count ? new Uint8Array(next.value) : next.value);
  }
  const head = parts.length === 1 ? parts[0]! : joinBytes(parts);
  let isHeadDue = head.length > 0;
  const chunks: AsyncIterableIterator<Uint8Array> = {
    [Symbol.asyncIterator]: () => chunks,
    next() {
      if (!isHeadDue) return iterator.next();
      isHeadDue = false;
      return Promise.resolve({ value: head });
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { head, chunks };
}

/** Lets `look` read as much of an input as it needs, and gives all of the input again. */
export async function lookAhead<Seen>(
  input: Chunks,
  look: (start: Chunks) => Promise<Seen>,
): Promise<{ seen: Seen; chunks: AsyncIterableIterator<Uint8Array> }> {
  const iterator = input[Symbol.asyncIterator]();
  // Reads are kept rather than their chunks, as one may still be under way when `look` is done.
  const reads: Promise<IteratorResult<Uint8Array>>[] = [];
  let isLooking = true;
  async function* start(): AsyncGenerator<Uint8Array> {
    while (isLooking) {
      const read = iterator
        .next()
        .then((next): IteratorResult<Uint8Array> =>
          next.done ? next : { value: new Uint8Array(next.value) },
        );
      reads.push(read);
      const next = await read;
      if (next.done) return;
      yield next.value;
    }
  }
  const seen = await look(start()).finally(() => (isLooking = false));
  const chunks: AsyncIterableIterator<Uint8Array> = {
    [Symbol.asyncIterator]: () => chunks,
    next: () => reads.shift() ?? iterator.next(),
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { seen, chunks };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
