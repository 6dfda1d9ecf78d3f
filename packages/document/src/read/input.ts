import { XmltabError, type RunOptions, type XmlSource, type XmlStream } from '@xmltab/core';
import { ByteBuffer, throwIfAborted } from '@xmltab/core/engine';
import { chunksOf } from '@xmltab/core/xml';
import { gunzipped } from './gzip.js';
import { fetchBody, type HttpOptions } from './http.js';

/** Bytes, a stream, an http(s) address, or a source from `@xmltab/io`. gzip is known by its bytes. */
export type Loadable = Uint8Array | XmlStream | XmlSource | URL | string;

export interface InputOptions extends RunOptions, HttpOptions {}

export interface Input {
  /** Its name in errors, and the address that it came from after any redirect. */
  readonly names: { readonly file?: string; readonly url?: string };
  readonly charset: string | undefined;
  readonly chunks: AsyncIterable<Uint8Array | string>;
}

export async function openInput(
  input: Loadable,
  options: InputOptions & Input['names'],
): Promise<Input> {
  throwIfAborted(options.signal);
  const isAddress = typeof input === 'string' || input instanceof URL;
  const source = isAddress ? await fetchBody(input, options) : undefined;
  const named = source ?? (isSource(input) ? input : undefined);
  const file = options.file ?? named?.name;
  const chunks = chunksOf(named ? named.open() : (input as XmlStream));
  return {
    names: { file, url: options.url ?? source?.url },
    charset: source?.charset,
    chunks: watched(gunzipped(chunks, file), options),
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
