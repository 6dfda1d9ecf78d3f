import {
  XmltabError,
  type Notice,
  type RunOptions,
  type XmlSource,
  type XmlStream,
} from '@xmltab/core';
import { ByteBuffer, throwIfAborted } from '@xmltab/core/engine';
import { applyCharset } from '@xmltab/core/internal';
import { chunksOf } from '@xmltab/core/xml';
import { gunzipped } from './gzip.js';
import { fetchBody, type HttpOptions } from './http.js';

/** Bytes, a stream, an http(s) address, or a source from `@xmltab/io`. gzip is known by its bytes. */
export type Loadable = Uint8Array | XmlStream | XmlSource | URL | string;

export interface InputOptions extends RunOptions, HttpOptions {}

/** What is known of an input besides its bytes. Some of it is known only once they are read. */
export interface InputFacts {
  /** The encoding that the server of an address named. */
  readonly charset?: string | undefined;
  /** The encoding that came with a source, for a page that shows none itself. */
  readonly fallbackCharset?: string | undefined;
  readonly notices: readonly Notice[];
}

export interface Input extends InputFacts {
  /** Its name in errors, and the address that it came from after any redirect. */
  readonly names: { readonly file?: string; readonly url?: string };
  readonly chunks: AsyncIterable<Uint8Array | string>;
}

/** With `useCharset`, the XML at an address is recoded where the server's `charset` calls for that. */
export async function openInput(
  input: Loadable,
  options: InputOptions & Input['names'],
  useCharset = false,
): Promise<Input> {
  throwIfAborted(options.signal);
  const isAddress = typeof input === 'string' || input instanceof URL;
  const source = isAddress ? await fetchBody(input, options) : undefined;
  const named = source ?? (isSource(input) ? input : undefined);
  const file = options.file ?? named?.name;
  const notices: Notice[] = [];
  const stored = chunksOf(named ? named.open() : (input as XmlStream));
  let chunks: Input['chunks'] = gunzipped(stored, file, notices);
  if (source && useCharset) {
    chunks = applyCharset(chunks as AsyncIterable<Uint8Array>, source, (notice) =>
      notices.push(notice),
    );
  }
  return {
    names: { file, url: options.url ?? source?.url },
    charset: source?.charset,
    get fallbackCharset() {
      return named?.charset;
    },
    notices,
    chunks: watched(chunks, options),
  };
}

/** All of an input, as bytes or, if it came so, as text. */
export async function wholeOf({ chunks }: Input): Promise<Uint8Array | string> {
  const buffer = new ByteBuffer();
  let text = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') text += chunk;
    else buffer.addBytes(chunk);
  }
  if (text === '') return buffer.contents();
  if (buffer.size === 0) return text;
  throw new XmltabError('INVALID_OPTION', 'A stream must give either text or bytes, not both.');
}

function isSource(input: object | string): input is XmlSource {
  return typeof input === 'object' && 'open' in input && 'name' in input;
}

async function* watched(
  chunks: Input['chunks'],
  { signal, onProgress }: RunOptions,
): AsyncGenerator<Uint8Array | string> {
  let bytes = 0;
  for await (const chunk of chunks) {
    throwIfAborted(signal);
    yield chunk;
    onProgress?.({ bytes: (bytes += chunk.length) });
  }
}
