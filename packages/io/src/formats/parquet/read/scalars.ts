import type { Scalar } from '@xmltab/core';
import type { SchemaElement } from 'hyparquet';
import { dateToText, SECONDS_A_DAY, timeToText } from '../../../iso-date-time.js';
import { numberToText } from '../../reading/number.js';

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** DuckDB and PostgreSQL store an infinite date or timestamp as the largest integer of its type. */
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_TICKS = 2n ** 63n - 1n;

const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Turns what the library reads for a column without children into text or a boolean. */
export function scalarConverter(element: SchemaElement, isUtc: boolean): (value: never) => Scalar {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  if (converted === 'DATE' || logical?.type === 'DATE') return daysToText;
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    return (value: bigint | number | Uint8Array) => decimalToText(value, scale);
  }
  const timed = logical?.type === 'TIMESTAMP' || logical?.type === 'TIME' ? logical : undefined;
  const kind = timed?.type ?? (type === 'INT96' ? 'TIMESTAMP' : converted.split('_')[0]);
  if (kind === 'TIMESTAMP' || kind === 'TIME') {
    const digits =
      DIGITS[timed?.unit ?? ((converted.split('_')[1] ?? 'NANOS') as keyof typeof DIGITS)];
    const zone = isUtc || (timed?.isAdjustedToUTC ?? type !== 'INT96') ? 'Z' : '';
    return (value: bigint | number) =>
      kind === 'TIMESTAMP'
        ? timestampToText(BigInt(value), digits, zone)
        : ticksToText(BigInt(value), digits, false) + zone;
  }
  return type === 'FLOAT' ? floatToText : plainValue;
}

export function plainValue(value: unknown): Scalar {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return numberToText(value);
  if (typeof value === 'bigint') return String(value);
  if (!(value instanceof Uint8Array)) return value == null ? null : JSON.stringify(value);
  try {
    // Older programs write text without saying that it is.
    return utf8.decode(value);
  } catch {
    throw new Error('a column holds binary data, which is not text');
  }
}

/** The fewest digits that give the same 32-bit float. */
export function floatToText(value: number): string {
  let digits = 6;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return numberToText(Number(value.toPrecision(digits)));
}

export function decimalToText(value: bigint | number | Uint8Array, scale: number): string {
  const units =
    value instanceof Uint8Array
      ? BigInt.asIntN(
          value.length * 8,
          value.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
        )
      : BigInt(value);
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, '0');
  const text = scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits;
  return units < 0 ? `-${text}` : text;
}

export function daysToText(days: number): string {
  if (Math.abs(days) >= INFINITE_DAYS) return days > 0 ? 'infinity' : '-infinity';
  return dateToText(days);
}

/** `digits` is the number of decimal places of a second that one tick stands for. */
export function timestampToText(ticks: bigint, digits: number, zone: string): string {
  if (ticks === INFINITE_TICKS) return 'infinity';
  if (ticks === -INFINITE_TICKS || ticks === -INFINITE_TICKS - 1n) return '-infinity';
  return ticksToText(ticks, digits, true) + zone;
}

export function ticksToText(ticks: bigint, digits: number, withDate: boolean): string {
  const perSecond = 10n ** BigInt(digits);
  const rest = ((ticks % perSecond) + perSecond) % perSecond;
  const seconds = Number((ticks - rest) / perSecond);
  const days = Math.floor(seconds / SECONDS_A_DAY);
  const fraction = String(rest).padStart(digits, '0').replace(/0+$/, '');
  if (!withDate) return timeToText(seconds, fraction);
  return `${dateToText(days)}T${timeToText(seconds - days * SECONDS_A_DAY, fraction)}`;
}
