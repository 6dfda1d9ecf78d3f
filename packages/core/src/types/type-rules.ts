import type { ColumnType, Scalar } from '../table.js';
import { bytesFromText, textFromBytes } from '../xml/bytes/byte-buffer.js';
import { dateReader, type DateReader } from './date-format.js';
import { dateKinds } from './date.js';
import { Kind } from './kind.js';
import {
  numberFromBytes,
  numberKinds,
  numberStyle,
  plainNumber,
  type NumberStyle,
} from './number.js';

/** How numbers and dates are spelled in the input. */
export interface SpellingOptions {
  /** The decimal separator. Default `.`. */
  readonly decimal?: string;
  /** The thousands separator. By default a comma, where it can be nothing else. */
  readonly thousands?: string;
  /** Date formats to read besides ISO 8601, such as `DD.MM.YYYY` or `%d/%m/%Y`. */
  readonly dateFormat?: string | readonly string[];
}

/** Says what types a value fits, and reads it as one. */
export class TypeRules {
  readonly numbers: NumberStyle;
  private readonly dates: DateReader[];

  constructor({ decimal, thousands, dateFormat = [] }: SpellingOptions = {}) {
    this.numbers = numberStyle(decimal, thousands);
    this.dates = [dateFormat].flat().map(dateReader);
  }

  get readsOtherDates(): boolean {
    return this.dates.length > 0;
  }

  /** The `Kind`s of a value that is not empty. Only those in `wanted` are sure to be tried. */
  kinds(bytes: Uint8Array, start: number, end: number, wanted: number): number {
    let kinds = 0;
    if (wanted & Kind.Datetime) {
      kinds = dateKinds(bytes, start, end);
      if (kinds !== 0) return kinds;
      if (this.dates.length > 0) kinds = this.otherDateKinds(textFromBytes(bytes, start, end));
    }
    if (wanted & Kind.Boolean && isBoolean(bytes, start, end)) return Kind.Boolean;
    return wanted & Kind.Number ? kinds | numberKinds(bytes, start, end, this.numbers) : kinds;
  }

  /** Whether a value can be read as a type that the user chose, who may know that `007` is 7. */
  fitsForced(bytes: Uint8Array, start: number, end: number, type: ColumnType): boolean {
    if (type === 'string' || this.kinds(bytes, start, end, Kind.Any) & KIND_OF[type]) return true;
    const text = textFromBytes(bytes, start, end).trim();
    if (type === 'boolean') return /^(true|false|1|0)$/i.test(text);
    if (type === 'date' || type === 'datetime') return false;
    const plain = plainNumber(text, this.numbers) ?? '';
    if (type === 'integer') return /^[+-]?\d+$/.test(plain) && Number.isSafeInteger(Number(plain));
    return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  }

  /** Reads a value that is known to fit `type`. */
  value(bytes: Uint8Array, start: number, end: number, type: ColumnType): Scalar {
    if (type === 'integer' || type === 'number') {
      return numberFromBytes(bytes, start, end, this.numbers);
    }
    const text = textFromBytes(bytes, start, end);
    if (type === 'boolean') return text === 'true' || /^\s*[t1]/i.test(text);
    if (type === 'string' || this.dates.length === 0 || dateKinds(bytes, start, end)) return text;
    return this.isoDate(text) ?? text;
  }

  private otherDateKinds(text: string): number {
    const iso = this.isoDate(text);
    return iso === undefined ? 0 : dateKinds(bytesFromText(iso), 0, iso.length);
  }

  private isoDate(text: string): string | undefined {
    for (const read of this.dates) {
      const iso = read(text);
      if (iso !== undefined) return iso;
    }
    return undefined;
  }
}

export const KIND_OF: Readonly<Record<ColumnType, number>> = {
  integer: Kind.Integer,
  number: Kind.Number,
  boolean: Kind.Boolean,
  date: Kind.Date,
  datetime: Kind.Datetime,
  string: 0,
};

function isBoolean(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 4 || end - start > 5 || bytes[end - 1] !== 0x65 /* e */) return false;
  const head =
    (bytes[start]! << 24) |
    (bytes[start + 1]! << 16) |
    (bytes[start + 2]! << 8) |
    bytes[start + 3]!;
  return head === (end - start === 4 ? 0x74727565 /* true */ : 0x66616c73); /* fals */
}
