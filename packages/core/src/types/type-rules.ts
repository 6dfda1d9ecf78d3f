import type { ColumnType, Scalar } from '../table.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { isBoolean } from './boolean.js';
import { dateReader } from './date-format.js';
import { isoDateKinds, otherDateKinds } from './date.js';
import { isDecimal } from './decimal.js';
import { Kind } from './kind.js';
import { numberKinds, numberStyle } from './number.js';
import { Placeholders } from './placeholders.js';
import { ValueForm } from './value-form.js';
import type { NumberStyle, Spelling, ValueType } from './value-type.js';
import { valueType } from './value-types.js';

/** How numbers and dates are spelled in the input. */
export interface SpellingOptions {
  /** The decimal separator. Default `.`. */
  readonly decimal?: string;
  /** The thousands separator. By default a comma, where it can be nothing else. */
  readonly thousands?: string;
  /** Date formats to read besides ISO 8601, such as `DD.MM.YYYY` or `%d/%m/%Y`. */
  readonly dateFormat?: string | readonly string[];
}

/** What else decides the types. */
export interface TypingOptions extends SpellingOptions {
  /** Infers `decimal` in place of `number`, reads dates with a zone, and marks zoned times as instants. */
  readonly exact?: boolean;
  /** Placeholders such as `N/A`, which are read as null. */
  readonly null?: string | readonly string[];
}

/** Says what types a value fits, and reads it as one. */
export class TypeRules implements Spelling {
  readonly numbers: NumberStyle;
  readonly dates: Spelling['dates'];
  readonly isExact: boolean;
  readonly nulls: Placeholders | undefined;

  /** `forcesDecimal` says that some column, of whatever values, is to be a decimal. */
  constructor(
    { decimal, thousands, dateFormat = [], exact = false, null: nulls = [] }: TypingOptions = {},
    readonly forcesDecimal: boolean = false,
  ) {
    this.isExact = exact;
    this.nulls = nulls.length > 0 ? new Placeholders([nulls].flat()) : undefined;
    this.numbers = numberStyle(decimal, thousands);
    this.dates = [dateFormat].flat().map(dateReader);
  }

  get readsOtherDates(): boolean {
    return this.dates.length > 0;
  }

  /** Whether a value can tell something even once its column is known to be text. */
  get looksAtEachValue(): boolean {
    return this.measuresDigits || this.nulls !== undefined;
  }

  /** The forms, as bits, whose values are sure to have the kinds that one of `form` has. */
  formsLike(form: ValueForm): number {
    const isPlain = this.numbers.isDefault && !this.readsOtherDates;
    return isPlain && form !== ValueForm.Other ? 1 << form : 0;
  }

  /** Whether the precision and scale of values are needed. */
  get measuresDigits(): boolean {
    return this.isExact || this.forcesDecimal;
  }

  /** The `Kind`s of a value that is not empty. Only those in `wanted` are sure to be tried. */
  kinds(bytes: Uint8Array, start: number, end: number, wanted: number): number {
    let kinds = 0;
    if (wanted & Kind.Datetime) {
      kinds = isoDateKinds(bytes, start, end, this);
      if (kinds !== 0) return kinds;
      if (this.dates.length > 0) kinds = otherDateKinds(bytes, start, end, this);
    }
    if (wanted & Kind.Boolean && isBoolean(bytes, start, end)) return Kind.Boolean;
    if (wanted & (Kind.Number | Kind.Decimal))
      kinds |= numberKinds(bytes, start, end, this.numbers);
    if (!this.isExact || (wanted & (Kind.Number | Kind.Decimal)) === 0) return kinds;
    if (kinds & Kind.Integer) return kinds | Kind.Decimal;
    if (!isDecimal(bytes, start, end, this.numbers)) return kinds;
    if (kinds & Kind.Number) return kinds | Kind.Decimal;
    // It is too long for a double. A point in it settles what a comma is, as in any number.
    const hasPoint = bytes.subarray(start, end).includes(this.numbers.point);
    return kinds | Kind.Decimal | (hasPoint ? Kind.Settled : 0);
  }

  /** Whether a value that is not empty can go in a column. A forced type takes `007` for 7. */
  fits(bytes: Uint8Array, start: number, end: number, type: ValueType, isForced: boolean): boolean {
    if (type.fits(bytes, start, end, this)) return true;
    return isForced && type.fitsForced?.(textFromBytes(bytes, start, end).trim(), this) === true;
  }

  fitsForced(bytes: Uint8Array, start: number, end: number, type: ColumnType): boolean {
    return this.fits(bytes, start, end, valueType(type), true);
  }

  /** Reads a value that is known to fit `type`. */
  value(bytes: Uint8Array, start: number, end: number, type: ColumnType): Scalar {
    return valueType(type).read(bytes, start, end, this);
  }
}
