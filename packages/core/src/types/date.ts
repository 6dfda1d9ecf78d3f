import type { ColumnType } from '../table.js';
import { Ascii } from '../xml/bytes/ascii.js';
import { bytesFromText, textFromBytes } from '../xml/bytes/byte-buffer.js';
import { Kind } from './kind.js';
import type { Spelling, ValueType } from './value-type.js';

/** Whether a day exists in the Gregorian calendar. */
export function isDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  if (day <= 28) return true;
  if (month !== 2) return day <= 30 + ((month + (month >> 3)) & 1);
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/**
 * `Date | Datetime` for `2024-03-01`; `Datetime` if a `T` or space and a time follow, with or
 * without seconds, a fraction and a zone; otherwise 0.
 */
export function dateKinds(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 10 || bytes[start + 4] !== Ascii.Minus || bytes[start + 7] !== Ascii.Minus) {
    return 0;
  }
  const century = pair(bytes, start);
  const year = pair(bytes, start + 2);
  if ((century | year) < 0) return 0;
  if (!isDay(century * 100 + year, pair(bytes, start + 5), pair(bytes, start + 8))) return 0;
  if (end - start === 10) return Kind.Date | Kind.Datetime;
  const separator = bytes[start + 10];
  if (separator !== Ascii.UpperT && separator !== Ascii.Space) return 0;
  return isTime(bytes, start + 11, end) ? Kind.Datetime : 0;
}

/** Whether a value is like `2024-03-01Z` or `2024-03-01+01:00`, as `xs:date` allows. */
export function isZonedDate(bytes: Uint8Array, start: number, end: number): boolean {
  const zone = start + 10;
  if (end !== zone + 1 && end !== zone + 6) return false;
  return isZone(bytes, zone, end) && dateKinds(bytes, start, zone) !== 0;
}

/** Whether a value that is known to be a date or datetime has a zone. */
export function hasZone(
  bytes: Uint8Array,
  start: number,
  end: number,
  spelling: Spelling,
): boolean {
  const iso = bytesFromText(DATETIME.read(bytes, start, end, spelling) as string);
  return zoneRemark(iso, 0, iso.length) === Kind.Zoned;
}

/** `Zoned` or `Local`, for a date or datetime in ISO 8601. */
export function zoneRemark(bytes: Uint8Array, start: number, end: number): Kind {
  for (let at = Math.max(start + 10, end - 6); at < end; at++) {
    const byte = bytes[at];
    if (byte === Ascii.UpperZ || byte === Ascii.Plus || byte === Ascii.Minus) return Kind.Zoned;
  }
  return Kind.Local;
}

function isTime(bytes: Uint8Array, at: number, end: number): boolean {
  if (end - at < 5 || !isHourAndMinute(bytes, at, at + 3) || bytes[at + 2] !== Ascii.Colon) {
    return false;
  }
  at += 5;
  if (end - at >= 3 && bytes[at] === Ascii.Colon) {
    if (pair(bytes, at + 1) >>> 0 > 59) return false;
    at += 3;
    if (at < end && bytes[at] === Ascii.Dot) {
      const fraction = ++at;
      while (at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9) at++;
      if (at === fraction) return false;
    }
  }
  return at === end || isZone(bytes, at, end);
}

/** `Z`, `+01`, `+0100` or `+01:00`. */
function isZone(bytes: Uint8Array, at: number, end: number): boolean {
  const length = end - at;
  if (length === 1) return bytes[at] === Ascii.UpperZ;
  if (bytes[at] !== Ascii.Plus && bytes[at] !== Ascii.Minus) return false;
  if (length === 3) return pair(bytes, at + 1) >>> 0 <= 23;
  const wellSpaced = length === 5 || (length === 6 && bytes[at + 3] === Ascii.Colon);
  return wellSpaced && isHourAndMinute(bytes, at + 1, end - 2);
}

function isHourAndMinute(bytes: Uint8Array, hour: number, minute: number): boolean {
  return pair(bytes, hour) >>> 0 <= 23 && pair(bytes, minute) >>> 0 <= 59;
}

/** The value of two digits, or -1. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at]! - Ascii.Zero;
  const ones = bytes[at + 1]! - Ascii.Zero;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1;
}

/** `dateKinds` for a value in one of the formats that the user gave. */
export function otherDateKinds(
  bytes: Uint8Array,
  start: number,
  end: number,
  spelling: Spelling,
): number {
  const iso = isoDate(textFromBytes(bytes, start, end), spelling);
  return iso === undefined ? 0 : isoDateKinds(bytesFromText(iso), 0, iso.length, spelling);
}

/** `dateKinds`, with the dates and remarks that `exact` adds. */
export function isoDateKinds(
  bytes: Uint8Array,
  start: number,
  end: number,
  { isExact }: Spelling,
): number {
  const kinds = dateKinds(bytes, start, end);
  if (!isExact) return kinds;
  if (kinds !== 0) return kinds | zoneRemark(bytes, start, end);
  return isZonedDate(bytes, start, end) ? Kind.Date | Kind.Datetime | Kind.Zoned : 0;
}

function isoDate(text: string, { dates }: Spelling): string | undefined {
  for (const read of dates) {
    const iso = read(text);
    if (iso !== undefined) return iso;
  }
  return undefined;
}

/** A date or datetime is an ISO 8601 string, so that no value depends on a time zone. */
function dateType(name: ColumnType, kind: Kind, widensTo?: ValueType): ValueType {
  return {
    name,
    kind,
    widensTo,
    spelledBy: ['dateFormat'],
    fits: (bytes, start, end, spelling) =>
      ((isoDateKinds(bytes, start, end, spelling) || otherDateKinds(bytes, start, end, spelling)) &
        kind) !==
      0,
    read(bytes, start, end, spelling) {
      const text = textFromBytes(bytes, start, end);
      const isIso = spelling.dates.length === 0 || dateKinds(bytes, start, end) !== 0;
      return isIso ? text : (isoDate(text, spelling) ?? text);
    },
    typeScript: 'string',
  };
}

export const DATETIME: ValueType = /* @__PURE__ */ dateType('datetime', Kind.Datetime);
export const DATE: ValueType = /* @__PURE__ */ dateType('date', Kind.Date, DATETIME);
