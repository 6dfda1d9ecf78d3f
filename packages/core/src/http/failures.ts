// What every reader of an address says when a request fails, whatever made the request.
import { messageOf, XmltabError } from '../error.js';
import type { Words } from '../remedy.js';

/** By the code of a system error. */
const CAUSES = new Map([
  ['ENOTFOUND', 'The server name is not known.'],
  ['EAI_AGAIN', 'The server name could not be looked up.'],
  ['ECONNREFUSED', 'The server refused the connection.'],
  ['ECONNRESET', 'The connection was dropped before the end of the data.'],
  ['ERR_INVALID_URL', 'The address, or one that it redirects to, is not valid.'],
]);

/** The error for an answer other than 2xx. */
export function statusFailure(
  { status, statusText }: Pick<Response, 'status' | 'statusText'>,
  file: string | undefined,
  hint?: Words,
): XmltabError {
  const reason = `The server answered ${`${status} ${statusText}`.trim()}.`;
  return new XmltabError('READ_FAILED', reason, { location: { file }, hint });
}

/** The error for a request that broke off. It has no cause, as that may hold the address's password. */
export function requestFailure(error: unknown, file: string | undefined): XmltabError {
  const { code = '' } = (error ?? {}) as { code?: string };
  const reason = CAUSES.get(code) ?? `The request failed: ${messageOf(error)}.`;
  return new XmltabError('READ_FAILED', reason, { location: { file } });
}

/** What errors call an address. Its query often holds a key, which must not reach a log. */
export function nameOfAddress(address: string): string | undefined {
  return address.replace(/[?#].*/, '') || undefined;
}
