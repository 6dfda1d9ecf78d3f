/*
 * Dates in spellings other than ISO 8601's usual one, which `tidy` reads. In each of them the year
 * comes first or the month has a name, so the day is never in doubt.
 */
import { MONTHS, twoDigits } from './date-format.js';
import { isDay } from './date.js';
import { isoParts } from './iso-text.js';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** The zones that RFC 822 has names for, in hours from UTC. */
const ZONES: Readonly<Record<string, number>> = {
  Z: 0,
  UT: 0,
  UTC: 0,
  GMT: 0,
  EDT: -4,
  EST: -5,
  CDT: -5,
  CST: -6,
  MDT: -6,
  MST: -7,
  PDT: -7,
  PST: -8,
};

const ZONE = String.raw`(?<zone>[A-Z]{1,3}|[+-]\d\d:?\d\d)`;
const FRACTION = String.raw`(?:\.(?<fraction>\d+))?`;
const CLOCK = String.raw`(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?`;

const SPELLINGS: readonly RegExp[] = [
  // Compact ISO 8601, and its relatives in OFX and HL7: 20250115T093000Z, 20250115093000.000[-5:EST]
  String.raw`(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?:[T; ]?(?<hour>\d\d):?(?<minute>\d\d)(?::?(?<second>\d\d)${FRACTION})?)?(?:${ZONE}|\[(?<hours>[+-]?\d\d?(?:\.\d\d?)?)(?::(?<label>\w+))?\])?`,
  // RFC 822: Wed, 15 Jan 2025 09:30:00 +0000
  String.raw`(?:(?<weekday>[A-Z][a-z]{2}), +)?(?<day>\d\d?) (?<month>[A-Z][a-z]{2}) (?<year>\d{4})(?: ${CLOCK}(?: ${ZONE})?)?`,
  // 2024-06-15 08:00:00 +0000
  String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ]${CLOCK} ${ZONE}`,
].map((source) => new RegExp(`^${source}$`, 'd'));

/** The ISO 8601 spelling of a date in one of the other spellings, or nothing. */
export function isoFromOtherDate(text: string): string | undefined {
  const parts = matchOf(text)?.groups;
  if (!parts) return undefined;
  const { year = '', day = '', hour, minute = '', second = '00', fraction = '' } = parts;
  const month = Number(parts.month) || MONTHS.indexOf(parts.month!) + 1;
  const offset = offsetOf(parts);
  if (!isDay(Number(year), month, Number(day)) || Number.isNaN(offset)) return undefined;
  const date = `${year}-${twoDigits(month)}-${twoDigits(Number(day))}`;
  if (hour === undefined) return offset === undefined ? date : undefined;
  if (Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  const zone = offset === undefined ? '' : offset === 0 ? 'Z' : offsetText(offset, ':');
  return `${date}T${hour}:${minute}:${second}${/[1-9]/.test(fraction) ? `.${fraction}` : ''}${zone}`;
}

/**
 * An ISO 8601 date spelled as `example` is. Where that spelling has no room for all that it says,
 * such as its time, it stays as it is.
 */
export function otherDateFromIso(iso: string, example: string): string {
  const given = isoParts(iso);
  const match = matchOf(example);
  if (!given || !match) return iso;
  const [year = '', month = '', day = ''] = given.date.split('-');
  const [hour, minute] = (given.clock || '00:00').split(':');
  const [second, fraction] = (given.seconds.slice(1) || '00').split('.');
  const zone = given.zone || undefined;
  const old = match.groups!;
  const offset = offsetOf({ zone }) ?? 0;
  const keepsZone = offset === offsetOf(old);
  const parts: Record<string, string | undefined> = {
    year,
    month: /\d/.test(old.month!) ? month : MONTHS[Number(month) - 1],
    day: old.day!.length === 1 ? String(Number(day)) : day,
    weekday: WEEKDAYS[new Date(`${year}-${month}-${day}`).getUTCDay()],
    hour,
    minute,
    second,
    fraction: fraction ?? old.fraction?.replace(/\d/g, '0'),
    zone: keepsZone ? old.zone : offsetText(offset, old.zone?.includes(':') ? ':' : ''),
    hours: keepsZone ? old.hours : String(offset / 60),
    label: keepsZone
      ? old.label
      : (Object.keys(ZONES).findLast((name) => ZONES[name] === offset / 60) ?? 'GMT'),
  };
  const places = Object.entries(match.indices!.groups!).filter(([, place]) => place);
  let text = example;
  for (const [name, [start, end]] of places.sort(([, a], [, b]) => b[0] - a[0])) {
    text = text.slice(0, start) + parts[name]! + text.slice(end);
  }
  const instant = (each = ''): number => Date.parse(each.length === 10 ? `${each}T00:00` : each);
  return instant(isoFromOtherDate(text)) === instant(iso) ? text : iso;
}

function matchOf(text: string): RegExpExecArray | undefined {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (match) return match;
  }
  return undefined;
}

/** Minutes ahead of UTC; nothing if there is no zone, and NaN if it is an unknown one. */
function offsetOf({ zone, hours }: Record<string, string | undefined>): number | undefined {
  if (hours !== undefined) return Math.round(Number(hours) * 60);
  if (zone === undefined) return undefined;
  if (/^[A-Z]/.test(zone)) return (ZONES[zone] ?? NaN) * 60;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2));
  return minutes >= 24 * 60 ? NaN : zone.startsWith('-') ? -minutes : minutes;
}

function offsetText(minutes: number, colon: string): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${twoDigits(Math.floor(size / 60))}${colon}${twoDigits(size % 60)}`;
}
