import {
  charsetOf,
  nameOfAddress,
  requestFailure,
  statusFailure,
  throwIfAborted,
} from '@xmltab/core/internal';
import { chunksOf } from '@xmltab/core/xml';
import { unescapeUrl, webAddress } from '../url.js';

export interface HttpOptions {
  /** Request headers for an address. */
  readonly headers?: Headers | Record<string, string> | [string, string][];
  /** Ends the request. For a time limit, pass `AbortSignal.timeout(ms)`. */
  readonly signal?: AbortSignal;
}

export interface Body {
  readonly name: string | undefined;
  /** The address after any redirect. */
  readonly url: string | undefined;
  readonly charset: string | undefined;
  open(): AsyncGenerator<Uint8Array>;
}

/** Sends a GET request by `fetch`, which browsers have too. Any answer but 2xx is an error. */
export async function fetchBody(url: string | URL, options: HttpOptions): Promise<Body> {
  const address = webAddress(url);
  const headers = new Headers(options.headers);
  if (address.username !== '' && !headers.has('authorization')) {
    const login = unescapeUrl(`${address.username}:${address.password}`);
    const bytes = String.fromCharCode(...new TextEncoder().encode(login));
    headers.set('authorization', `Basic ${btoa(bytes)}`);
  }
  // Node's `fetch` takes a compressed body that is cut short for a whole one. Browsers ignore this.
  if (!headers.has('accept-encoding')) headers.set('accept-encoding', 'identity');
  address.username = address.password = '';
  const request = fetch(address, { headers, signal: options.signal });
  const response = await request.catch((error: unknown) => fail(error, address.href, options));
  return responseBody(response, address.href, options);
}

/** What a response holds. `address` is the one that was asked for, or `''` if there was none. */
export async function responseBody(
  response: Response,
  address: string,
  options: HttpOptions,
): Promise<Body> {
  if (!response.ok) {
    await response.body?.cancel();
    throw statusFailure(response, nameOfAddress(address));
  }
  return {
    name: nameOfAddress(address),
    url: response.url || address || undefined,
    charset: charsetOf(response.headers.get('content-type')),
    async *open() {
      try {
        yield* chunksOf(response.body ?? []) as AsyncGenerator<Uint8Array>;
      } catch (error) {
        fail(error, address, options);
      }
    },
  };
}

function fail(error: unknown, address: string, { signal }: HttpOptions): never {
  throwIfAborted(signal);
  throw requestFailure((error as Error | undefined)?.cause ?? error, nameOfAddress(address));
}
