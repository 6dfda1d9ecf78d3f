import { XmltabError, type XmlSource } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/engine';
import { charsetOf } from '@xmltab/core/internal';
import { chunksOf } from '@xmltab/core/xml';
import { unescapeUrl, webAddress } from '../url.js';

export interface HttpOptions {
  /** Request headers for an address. */
  readonly headers?: Headers | Record<string, string> | [string, string][];
  /** Ends the request. For a time limit, pass `AbortSignal.timeout(ms)`. */
  readonly signal?: AbortSignal;
}

export interface Body extends XmlSource {
  /** The address after any redirect. */
  readonly url: string;
  readonly charset: string | undefined;
  open(): AsyncGenerator<Uint8Array>;
}

/** Sends a GET request. Any answer but 2xx is an error. */
export async function fetchBody(url: string | URL, options: HttpOptions): Promise<Body> {
  const address = webAddress(url);
  const headers = new Headers(options.headers);
  if (address.username !== '' && !headers.has('authorization')) {
    const login = unescapeUrl(`${address.username}:${address.password}`);
    const bytes = String.fromCharCode(...new TextEncoder().encode(login));
    headers.set('authorization', `Basic ${btoa(bytes)}`);
  }
  address.username = address.password = '';
  // A query often holds a key, which must not reach a log.
  const location = { file: address.origin + address.pathname };
  const fail = (error: unknown): never => {
    throwIfAborted(options.signal);
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new XmltabError('READ_FAILED', `The request failed: ${message}.`, { location });
  };
  const response = await fetch(address, { headers, signal: options.signal }).catch(fail);
  if (!response.ok) {
    await response.body?.cancel();
    const answer = `${response.status} ${response.statusText}`.trim();
    throw new XmltabError('READ_FAILED', `The server answered ${answer}.`, { location });
  }
  return {
    name: location.file,
    url: response.url || address.href,
    charset: charsetOf(response.headers.get('content-type')),
    async *open() {
      try {
        yield* chunksOf(response.body ?? []) as AsyncGenerator<Uint8Array>;
      } catch (error) {
        fail(error);
      }
    },
  };
}
