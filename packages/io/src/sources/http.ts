/*
 * This is not built on `fetch`, which accepts a compressed body that is cut short, drops a `Host`
 * header, refuses some ports, and has time limits of its own that `httpTimeout` could not lift.
 */
import type { IncomingMessage } from 'node:http';
import { XmltabError } from '@xmltab/core';
import {
  charsetOf,
  counted,
  option,
  phrase,
  requestFailure,
  statusFailure,
  throwIfAborted,
  type Words,
} from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { redactUrl, type HttpSettings } from './url.js';

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** One GET request, followed through its redirects. */
export class Download {
  /** The address without its secrets. */
  readonly name: string;
  readonly isStream = true;
  /** The length that the server announced, once it has answered. */
  size: number | undefined;
  /** The encoding that the server named, once it has answered. */
  charset: string | undefined;

  constructor(
    private readonly address: string,
    private readonly settings: HttpSettings,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.name = redactUrl(address);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    let response: IncomingMessage | undefined;
    try {
      response = await this.respond();
      this.check(response);
      this.size = Number(response.headers['content-length']) || undefined;
      this.charset = charsetOf(response.headers['content-type']);
      const body = (response as Chunks)[Symbol.asyncIterator]();
      for (;;) {
        const next = await this.inTime(body.next(), response);
        if (next.done) return;
        yield next.value;
      }
    } catch (error) {
      throwIfAborted(this.signal);
      if (error instanceof XmltabError) throw error;
      throw requestFailure(error, this.name);
    } finally {
      response?.destroy();
    }
  }

  private async respond(): Promise<IncomingMessage> {
    const first = new URL(this.address);
    let url = first;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const isOwnOrigin = url.origin === first.origin;
      if (isOwnOrigin && !url.username)
        [url.username, url.password] = [first.username, first.password];
      const response = await this.request(url, isOwnOrigin);
      const { location } = response.headers;
      if (location === undefined || !REDIRECTS.includes(response.statusCode!)) return response;
      response.destroy();
      const next = new URL(escapeRawBytes(location), url);
      if (next.protocol !== 'https:' && next.protocol !== url.protocol) {
        throw this.failure(
          `The server redirects from ${url.protocol} to ${redactUrl(next.href)}, which is not followed.`,
        );
      }
      url = next;
    }
    throw this.failure(`The server redirects more than ${MOST_REDIRECTS} times.`);
  }

  private request(url: URL, withHeaders: boolean): Promise<IncomingMessage> {
    const client = process.getBuiltinModule(
      url.protocol === 'https:' ? 'node:https' : 'node:http',
    ) as typeof import('node:http');
    const headers = {
      accept: 'application/xml, text/xml, */*;q=0.8',
      'accept-encoding': 'gzip',
      'user-agent': 'xmltab',
      ...(withHeaders ? Object.fromEntries(this.settings.headers) : {}),
    };
    const request = client.get(url, { headers, signal: this.signal, agent: false });
    const response = new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject);
    });
    return this.inTime(response, request);
  }

  private check({ statusCode = 0, headers }: IncomingMessage): void {
    if (statusCode < 200 || statusCode > 299) {
      const statusText = process.getBuiltinModule('node:http').STATUS_CODES[statusCode] ?? '';
      const needsLogin = statusCode === 401 || statusCode === 403;
      throw statusFailure(
        { status: statusCode, statusText },
        this.name,
        needsLogin
          ? phrase`Send credentials with ${option('httpHeader', "'Authorization: …'")}.`
          : undefined,
      );
    }
    if (/\b(br|deflate|zstd)\b/i.test(headers['content-encoding'] ?? '')) {
      throw this.failure('The server compressed its answer by another method than gzip.');
    }
  }

  /** The clock runs only while the server is awaited, so a slow consumer cannot time it out. */
  private async inTime<T>(waiting: Promise<T>, connection: { destroy(): void }): Promise<T> {
    const { timeout } = this.settings;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        const reason = `Timed out: the server sent nothing for ${counted(timeout, 'second')}.`;
        reject(this.failure(reason, phrase`Wait longer with ${option('httpTimeout', 'SECONDS')}.`));
        connection.destroy();
      }, timeout * 1000);
    });
    try {
      return await Promise.race([waiting, late]);
    } finally {
      clearTimeout(timer);
    }
  }

  private failure(reason: string, hint?: Words): XmltabError {
    return new XmltabError('READ_FAILED', reason, { location: { file: this.name }, hint });
  }
}

/** Node gives a header one character for each byte, and `URL` would encode each as UTF-8 again. */
function escapeRawBytes(header: string): string {
  return header.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
