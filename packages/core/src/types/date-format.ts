import { XmltabError } from '../error.js';
import { option, phrase } from '../remedy.js';
import { quoted } from '../wording.js';
import { isDay } from './date.js';
import type { Spelling } from './value-type.js';

// prettier-ignore
export const MONTHS: readonly string[] = [
  'Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec',
];
const MONTH_NAME =
  '(?<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const WEEKDAY = '(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?';

/** Each part of a format: its pattern, then its spellings in the `DD.MM.YYYY` and `%d.%m.%Y` styles. */
const PARTS: readonly (readonly [string, ...string[]])[] = [
  ['(?<year>\\d{4})', 'YYYY', 'yyyy', '%Y'],
  ['(?<year>\\d\\d)', 'YY', 'yy', '%y'],
  [MONTH_NAME, 'MMMM', 'MMM', '%B', '%b'],
  ['(?<month>\\d\\d)', 'MM'],
  ['(?<month>\\d\\d?)', 'M', '%m'],
  [WEEKDAY, 'dddd', 'ddd', 'EEEE', 'EEE', '%A', '%a'],
  ['(?<day>\\d\\d)', 'DD', 'dd'],
  ['(?<day>\\d\\d?)', 'D', 'd', '%d', '%e'],
  ['(?<hour>\\d\\d)', 'HH', 'hh'],
  ['(?<hour>\\d\\d?)', 'H', 'h', '%H', '%I'],
  ['(?<minute>\\d\\d)', 'mm', '%M'],
  ['(?<second>\\d\\d)', 'ss', '%S'],
  ['(?<fraction>\\d+)', 'SSS', '%f'],
  ['(?<half>[ap])m', 'A', 'a', '%p'],
  ['(?<zone>Z|GMT|UTC?|[+-]\\d\\d:?\\d\\d)', 'ZZ', 'Z', '%z', '%Z'],
];

/** Compiles a format such as `DD.MM.YYYY` or `%d/%m/%Y %H:%M`. */
export function dateReader(format: string): Spelling['dates'][number] {
  const pattern = patternFromFormat(format);
  return (text) => {
    const parts = pattern.exec(text)?.groups;
    return parts && isoFromParts(parts);
  };
}

function patternFromFormat(format: string): RegExp {
  const percent = format.includes('%');
  let source = '';
  for (let at = 0; at < format.length;) {
    const fits = (spelling: string): boolean =>
      spelling.startsWith('%') === percent && format.startsWith(spelling, at);
    const part = PARTS.find(([, ...spellings]) => spellings.some(fits));
    source += part?.[0] ?? format[at]!.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
    at += part?.slice(1).find(fits)?.length ?? 1;
  }
  const names = [...source.matchAll(/\(\?<(\w+)>/g)].map(([, name]) => name);
  const whole = ['year', 'month', 'day'].every((name) => names.includes(name));
  if (!whole || new Set(names).size < names.length) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('dateFormat')} needs a year, a month and a day, once each, but is ${quoted(format)}.`,
      { hint: 'Write it like DD.MM.YYYY, "M/D/YYYY HH:mm:ss" or %d.%m.%Y.' },
    );
  }
  return new RegExp(`^${source}$`, 'i');
}

function isoFromParts(parts: Record<string, string | undefined>): string | undefined {
  const { year = '', month = '', day = '', minute = '00', second = '00' } = parts;
  // Two-digit years run from 1969 to 2068, as in POSIX.
  const fullYear = year.length === 2 ? (Number(year) < 69 ? '20' : '19') + year : year;
  const monthNumber =
    Number(month) ||
    MONTHS.indexOf(month.charAt(0).toUpperCase() + month.slice(1, 3).toLowerCase()) + 1;
  if (!isDay(Number(fullYear), monthNumber, Number(day))) return undefined;
  const date = `${fullYear}-${twoDigits(monthNumber)}-${twoDigits(Number(day))}`;
  if (parts.hour === undefined) return date;

  let hour = Number(parts.hour);
  if (hour > (parts.half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (parts.half) hour = (hour % 12) + (parts.half.toLowerCase() === 'p' ? 12 : 0);
  const fraction = parts.fraction ? `.${parts.fraction}` : '';
  const zone = parts.zone?.replace(/^[a-z]+$/i, 'Z').replace(/(\d\d)(\d\d)/, '$1:$2') ?? '';
  return `${date}T${twoDigits(hour)}:${minute}:${second}${fraction}${zone}`;
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}
