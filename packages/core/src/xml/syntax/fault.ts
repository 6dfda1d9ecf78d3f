import { XmltabError, type ErrorCode } from '../../error.js';
import type { Words } from '../../remedy.js';

export interface FaultDetails {
  /** `MALFORMED_XML` unless given. */
  readonly code?: ErrorCode;
  readonly hint?: Words;
  /** Its index in the text of the token being read. The token's start unless given. */
  readonly index?: number;
  /** Not even `recover` can read on. */
  readonly fatal?: boolean;
}

/** What is wrong with the input, before it has a place. */
export interface Problem extends FaultDetails {
  readonly reason: string;
}

/** A problem that ends the reading of a token. The parser locates it, or recovers from it. */
export class Fault extends Error implements Problem {
  readonly code: ErrorCode;
  readonly hint: Words | undefined;
  readonly index: number;
  readonly fatal: boolean;

  constructor(
    readonly reason: string,
    details: FaultDetails = {},
  ) {
    super(reason);
    this.code = details.code ?? 'MALFORMED_XML';
    this.hint = details.hint;
    this.index = details.index ?? 0;
    this.fatal = details.fatal ?? (this.code === 'LIMIT_EXCEEDED' || this.code === 'NOT_XML');
  }
}

/** What was thrown as a fault, if it is one or an error from the tape. Anything else is rethrown. */
export function faultFrom(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (!(error instanceof XmltabError) || error.location || error.code === 'ABORTED') throw error;
  return new Fault(error.reason, { code: error.code, hint: error.phrases.hint });
}

/** The same fault at another index, with a sentence that says where it really lies. */
export function faultWithin(fault: Fault, where: string, index: number): Fault {
  const { reason, code, hint, fatal } = fault;
  const said = code === 'LIMIT_EXCEEDED' || reason.includes(' This is in ');
  return new Fault(said ? reason : `${reason} This is in ${where}.`, { code, hint, fatal, index });
}

/** A name from the input, cut short enough for a message. */
export function shortName(name: string): string {
  return name.length > 60 ? `${name.slice(0, 60)}…` : name;
}

/** A character as a message names it: `"="`, `a space` or `U+0001`. */
export function characterName(code: number): string {
  if (code === 0x20) return 'a space';
  if (code === 0x0a || code === 0x0d) return 'a line end';
  if (code === 0x22) return 'a quote';
  const character = String.fromCodePoint(code);
  if (/[\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return `"${character}"`;
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
