/* A spreadsheet, JSON and Parquet each respell typed values. This undoes what can be undone. */
import type { ColumnType, MappingColumn } from '@xmltab/core';
import {
  DATETIME,
  isoFromOtherDate,
  otherDateFromIso,
  TypeRules,
  valueType,
  type ValueType,
} from '@xmltab/core/internal';
import type { DecimalPlaces } from '../decimal-places.js';
import type { TimeSpelling } from '../time-spelling.js';

/** A number that has no shorter spelling, as most have. */
const SHORTEST = /^-?[1-9]\d*(?:\.\d?[1-9])?$/;

const RULES = new TypeRules();

/** The zone at the end of a date-time. */
export const ZONE: RegExp = /(?<=:\d\d(?:\.\d+)?) ?(?:Z|[+-]\d\d(?::?\d\d)?)$/;

/** Takes away what spreadsheets and data frames add to a value. */
const PLAIN: Readonly<Partial<Record<ColumnType, (text: string) => string>>> = {
  integer: plainInteger,
  boolean: plainBoolean,
  date: plainDate,
};

/** As spreadsheets spell them in the languages of Europe. */
const TRUE =
  /^(?:true|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sann|sand|tosi|prawda|pravda|igaz|истина)$/i;
const FALSE =
  /^(?:false|falsch|faux|falso|onwaar|falskt|usann|falsk|epätosi|fałsz|nepravda|hamis|ложь)$/i;

export function plainBoolean(text: string): string {
  if (TRUE.test(text)) return 'true';
  return FALSE.test(text) ? 'false' : text;
}

/** Whether it is a word for true or false as a spreadsheet saves it, in another language than English. */
export function isLocalBoolean(text: string): boolean {
  const plain = plainBoolean(text);
  return plain !== text && text === text.toUpperCase() && plain !== text.toLowerCase();
}

export function plainInteger(text: string): string {
  return text.replace(/\.0+$/, '');
}

export function plainDate(text: string): string {
  return text.replace(/[T ]00:00(?::00(?:\.0+)?)?$/, '');
}

/** What only the original shows of a column's spelling. */
export interface OriginalSpelling {
  readonly times: Pick<TimeSpelling, 'restore'> | undefined;
  readonly places: Pick<DecimalPlaces, 'placesOf'> | undefined;
}

/** Gives a typed column's text the original's spelling. `onMismatch` hears of any of another type. */
export function respeller(
  { type, decimals = 0, forced }: MappingColumn,
  decimal: string,
  { times, places }: OriginalSpelling,
  onMismatch: (text: string) => void,
): ((text: string) => string) | undefined {
  if (type === 'string') return undefined;
  const known = valueType(type);
  // With a decimal comma, the point in `1.000` parts thousands.
  const isUsual = decimal === '.' || type !== 'integer';
  const plain = (isUsual && PLAIN[type]) || String;
  return (cell) => {
    const text = forced ? cell : plain(cell.trim());
    if (!fits(type === 'number' ? text.replace(decimal, '.') : text, known)) {
      if (cell !== '' && !forced) onMismatch(cell);
      return cell;
    }
    if (type === 'datetime' && times) return times.restore(text);
    if (type !== 'number' || !/^-?\d+(?:\.\d+)?$/.test(text)) return text;
    const [whole = '', fraction = ''] = text.split('.');
    const padded = fraction.padEnd(places?.placesOf(text) ?? decimals, '0');
    return padded === '' ? whole : whole + decimal + padded;
  };
}

/** A value that `tidy` has changed, as the document has it. A date follows `old` if that is one. */
export function inDocumentSpelling(
  text: string,
  column: MappingColumn | undefined,
  old?: string,
): string {
  if (column?.flag) return text === 'true' ? '' : text;
  if (column?.dateExample === undefined) return text;
  return otherDateFromIso(text, old && isoFromOtherDate(old) ? old : column.dateExample);
}

const encoder = new TextEncoder();
/** No date is longer. Encoding each into a new array would cost more than the rest of its cell. */
const scratch = new Uint8Array(64);

function fits(text: string, type: ValueType): boolean {
  if (type.fitsForced) return type.fitsForced(text, RULES);
  return type.fits(scratch, 0, encoder.encodeInto(text, scratch).written, RULES);
}

/** `+01.50` and `1,5` as `1.5`, however many digits they have. */
function shortestDecimal(text: string): string {
  const parts = /^(?:\+|(-))?(?=[.,]?\d)0*(\d*)(?:[.,](\d*))?$/.exec(text);
  if (!parts) return text;
  const [, sign = '', whole = '', fraction = ''] = parts;
  const digits = fraction.slice(0, [...fraction].findLastIndex((digit) => digit !== '0') + 1);
  if (whole + digits === '') return '0';
  return `${sign}${whole || '0'}${digits && `.${digits}`}`;
}

/** What all spellings of one value have in common. Empty and absent count as the same. */
export function comparable(value: string | null, column: MappingColumn | undefined): string {
  const given = value?.trim() ?? '';
  if (given === '') return given;
  const text = (column?.dateExample && isoFromOtherDate(given)) || given;
  if (column?.type === 'decimal') return shortestDecimal(text);
  if (column?.type === 'integer' || column?.type === 'number') {
    if (SHORTEST.test(text)) return text;
    const digits = text.replace(/[,.]/g, (_, at: number) => {
      const isPoint = column.type === 'number' && !/[,.]/.test(text.slice(at + 1));
      return isPoint ? '.' : '';
    });
    // A double would make neighbours alike beyond 15 digits.
    if (/^-?[1-9][\d.]{15,}$/.test(digits))
      return digits.replace(/(\.\d*?)0*$/, '$1').replace(/\.$/, '');
    return Number.isNaN(Number(digits)) ? text : String(Number(digits));
  }
  if (column?.type !== 'datetime' || !fits(text, DATETIME)) return text;
  const time = Date.parse(
    text.replace(' ', 'T') + (text.length <= 10 || ZONE.test(text) ? '' : 'Z'),
  );
  const finer = /\.\d{3}(\d*[1-9])/.exec(text)?.[1];
  return Number.isNaN(time) ? text : finer ? `${time}.${finer}` : String(time);
}
