import { Ascii, dateKinds, ISO_SHAPE, twoDigits } from '@xmltab/core/internal';

export const SECONDS_A_DAY = 86_400;

/** An ISO 8601 date or datetime, taken apart. */
export interface IsoDateTime {
  /** Days since 1970. */
  readonly days: number;
  /** Whole seconds since midnight as written, or `undefined` for a date alone. */
  readonly seconds: number | undefined;
  /** The digits after the seconds' decimal point. */
  readonly fraction: string;
  /** `Z`, an offset as written, or `''`. */
  readonly zone: string;
}

/** The calendar repeats every 400 years. */
const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0. */
const DAYS_TO_1970 = 719_468;

export function dateTimeFromText(text: string): IsoDateTime | undefined {
  // Once the shape is known, reading digits in place is far quicker than capturing them.
  if (!ISO_SHAPE.test(text)) return undefined;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const days = daysFromDate(year, month, day);
  const isPastMonth = day > 28 && days >= daysFromDate(year, month + 1, 1);
  if (month < 1 || month > 12 || day < 1 || isPastMonth) return undefined;
  if (text[10] !== 'T' && text[10] !== ' ') {
    return { days, seconds: undefined, fraction: '', zone: text.slice(10) };
  }
  const hasSeconds = text[16] === ':';
  const seconds =
    pairAt(text, 11) * 3600 + pairAt(text, 14) * 60 + (hasSeconds ? pairAt(text, 17) : 0);
  let end = hasSeconds ? 19 : 16;
  while (end < text.length && !'Z+-'.includes(text[end]!)) end++;
  return { days, seconds, fraction: text.slice(20, end), zone: text.slice(end) };
}

/** Takes apart the date-times of a column from their bytes, one after another, without making objects. */
export class DateTimeBytes {
  /** Days since 1970. */
  days = 0;
  /** Whole seconds since midnight as written, or -1 for a date alone. */
  seconds = -1;
  /** How many digits follow the seconds' decimal point, and the first six as microseconds. */
  fractionDigits = 0;
  microseconds = 0;
  /** Where the zone starts: at the value's end if it has none. */
  zoneStart = 0;
  /** How many seconds the zone is ahead of UTC. */
  offset = 0;

  /** Returns whether the bytes are ISO 8601. */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    if (dateKinds(bytes, start, end) === 0) return false;
    const year = pairIn(bytes, start) * 100 + pairIn(bytes, start + 2);
    this.days = daysFromDate(year, pairIn(bytes, start + 5), pairIn(bytes, start + 8));
    this.seconds = -1;
    this.fractionDigits = this.microseconds = this.offset = 0;
    let at = start + 10;
    const hasTime = at < end && (bytes[at] === Ascii.UpperT || bytes[at] === Ascii.Space);
    if (hasTime) at = this.readTime(bytes, at + 1, end);
    this.zoneStart = at;
    if (end - at >= 3) {
      const minutes = pairIn(bytes, at + 1) * 60 + (end - at > 3 ? pairIn(bytes, end - 2) : 0);
      this.offset = (bytes[at] === Ascii.Minus ? -minutes : minutes) * 60;
    }
    return true;
  }

  private readTime(bytes: Uint8Array, at: number, end: number): number {
    this.seconds = pairIn(bytes, at) * 3600 + pairIn(bytes, at + 3) * 60;
    at += 5;
    if (at === end || bytes[at] !== Ascii.Colon) return at;
    this.seconds += pairIn(bytes, at + 1);
    at += 3;
    if (at === end || bytes[at] !== Ascii.Dot) return at;
    let unit = 100_000;
    for (at++; at < end && (bytes[at]! - Ascii.Zero) >>> 0 <= 9; at++) {
      this.microseconds += (bytes[at]! - Ascii.Zero) * unit;
      unit = (unit / 10) | 0;
      this.fractionDigits++;
    }
    return at;
  }
}

/** How many seconds a zone is ahead of UTC. */
export function zoneOffset(zone: string): number {
  if (zone.length < 3) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return (zone.startsWith('-') ? -minutes : minutes) * 60;
}

/** Days since 1970 as `2024-01-31`. */
export function dateToText(days: number): string {
  // `Date` ends in the year 275,760, and Parquet's dates do not.
  const cycles = Math.trunc(days / DAYS_IN_400_YEARS);
  const date = new Date((days % DAYS_IN_400_YEARS) * SECONDS_A_DAY * 1000);
  const year = date.getUTCFullYear() + cycles * 400;
  const yearText = (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0');
  return `${yearText}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** Seconds as `13:05:00`, then the fraction if it has any digits. The hours may pass 24. */
export function timeToText(seconds: number, fraction: string): string {
  const hours = twoDigits(Math.floor(seconds / 3600));
  const time = `${hours}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  return fraction === '' ? time : `${time}.${fraction}`;
}

function daysFromDate(year: number, month: number, day: number): number {
  // Years are counted from March, so that a leap day ends one, and from a cycle before the year 0.
  const years = year + (month <= 2 ? 399 : 400);
  const months = month <= 2 ? month + 9 : month - 3;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const dayOfYear = (((153 * months + 2) / 5) | 0) + day - 1;
  return years * 365 + leapDays + dayOfYear - DAYS_IN_400_YEARS - DAYS_TO_1970;
}

function pairIn(bytes: Uint8Array, at: number): number {
  return (bytes[at]! & 0xf) * 10 + (bytes[at + 1]! & 0xf);
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) & 0xf) * 10 + (text.charCodeAt(at + 1) & 0xf);
}
