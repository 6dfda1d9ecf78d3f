import { XmltabError, type Cell, type Notice, type Scalar } from '@xmltab/core';
import {
  addCount,
  counted,
  countNotices,
  grouped,
  notice,
  option,
  phrase,
  quoted,
} from '@xmltab/core/internal';
import { dateTimeFromText, SECONDS_A_DAY, zoneOffset } from '../../../iso-date-time.js';
import type { ParquetColumn } from './schema.js';

/** Gives a value as Parquet stores it, or `undefined` if it does not fit the column. */
type Convert = (value: Exclude<Scalar, null>) => unknown;

/** Roughly what a value costs in memory until its row group is written, apart from its text. */
const VALUE_OVERHEAD = 24;
const NULL_SIZE = 8;

/** Converts the cells of one file, and notes what Parquet cannot keep of them. */
export class Values {
  /** The estimated memory of what has been converted; the writer resets it. */
  size = 0;
  /** The row that errors name. */
  row = 0;
  private readonly zoned = new Set<string>();
  private readonly zoneless = new Set<string>();
  private readonly shifted = new Map<string, number>();
  private readonly unmarked = new Map<string, number>();
  private readonly rounded = new Map<string, number>();

  notices(): Notice[] {
    const hint = phrase`Keep them as written with ${option('type', 'COLUMN=string')}.`;
    const altered = (code: string, counts: Map<string, number>, verb: string, how: string) =>
      countNotices(code, 'altered', (n) => `${verb} ${counted(n, 'value')} ${how}`, counts, {
        hint,
      });
    const mixtures = [...this.zoned]
      .filter((name) => this.zoneless.has(name))
      .map((name) => `Column ${quoted(name)} mixes times in UTC with times that name no zone.`);
    return [
      ...altered('TIMES_IN_UTC', this.shifted, 'Converted', 'to UTC, as Parquet keeps no offset'),
      ...altered(
        'TIME_ZONES_DROPPED',
        this.unmarked,
        'Wrote',
        'without the mark of UTC, as the Parquet timestamps have no zone',
      ),
      ...altered('TIMES_ROUNDED', this.rounded, 'Cut', "to whole microseconds, Parquet's unit"),
      ...mixtures.map((message) => notice('TIMES_MIXED', 'altered', message, { hint })),
    ];
  }

  /** The columns in which every time named its zone. */
  utcColumns(): string[] {
    return [...this.zoned].filter((name) => !this.zoneless.has(name));
  }

  converterFor(column: ParquetColumn): (cell: Cell) => unknown {
    const scalar = this.scalarConverter(column);
    const convert = (cell: Cell, depth: number): unknown => {
      if (cell === null) {
        this.size += NULL_SIZE;
        return null;
      }
      this.size += typeof cell === 'string' ? VALUE_OVERHEAD + cell.length : VALUE_OVERHEAD;
      if (depth > 0)
        return (Array.isArray(cell) ? cell : [cell]).map((item) => convert(item, depth - 1));
      return (Array.isArray(cell) ? undefined : scalar(cell)) ?? this.refuse(cell, column);
    };
    return (cell) => convert(cell, column.listDepth);
  }

  private scalarConverter({ name, type }: ParquetColumn): Convert {
    switch (type) {
      case 'string':
      case 'decimal':
        return String;
      case 'integer':
        return (value) => (Number.isSafeInteger(value) ? BigInt(value) : undefined);
      case 'number':
      case 'boolean':
        return (value) => (typeof value === type ? value : undefined);
      case 'date':
        return (value) => {
          const dateTime = dateTimeFromText(String(value));
          return dateTime?.seconds === undefined && dateTime?.zone === ''
            ? dateTime.days
            : undefined;
        };
      case 'datetime':
        return (value) => this.microseconds(String(value), name);
    }
  }

  private microseconds(text: string, column: string): bigint | undefined {
    const dateTime = dateTimeFromText(text);
    if (!dateTime) return undefined;
    const { days, seconds = 0, fraction, zone } = dateTime;
    const offset = zoneOffset(zone);
    (zone === '' ? this.zoneless : this.zoned).add(column);
    if (offset !== 0) addCount(this.shifted, column);
    else if (zone !== '') addCount(this.unmarked, column);
    if (fraction.length > 6 && Number(fraction.slice(6)) > 0) addCount(this.rounded, column);
    const whole = BigInt(days * SECONDS_A_DAY + seconds - offset) * 1_000_000n;
    return fraction === '' ? whole : whole + BigInt(fraction.slice(0, 6).padEnd(6, '0'));
  }

  private refuse(cell: Cell, { name, type }: ParquetColumn): never {
    const value = typeof cell === 'string' ? cell : JSON.stringify(cell);
    throw new XmltabError(
      'TYPE_MISMATCH',
      `Row ${grouped(this.row)} has ${quoted(value)} in the ${type} column ${quoted(name)}.`,
      { hint: phrase`Keep the column as text with ${option('type', 'COLUMN=string')}.` },
    );
  }
}
