import {
  XmltabError,
  type Notice,
  type RunOptions,
  type XmlInput,
  type XmlSource,
  type XmlStream,
} from '@xmltab/core';
import {
  applyCharset,
  chunksOfInput,
  inputsOf,
  throwIfAborted,
  wholeContent,
  type Inputs,
} from '@xmltab/core/internal';
import { gunzipped } from './gzip.js';
import { fetchBody, responseBody, type Body, type HttpOptions } from './http.js';

/**
 * Markup as text or bytes, a Blob, a Response, a stream, an http(s) address, or a source from
 * `@xmltab/io`. A string is text if it starts with `<`, and else an address. gzip is known by its bytes.
 */
export type Loadable =
  string | Uint8Array | ArrayBuffer | Blob | Response | XmlStream | XmlSource | URL;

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
  const source = await bodyOf(input, options);
  const named = source ?? soleSource(input as XmlInput);
  const file = options.file ?? named.name;
  const notices: Notice[] = [];
  const stored = chunksOfInput(named, options.signal);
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
      return named.charset;
    },
    notices,
    chunks: watched(chunks, options),
  };
}

/** All of an input, for a reader that cannot take it in chunks. */
export async function contentOf(
  input: Loadable,
  options: InputOptions = {},
): Promise<string | Uint8Array> {
  return wholeContent((await openInput(input, options)).chunks);
}

async function bodyOf(input: Loadable, options: HttpOptions): Promise<Body | undefined> {
  const isAddress = typeof input === 'string' ? !/^\s*</.test(input) : input instanceof URL;
  if (isAddress) return fetchBody(input as string | URL, options);
  return input instanceof Response ? responseBody(input, input.url, options) : undefined;
}

function soleSource(input: XmlInput): Inputs['sources'][number] {
  const { sources, several } = inputsOf(input);
  if (sources[0] && !several) return sources[0];
  throw new XmltabError('INVALID_OPTION', 'The input must be the markup of one document.');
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
