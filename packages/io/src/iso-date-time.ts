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

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$/;

/** The calendar repeats every 400 years. */
const DAYS_IN_400_YEARS = 146_097;

export function dateTimeFromText(text: string): IsoDateTime | undefined {
  // Once the shape is known, reading digits in place is far quicker than capturing them.
  if (!ISO.test(text)) return undefined;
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
  // `Date.UTC` would take a year below 100 to be in the 1900s.
  return Date.UTC(year + 400, month - 1, day) / (SECONDS_A_DAY * 1000) - DAYS_IN_400_YEARS;
}

function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) & 0xf) * 10 + (text.charCodeAt(at + 1) & 0xf);
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}
