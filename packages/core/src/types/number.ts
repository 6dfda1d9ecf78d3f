import { Ascii } from '../xml/bytes/ascii.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { Kind } from './kind.js';
import type { NumberStyle, Spelling, ValueType } from './value-type.js';

/** A double holds every decimal of this many digits. */
export const SAFE_DIGITS = 15;

/** Any double written out in full is shorter. A longer value is text, and is not taken apart. */
const LONGEST_NUMBER = 2048;

/** How `xs:double` spells what is not finite. Only a column that is known to hold numbers takes these. */
const NOT_FINITE = new Map([
  ['INF', Infinity],
  ['+INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', NaN],
]);

/** `INF`, `-INF` or `NaN`, for a format that has no such number. */
export function nonFiniteText(value: number): string {
  return String(value).replace('Infinity', 'INF');
}

export function numberStyle(decimal?: string, thousands?: string): NumberStyle {
  const point = decimal ?? (thousands === '.' ? ',' : '.');
  return {
    decimal: point,
    point: point.charCodeAt(0),
    thousands: thousands ?? (point === '.' ? ',' : ''),
    isDefault: decimal === undefined && thousands === undefined,
  };
}

/** The kinds of number that a value is, with remarks, or 0 if reading it as one would lose something. */
export function numberKinds(
  bytes: Uint8Array,
  start: number,
  end: number,
  style: NumberStyle,
): number {
  if (end - start > LONGEST_NUMBER) return 0;
  // Short plain numbers, which are nearly all, are judged here without a string.
  const first = bytes[start] === Ascii.Minus ? start + 1 : start;
  let at = first;
  while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
  const digits = at - first;
  if (digits > 1 && bytes[first] === Ascii.Zero) return 0;
  if (at === end) {
    const negativeZero = first > start && bytes[first] === Ascii.Zero;
    if (digits === 0 || digits > SAFE_DIGITS) return 0;
    return negativeZero ? Kind.Number : Kind.Integer | Kind.Number;
  }
  if (bytes[at] === style.point && end - first <= SAFE_DIGITS + 1) {
    const fraction = ++at;
    while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
    if (at === end) return at > fraction ? Kind.Number | Kind.Settled : 0;
  }
  return spelledKinds(textFromBytes(bytes, start, end), style);
}

function spelledKinds(text: string, style: NumberStyle): number {
  const plain = plainNumber(text, style);
  const parts = /^-?(0|[1-9]\d*)?(?:\.(\d+))?(?:[eE]([+-]?)\d+)?$/.exec(plain ?? '');
  const [, whole = '', fraction, exponentSign] = parts ?? [];
  if (plain === undefined || (whole === '' && fraction === undefined)) {
    return style.isDefault && /^-?(\d+|\d{1,3}(\.\d{3})+),\d+$/.test(text) ? Kind.Ambiguous : 0;
  }
  const marks = plain.length < text.length ? Kind.Grouped : 0;
  if (fraction === undefined && exponentSign === undefined) {
    if (whole.length > SAFE_DIGITS) return 0;
    const once = style.isDefault && text.length === plain.length + 1;
    return Kind.Integer | Kind.Number | marks | (once ? Kind.Ambiguous : Kind.Settled);
  }
  // `12E45` is more often a code than a number.
  if (fraction === undefined && exponentSign === '') return 0;
  const value = Number(plain);
  const kept = Number.isFinite(value) && survives(value, whole + (fraction ?? ''));
  return kept ? Kind.Number | Kind.Settled | marks : 0;
}

/** A number with more digits than a double holds, as JSON spells it. Nothing for any other number. */
export function longNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  spelling: Spelling,
): string | undefined {
  if (NUMBER.fits(bytes, start, end, spelling)) return undefined;
  const plain = plainNumber(textFromBytes(bytes, start, end).trim(), spelling.numbers) ?? '';
  if (survives(Number(plain), plain.replace(/e.*|\D/gi, ''))) return undefined;
  // `+007.` and `.5` become `7` and `0.5`.
  const [, sign = '', rest = ''] = /^\+?(-?)0*(.*)/.exec(plain.replace(/\.(?!\d)/, ''))!;
  return sign + (/^\d/.test(rest) ? rest : `0${rest}`);
}

/** Whether a double gives back the digits that it was read from. */
function survives(value: number, digits: string): boolean {
  const wanted = significant(digits);
  const shown = (text: string): string => significant(text.replace(/e.*|\D/g, ''));
  if (shown(value.toExponential()) === wanted) return true;
  // Programs often print 17 digits where fewer would do.
  return wanted.length <= 17 && shown(value.toExponential(16)) === wanted;
}

function significant(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** A number as JavaScript spells it, or nothing if its separators are out of place. */
export function plainNumber(text: string, { decimal, thousands }: NumberStyle): string | undefined {
  const point = text.indexOf(decimal);
  let whole = point < 0 ? text : text.slice(0, point);
  // Those who group with a space do so with any of three.
  if (thousands === ' ') whole = whole.replace(/[\u00a0\u202f]/g, ' ');
  if (thousands !== '' && whole.includes(thousands)) {
    const [head = '', ...groups] = whole.split(thousands);
    if (!/^[-+]?[1-9]\d{0,2}$/.test(head) || !groups.every((group) => /^\d{3}$/.test(group))) {
      return undefined;
    }
    whole = head + groups.join('');
  }
  if (whole.includes('.')) return undefined;
  return point < 0 ? whole : `${whole}.${text.slice(point + decimal.length)}`;
}

const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
];

/** The value of bytes that are known to hold a number. */
export function numberFromBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  style: NumberStyle,
): number {
  if (end - start <= SAFE_DIGITS) {
    const negative = bytes[start] === Ascii.Minus;
    let value = 0;
    let point = end - 1;
    let at = negative ? start + 1 : start;
    for (; at < end; at++) {
      const digit = bytes[at]! - Ascii.Zero;
      if (digit >>> 0 <= 9) value = value * 10 + digit;
      else if (bytes[at] === style.point) point = at;
      else break;
    }
    // Both are exact, so their quotient is correctly rounded.
    if (at === end) return (negative ? -value : value) / POWERS_OF_TEN[end - 1 - point]!;
  }
  const text = textFromBytes(bytes, start, end);
  return NOT_FINITE.get(text.trim()) ?? Number(plainNumber(text, style));
}

export const NUMBER: ValueType = {
  name: 'number',
  kind: Kind.Number,
  spelledBy: ['decimal', 'thousands'],
  fits: (bytes, start, end, { numbers }) =>
    (numberKinds(bytes, start, end, numbers) & Kind.Number) !== 0,
  fitsForced(text, { numbers }) {
    if (NOT_FINITE.has(text)) return true;
    const plain = plainNumber(text, numbers) ?? '';
    return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  },
  read: (bytes, start, end, { numbers }) => numberFromBytes(bytes, start, end, numbers),
  typeScript: 'number',
};

export const INTEGER: ValueType = {
  name: 'integer',
  kind: Kind.Integer,
  widensTo: NUMBER,
  spelledBy: ['decimal', 'thousands'],
  fits: (bytes, start, end, { numbers }) =>
    (numberKinds(bytes, start, end, numbers) & Kind.Integer) !== 0,
  fitsForced(text, { numbers }) {
    const plain = plainNumber(text, numbers) ?? '';
    return /^[+-]?\d+$/.test(plain) && Number.isSafeInteger(Number(plain));
  },
  read: (bytes, start, end, { numbers }) => numberFromBytes(bytes, start, end, numbers),
  typeScript: 'number',
};
