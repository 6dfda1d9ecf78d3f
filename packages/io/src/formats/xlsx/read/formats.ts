import { dateToText, SECONDS_A_DAY, timeToText } from '../../../iso-date-time.js';
import { numberToText } from '../../reading/number.js';
import { BOOLEAN_FORMAT, FIRST_SURE_SERIAL, SERIAL_1970 } from '../conventions.js';
import type { PartElement } from './archive.js';

/** Gives what a number in a cell stands for. No format ever rounds a value. */
export type NumberFormat = (value: number) => string | boolean;

const SERIAL_1970_FROM_1904 = 24_107;
const LAST_SERIAL = 2_958_465;
const MILLISECONDS_A_DAY = SECONDS_A_DAY * 1000;

/** Quoted text, an escaped or padding character, or a colour, condition or locale in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;

/** The format of each cell style, from the `numFmt` and `xf` elements of `styles.xml`. */
export function formatsOfStyles(elements: readonly PartElement[], is1904: boolean): NumberFormat[] {
  const codes = new Map<number, string>();
  for (const { parent, attributes } of elements) {
    if (parent === 'numFmts')
      codes.set(Number(attributes.get('numFmtId')), attributes.get('formatCode') ?? '');
  }
  return elements
    .filter(({ parent }) => parent === 'cellXfs')
    .map(({ attributes }) => Number(attributes.get('numFmtId')))
    .map((id) => formatFromCode(codes.get(id) ?? builtInCode(id), is1904));
}

function formatFromCode(code: string, is1904: boolean): NumberFormat {
  if (code === BOOLEAN_FORMAT)
    return (value) => (value === 0 || value === 1 ? value === 1 : numberToText(value));
  const tokens = code
    .replace(LITERAL, '')
    .split(';')[0]!
    .replace(/general|am\/pm|a\/p/gi, '');
  // Without their backslashes and quotes, literals read as the cell shows them.
  const shown = code.replace(/\[[^\]]*\]|[\\"]/g, '').split(';')[0]!;
  if (/[ymdhs]/i.test(tokens)) return dateTimeFormat(tokens, shown, is1904);
  // A quoted or escaped zero or point is text beside the number, and no place for a digit.
  const literals = code.split(';')[0]!.match(/"[^"]*"|\\./g) ?? [];
  if (literals.some((literal) => /[0.]/.test(literal))) return numberToText;
  if (/^0+\.0+$/.test(shown))
    return paddedFormat(shown.indexOf('.'), shown.length - shown.indexOf('.') - 1);
  return /^0+([ /-]0+)*$/.test(shown) && shown.length > 1 ? maskFormat(shown) : numberToText;
}

/** Built-in formats differ by language, so each is given as a code of the same kind. */
function builtInCode(id: number): string {
  const isBetween = (low: number, high: number): boolean => id >= low && id <= high;
  if (id === 2) return '0.00';
  if (id === 22) return 'yyyy-mm-dd hh:mm';
  if (id === 46) return '[h]:mm:ss';
  if (isBetween(18, 21) || isBetween(32, 35) || isBetween(45, 47)) return 'hh:mm:ss';
  return isBetween(14, 17) || isBetween(27, 36) || isBetween(50, 58) ? 'yyyy-mm-dd' : '';
}

function dateTimeFormat(tokens: string, shown: string, is1904: boolean): NumberFormat {
  const hasTime = /[hs]/i.test(tokens) || /\[m+\]/i.test(tokens);
  const hasDate = /[yd]/i.test(tokens) || !hasTime;
  const isDuration = tokens.includes('[');
  const decimals = /s[.,](0+)/i.exec(tokens)?.[1]!.length ?? 0;
  const zone = /[sd0](Z|[+-]\d\d(?::?\d\d)?)$/.exec(shown)?.[1] ?? '';
  return (serial) => {
    if (!(serial >= 0 && serial < LAST_SERIAL + 1)) return numberToText(serial);
    const milliseconds = Math.round(serial * MILLISECONDS_A_DAY);
    const day = isDuration ? 0 : Math.floor(milliseconds / MILLISECONDS_A_DAY);
    const rest = milliseconds - day * MILLISECONDS_A_DAY;
    if (hasDate && !hasTime && rest === 0) return dayToText(day, is1904) + zone;
    const digits =
      rest % 1000 === 0
        ? ''
        : String(rest % 1000)
            .padStart(3, '0')
            .replace(/0+$/, '');
    const time = timeToText(Math.floor(rest / 1000), digits.padEnd(decimals, '0')) + zone;
    return !hasDate && day === 0 ? time : `${dayToText(day, is1904)}T${time}`;
  };
}

function dayToText(serial: number, is1904: boolean): string {
  if (is1904) return dateToText(serial - SERIAL_1970_FROM_1904);
  return dateToText(serial - SERIAL_1970 + (serial < FIRST_SURE_SERIAL - 1 ? 1 : 0));
}

/** `0.00` shows 39.9 as `39.90`. */
function paddedFormat(digits: number, decimals: number): NumberFormat {
  return (value) => {
    const text = numberToText(Math.abs(value));
    if (text.includes('e')) return numberToText(value);
    const [whole = '', fraction = ''] = text.split('.');
    return `${value < 0 ? '-' : ''}${whole.padStart(digits, '0')}.${fraction.padEnd(decimals, '0')}`;
  };
}

/** `00000` and `000-00-0000` show codes that have leading zeros. */
function maskFormat(mask: string): NumberFormat {
  const places = mask.replace(/[^0]/g, '').length;
  return (value) => {
    if (!Number.isSafeInteger(value) || value < 0) return numberToText(value);
    const digits = String(value).padStart(places, '0');
    let at = digits.length - places;
    return digits.slice(0, at) + mask.replace(/0/g, () => digits[at++]!);
  };
}
