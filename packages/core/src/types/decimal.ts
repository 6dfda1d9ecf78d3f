import type { ColumnFacts } from '../table.js';
import { Ascii } from '../xml/bytes/ascii.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { Kind } from './kind.js';
import { plainNumber } from './number.js';
import type { NumberStyle, ValueType } from './value-type.js';

/** The most digits that DuckDB, Spark and most databases hold. A longer value is inferred as text. */
export const USUAL_PRECISION = 38;

/** Whether a value is a number with no exponent, plus sign or leading zero, of at most 38 digits. */
export function isDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  style: NumberStyle,
): boolean {
  if (end - start > 2 * USUAL_PRECISION) return false;
  if (isCanonical(bytes, start, end, style) && end - start <= USUAL_PRECISION) return true;
  const plain = plainNumber(textFromBytes(bytes, start, end), style) ?? '';
  if (!/^-?(?=.)(0|[1-9]\d*)?(\.\d+)?$/.test(plain)) return false;
  return plain.replace(/^-?0?|\./g, '').length <= USUAL_PRECISION;
}

/** Whether a value is like `-12.50`, which needs no respelling. */
function isCanonical(bytes: Uint8Array, start: number, end: number, style: NumberStyle): boolean {
  const first = bytes[start] === Ascii.Minus ? start + 1 : start;
  let at = first;
  while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
  if (at === first || (at > first + 1 && bytes[first] === Ascii.Zero)) return false;
  if (at === end) return true;
  if (bytes[at] !== Ascii.Dot || style.point !== Ascii.Dot) return false;
  const fraction = ++at;
  while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
  return at === end && at > fraction;
}

/** Any spelling of a number as JSON and SQL have it: `+01.50` is `1.50`, and `2E-3` is `0.002`. */
function canonical(text: string, style: NumberStyle): string | undefined {
  const plain = plainNumber(text.trim(), style) ?? '';
  const parts = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(plain);
  if (!parts) return undefined;
  const [, sign = '', before = '', after = '', exponent = '0'] = parts;
  const point = before.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (before + after).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const fraction = digits.slice(Math.max(0, point));
  return sign + (fraction === '' ? whole : `${whole}.${fraction}`);
}

/** The canonical spelling of a value, or nothing if it is no number. */
export function decimalFromBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  style: NumberStyle,
): string | undefined {
  if (bytes[start]! > Ascii.Zero + 9 && bytes[start] !== style.point) return undefined;
  const text = textFromBytes(bytes, start, end);
  return isCanonical(bytes, start, end, style) ? text : canonical(text, style);
}

/** How many digits a canonical decimal has before its point. The zero of `0.5` is none. */
export function wholeDigitsOf(decimal: string): number {
  const first = decimal.startsWith('-') ? 1 : 0;
  const point = decimal.indexOf('.');
  return decimal[first] === '0' ? 0 : (point < 0 ? decimal.length : point) - first;
}

/** How many digits a canonical decimal has after its point. */
export function scaleOf(decimal: string): number {
  const point = decimal.indexOf('.');
  return point < 0 ? 0 : decimal.length - point - 1;
}

/** Whether a column has room for a canonical decimal. Zeros past its scale take none. */
export function hasRoomFor(decimal: string, { precision, scale }: ColumnFacts): boolean {
  if (precision === undefined || scale === undefined) return true;
  const excess = scaleOf(decimal) - scale;
  if (excess > 0 && /[1-9]/.test(decimal.slice(-excess))) return false;
  return wholeDigitsOf(decimal) <= precision - scale;
}

/** A decimal is a string, so that it keeps every digit. */
export const DECIMAL: ValueType = {
  name: 'decimal',
  kind: Kind.Decimal,
  spelledBy: ['decimal', 'thousands'],
  fits: (bytes, start, end, { numbers }) => isDecimal(bytes, start, end, numbers),
  fitsForced: (text, { numbers }) => canonical(text, numbers) !== undefined,
  read: (bytes, start, end, { numbers }) => decimalFromBytes(bytes, start, end, numbers)!,
  typeScript: 'string',
};
