import type { ColumnType, Scalar } from '../table.js';
import type { Kind } from './kind.js';

/** How the input spells its numbers and dates. */
export interface Spelling {
  readonly numbers: NumberStyle;
  /** Whether decimals, dates with a zone and instants are inferred. */
  readonly isExact: boolean;
  /** Each gives the ISO 8601 spelling of a date in one format, or nothing if it does not fit. */
  readonly dates: readonly ((text: string) => string | undefined)[];
}

export interface NumberStyle {
  readonly decimal: string;
  /** The code of `decimal`. */
  readonly point: number;
  /** `''` for none. */
  readonly thousands: string;
  /** With neither separator given, a comma groups thousands only where it can do nothing else. */
  readonly isDefault: boolean;
}

/** One type of column. Its functions take a value that is not empty, as a range of UTF-8. */
export interface ValueType {
  readonly name: ColumnType;
  /** Its bit among the kinds that inference narrows, or 0 if it is never inferred. */
  readonly kind: Kind | 0;
  /** The next type that holds all its values. Every type widens to string in the end. */
  readonly widensTo?: ValueType | undefined;
  /** The options that say how its values are spelled. */
  readonly spelledBy: readonly string[];
  /** Whether reading a value as this type loses nothing. */
  fits(bytes: Uint8Array, start: number, end: number, spelling: Spelling): boolean;
  /** Whether it takes a value that does not fit, once a user has chosen it: `007` as 7. */
  fitsForced?(text: string, spelling: Spelling): boolean;
  read(bytes: Uint8Array, start: number, end: number, spelling: Spelling): Scalar;
  /** The type of what `read` returns. */
  readonly typeScript: string;
}
