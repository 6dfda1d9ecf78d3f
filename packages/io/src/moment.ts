export const SECONDS_A_DAY = 86_400;

/** An ISO 8601 date or datetime, taken apart. */
export interface Moment {
  /** Days since 1970. */
  readonly days: number;
  /** Whole seconds since midnight as written, or `undefined` for a date alone. */
  readonly seconds: number | undefined;
  /** The digits after the seconds' decimal point. */
  readonly fraction: string;
  /** `Z`, an offset as written, or `''`. */
  readonly zone: string;
}

const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?$/;

/** The calendar repeats every 400 years. */
const DAYS_IN_400_YEARS = 146_097;

export function momentFromText(text: string): Moment | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const days = daysFromDate(year, month, day);
  const isPastMonth = day > 28 && days >= daysFromDate(year, month + 1, 1);
  if (month < 1 || month > 12 || day < 1 || isPastMonth) return undefined;
  const seconds =
    match[4] === undefined
      ? undefined
      : Number(match[4]) * 3600 + Number(match[5]) * 60 + Number(match[6] ?? 0);
  return { days, seconds, fraction: match[7] ?? '', zone: match[8] ?? '' };
}

/** How many seconds a zone is ahead of UTC. */
export function zoneOffset(zone: string): number {
  if (zone.length < 3) return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + (zone.length > 3 ? Number(zone.slice(-2)) : 0);
  return (zone.startsWith('-') ? -minutes : minutes) * 60;
}

/** Days since 1970 as `2024-01-31`. */
export function dateToText(days: number): string {
  const date = new Date(days * SECONDS_A_DAY * 1000);
  const year = date.getUTCFullYear();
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

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}
