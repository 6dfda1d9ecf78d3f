import { userInfo } from 'node:os';
import { XmltabError, type ByteSink } from '@xmltab/core';
import {
  messageOf,
  option,
  phrase,
  sentences,
  throwIfAborted,
  type Words,
} from '@xmltab/core/internal';
import type { Client } from 'pg';
import { attempt } from '../../disk/temp-file.js';
import { loadCommonJs } from '../../load-commonjs.js';
import { codeOf, readFailure } from '../../system-error.js';
import type { Direction } from '../format.js';
import { isAmbiguous, printableTarget } from './address.js';

const CONNECT_SECONDS = 30;

/** What the text of values depends on, whatever the server's own settings are. */
const SETTINGS =
  "SET TimeZone = 'UTC'; SET DateStyle = 'ISO, YMD'; SET extra_float_digits = 3; SET synchronize_seqscans = off";

/** A connection whose every value is text, and whose every fault is an `XmltabError`. */
export class Session {
  private isLost = false;
  private readonly onAbort = (): void => void this.close();

  private constructor(
    private readonly client: Client,
    /** The address without its secrets. */
    readonly file: string,
    private readonly direction: Direction,
    private readonly signal: AbortSignal | undefined,
  ) {
    client.on('error', () => (this.isLost = true));
    signal?.addEventListener('abort', this.onAbort);
  }

  /** What the address leaves out comes from the `PG…` variables and `~/.pgpass`. */
  static async open(url: string, direction: Direction, signal?: AbortSignal): Promise<Session> {
    throwIfAborted(signal);
    const session = new Session(await clientFor(url), printableTarget(url), direction, signal);
    try {
      await session.client.connect();
      await session.client.query(SETTINGS);
    } catch (error) {
      await session.close();
      throwIfAborted(signal);
      throw session.cannotConnect(error);
    }
    return session;
  }

  /** Ends the connection. The server drops whatever was not committed. */
  async close(): Promise<void> {
    this.signal?.removeEventListener('abort', this.onAbort);
    await this.client.end().catch(() => undefined);
  }

  async query(text: string, values: readonly string[] = []): Promise<(string | null)[][]> {
    const query = { text, values: [...values], rowMode: 'array' } as const;
    try {
      return (await this.client.query<(string | null)[]>(query)).rows;
    } catch (error) {
      throw this.failure(error);
    }
  }

  async commit(): Promise<void> {
    try {
      await this.client.query('COMMIT');
    } catch (error) {
      const hint =
        'That was as the load was being committed. Look whether it arrived before you repeat it.';
      throw this.wasLost(error) ? this.failure(error).with({ hint }) : this.failure(error);
    }
  }

  /** Starts a `COPY … FROM STDIN`. Nothing else may run until it has ended. */
  async copy(sql: string): Promise<ByteSink & { end(): Promise<void> }> {
    const { default: streams } = await loadCommonJs(() => import('pg-copy-streams'));
    const stream = this.client.query(streams.from(sql));
    // Once the stream has failed it must not be touched, and it calls back no write that is under way.
    let fault: { readonly error: unknown } | undefined;
    let fail: (error: unknown) => void = () => undefined;
    stream.on('error', (error) => {
      fault ??= { error };
      fail(error);
    });
    const step = (start: (done: (error?: Error | null) => void) => void): Promise<void> =>
      new Promise<void>((resolve, reject) => {
        fail = reject;
        if (fault) fail(fault.error);
        else start((error) => (error ? reject(error) : resolve()));
      }).catch((error: unknown) => {
        throw this.failure(error);
      });
    return {
      write: (bytes) => step((done) => stream.write(Buffer.from(bytes), done)),
      end: () => step((done) => stream.end(done)),
    };
  }

  private wasLost(error: unknown): boolean {
    // The server's own errors have a severity, and these codes when it ends the connection.
    return (
      this.isLost ||
      !(error instanceof Error && 'severity' in error) ||
      /^(08|57P)/.test(codeOf(error))
    );
  }

  private failure(error: unknown): XmltabError {
    throwIfAborted(this.signal);
    const { detail } = error as { detail?: string };
    const reason = this.wasLost(error)
      ? `The connection was lost: ${messageOf(error)}.`
      : `PostgreSQL says: ${messageOf(error)}${detail ? ` (${detail.replace(/\.$/, '').replaceAll('\n', '; ')})` : ''}.`;
    const isTooWide =
      codeOf(error) === '54000' &&
      phrase`Choose fewer columns with ${option('only')} or ${option('exclude')}.`;
    const hint =
      this.direction === 'write' ? sentences('Nothing was loaded.', isTooWide) : undefined;
    return this.error(reason, hint, error);
  }

  private cannotConnect(error: unknown): XmltabError {
    if (codeOf(error).startsWith('28') || /^SASL/.test(messageOf(error))) {
      const reason = /^SASL.*password must be/.test(messageOf(error))
        ? 'the server asks for a password'
        : messageOf(error);
      const hint = 'Give the user and password in the address, or in PGUSER and PGPASSWORD.';
      return this.error(`Cannot connect: ${reason}.`, hint, error);
    }
    const hint = 'Check the address, and that the server is running.';
    return this.error(`Cannot connect: ${messageOf(error) || codeOf(error)}.`, hint, error);
  }

  private error(reason: string, hint: Words | undefined, cause: unknown): XmltabError {
    const code = this.direction === 'write' ? 'WRITE_FAILED' : 'READ_FAILED';
    return new XmltabError(code, reason, { location: { file: this.file }, hint, cause });
  }
}

async function clientFor(url: string): Promise<Client> {
  const invalid = new XmltabError('INVALID_OPTION', 'This is no valid address of a database.', {
    location: { file: printableTarget(url) },
    hint: 'Write postgres://USER:PASSWORD@HOST:PORT/DATABASE, with %2F, %3F, %23 and %40 for / ? # and @ within a part.',
  });
  if (isAmbiguous(url)) throw invalid;
  const { default: pg } = await loadCommonJs(() => import('pg'));
  const { PGCONNECT_TIMEOUT, PGUSER, USER } = process.env;
  const [address = '', query = ''] = url.split(/\?(.*)/s);
  // `sslmode` then means what it does to psql.
  const parameters = ['uselibpqcompat=true', query];
  // The library knows the user only from the environment, which cron and containers leave bare.
  const hasUser =
    PGUSER ?? USER ?? (/\/\/[^:@]+(:.*)?@/s.test(address) || /(^|&)user=/.test(query));
  if (!hasUser) attempt(() => parameters.push(`user=${encodeURIComponent(userInfo().username)}`));
  try {
    return new pg.Client({
      connectionString: `${address}?${parameters.join('&')}`,
      connectionTimeoutMillis: 1000 * (Number(PGCONNECT_TIMEOUT) || CONNECT_SECONDS),
      fallback_application_name: 'xmltab',
      keepAlive: true,
      types: { getTypeParser: () => String },
    });
  } catch (error) {
    // Only the fault of a certificate's file is passed on. Any other may quote the address.
    const { path } = error as { path?: string };
    throw path === undefined ? invalid : readFailure(error, path);
  }
}
