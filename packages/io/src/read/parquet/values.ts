import type { Scalar } from '@xmltab/core';
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { dateToText, SECONDS_A_DAY, timeToText } from '../../moment.js';
import type { Nested } from '../flatten.js';
import { numberToText } from '../number.js';

type Convert = (value: unknown) => Nested;

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const utf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Has the library hand values over raw, where its own reading would lose digits or bytes. */
export const RAW_PARSERS: Record<string, (value: never) => unknown> = {
  timestampFromMilliseconds: (value) => value,
  timestampFromMicroseconds: (value) => value,
  timestampFromNanoseconds: (value) => value,
  dateFromDays: (value) => value,
  stringFromBytes: (bytes?: Uint8Array) => bytes && utf8.decode(bytes),
  jsonFromBytes: (bytes?: Uint8Array) => bytes && utf8.decode(bytes),
};

/** The library turns a decimal into a double unless it does not know it for one. */
export function withoutDecimal(element: SchemaElement): SchemaElement {
  const isDecimal = element.converted_type === 'DECIMAL';
  return isDecimal ? { ...element, converted_type: undefined } : element;
}

/** Turns what the library reads for a field into text, booleans, lists and objects. */
export function converterFor(node: SchemaTree, isUtc: boolean): Convert {
  const single = singleConverter(node, isUtc);
  const convert: Convert = (value) => {
    if (value == null) return null;
    return Array.isArray(value) ? value.map(convert) : single(value);
  };
  return convert;
}

/** Whether a field holds objects, whose fields become columns. */
export function holdsObjects(node: SchemaTree): boolean {
  const item = listItem(node);
  return item ? holdsObjects(item) : node.children.length > 0;
}

function listItem({ element, children }: SchemaTree): SchemaTree | undefined {
  if (element.converted_type !== 'LIST') return undefined;
  return children[0]?.children.length === 1 ? children[0].children[0] : children[0];
}

function singleConverter(node: SchemaTree, isUtc: boolean): Convert {
  const item = listItem(node);
  if (item) return singleConverter(item, isUtc);
  if (node.children.length === 0) return leafConverter(node.element, isUtc) as Convert;
  const mapValue =
    node.element.converted_type === 'MAP' ? node.children[0]?.children[1] : undefined;
  const ofMap = mapValue && converterFor(mapValue, isUtc);
  const fields = new Map(
    node.children.map((child) => [child.element.name, converterFor(child, isUtc)]),
  );
  return (value) =>
    new Map(
      Object.entries(value as object).map(([key, member]) => [
        key,
        (ofMap ?? fields.get(key) ?? plainValue)(member),
      ]),
    );
}

function leafConverter(element: SchemaElement, isUtc: boolean): (value: never) => Scalar {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  if (converted === 'DATE' || logical?.type === 'DATE') return dateToText;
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
      ticksToText(BigInt(value), digits, kind === 'TIMESTAMP') + zone;
  }
  return type === 'FLOAT' ? floatToText : plainValue;
}

function plainValue(value: unknown): Scalar {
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
function floatToText(value: number): string {
  let digits = 6;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return numberToText(Number(value.toPrecision(digits)));
}

function decimalToText(value: bigint | number | Uint8Array, scale: number): string {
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

function ticksToText(ticks: bigint, digits: number, withDate: boolean): string {
  const perSecond = 10n ** BigInt(digits);
  const rest = ((ticks % perSecond) + perSecond) % perSecond;
  const seconds = Number((ticks - rest) / perSecond);
  const days = Math.floor(seconds / SECONDS_A_DAY);
  const fraction = String(rest).padStart(digits, '0').replace(/0+$/, '');
  if (!withDate) return timeToText(seconds, fraction);
  return `${dateToText(days)}T${timeToText(seconds - days * SECONDS_A_DAY, fraction)}`;
}
