import { remediesIn, worded, type Remedy, type Words } from './remedy.js';

/** What went wrong, as a name that programs can rely on. */
export type ErrorCode =
  | 'INVALID_OPTION'
  | 'INVALID_XPATH'
  | 'INVALID_MAPPING'
  | 'INVALID_EDIT'
  | 'EMPTY_INPUT'
  | 'NOT_XML'
  | 'MALFORMED_XML'
  | 'BAD_ENCODING'
  | 'UNKNOWN_ENTITY'
  | 'EXTERNAL_RESOURCE'
  | 'LIMIT_EXCEEDED'
  | 'NO_RECORDS'
  | 'UNKNOWN_COLUMN'
  | 'TYPE_MISMATCH'
  | 'MALFORMED_TABLE'
  | 'MALFORMED_JSON'
  | 'INVALID_SCHEMA'
  | 'UNWRITABLE_VALUE'
  | 'BAD_PASSWORD'
  | 'BAD_ARCHIVE'
  | 'VALIDATION_FAILED'
  | 'READ_FAILED'
  | 'WRITE_FAILED'
  | 'PIPE_CLOSED'
  | 'WORKER_FAILED'
  | 'ABORTED';

/** A place in an input. Lines and columns count characters from 1. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** The source text around a fault. */
export interface Excerpt {
  readonly text: string;
  /** The index in `text` of the character at fault. */
  readonly caret: number;
}

export interface ErrorDetails {
  readonly location?: Location;
  readonly excerpt?: Excerpt;
  /** What to do about it, as a sentence. */
  readonly hint?: Words;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('xmltab.error');

/** The one error that every package throws for bad input, bad options and failed I/O. */
export class XmltabError extends Error {
  override readonly name: string = 'XmltabError';
  readonly code: ErrorCode;
  /** The cause alone. `message` puts the location before it. */
  readonly reason: string;
  readonly location: Location | undefined;
  readonly excerpt: Excerpt | undefined;
  readonly hint: string | undefined;
  /** What the hint offers, as data. */
  readonly remedies: readonly Remedy[];
  /** The reason and hint before their options were spelled. */
  readonly phrases: { readonly reason: Words; readonly hint: Words | undefined };

  constructor(code: ErrorCode, words: Words, details: ErrorDetails = {}) {
    const reason = worded(words);
    const place = locationToText(details.location);
    super(place ? `${place}: ${reason}` : reason, 'cause' in details ? details : undefined);
    this.code = code;
    this.reason = reason;
    this.location = details.location;
    this.excerpt = details.excerpt;
    this.hint = details.hint && worded(details.hint);
    this.remedies = remediesIn(details.hint);
    this.phrases = { reason: words, hint: details.hint };
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** The same fault with other details, for a caller that knows its place or a better remedy. */
  with(
    changes: ErrorDetails & { readonly code?: ErrorCode; readonly reason?: Words },
  ): XmltabError {
    const { location, excerpt, phrases, cause } = this;
    const { code = this.code, reason = phrases.reason, ...details } = changes;
    const kept = { location, excerpt, hint: phrases.hint, ...(cause !== undefined && { cause }) };
    return new XmltabError(code, reason, { ...kept, ...details });
  }

  /** Holds for errors from another copy of this package too, such as its CJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** `data.xml:3:14`, or `line 3, column 14` for an input with no name. */
export function locationToText({ file, line, column }: Location = {}): string {
  if (line === undefined) return file ?? '';
  if (file !== undefined) return `${file}:${line}${column === undefined ? '' : `:${column}`}`;
  return `line ${line}${column === undefined ? '' : `, column ${column}`}`;
}

/** Throws once `signal` has fired. Long calls check it between chunks. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) {
    throw new XmltabError('ABORTED', 'The run was cancelled.', { cause: signal.reason });
  }
}

/** What a foreign error says, without its full stop. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim().replace(/\.$/, '');
}
