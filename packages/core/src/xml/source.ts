/** Chunks of XML: a Node stream, a web stream, or any iterable of bytes or text. */
export type XmlStream =
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>
  | ReadableStream<Uint8Array>
  | ReadableStream<string>;

/** One named input among several. It is opened only when its turn comes. */
export interface XmlSource {
  /** The path or address as the user gave it. */
  readonly name: string;
  /** Its stored size in bytes, where known. */
  readonly size?: number;
  /** The encoding that its server named, known once its first chunk has been read. */
  readonly charset?: string | undefined;
  /** Its content, decompressed. A chunk may be overwritten once the next is asked for. */
  open(): XmlStream;
}

export interface Progress {
  /** Bytes of XML read so far. */
  readonly bytes: number;
  /** Rows made so far, where the call makes rows. */
  readonly rows?: number;
}

/** What every long call takes. */
export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The chunks of any stream. Leaving the loop early closes the stream. */
export async function* chunksOf(
  stream: XmlStream | string | Uint8Array,
): AsyncGenerator<Uint8Array | string, void> {
  if (typeof stream === 'string' || ArrayBuffer.isView(stream)) {
    yield stream;
  } else if ('getReader' in stream) {
    // Not every browser can iterate over a web stream.
    const reader = stream.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  } else {
    yield* stream;
  }
}
