import { SECONDS_A_DAY, type IsoDateTime } from '../../../iso-date-time.js';
import { FIRST_SURE_SERIAL, SERIAL_1970 } from '../conventions.js';

/** The significant digits that Excel shows and edits. */
export const MOST_DIGITS = 15;
/** From here on, Excel's General format shows a number with an exponent. */
const LONG_INTEGER = 1e11;
/** General shows a number of up to this many characters as it is. */
export const LONGEST_GENERAL = 11;

/** A format that shows a number as it is spelled, where General would not: `39.90`, or a long id. */
export function numberFormat(text: string): string | undefined {
  const point = text.indexOf('.');
  const decimals = point < 0 ? 0 : text.length - point - 1;
  if (decimals > MOST_DIGITS || /e/i.test(text)) return undefined;
  if (decimals > 0) return `0.${'0'.repeat(decimals)}`;
  return Math.abs(Number(text)) >= LONG_INTEGER ? '0' : undefined;
}

/** Excel has no time zones, so the cell holds the time as written and its format shows the zone. */
export function dateFormat({ seconds, fraction, zone }: IsoDateTime): string {
  let format = seconds === undefined ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  if (fraction !== '') format += '.000'.slice(0, fraction.length + 1);
  return zone === '' ? format : `${format}"${zone}"`;
}

/** Whether two date-times take the same format. */
export function isSpelledAlike(a: IsoDateTime, b: IsoDateTime): boolean {
  return (
    a.zone === b.zone &&
    a.fraction.length === b.fraction.length &&
    (a.seconds === undefined) === (b.seconds === undefined)
  );
}

/** A date-time in Excel's days, or `undefined` if Excel cannot hold it exactly. */
export function serialOf({ days, seconds = 0, fraction }: IsoDateTime): number | undefined {
  const day = days + SERIAL_1970;
  const isTooFine = fraction.length > 3 && Number(fraction.slice(3)) > 0;
  if (day < FIRST_SURE_SERIAL || seconds >= SECONDS_A_DAY || isTooFine) return undefined;
  return day + (fraction === '' ? seconds : seconds + Number(`0.${fraction}`)) / SECONDS_A_DAY;
}
