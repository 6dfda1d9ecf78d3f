import { XmltabError, type Column, type Notice, type Scalar } from '@xmltab/core';
import { grouped, quoted } from '@xmltab/core/engine';
import { ColumnTally } from '../../column-tally.js';
import { momentFromText, SECONDS_A_DAY, type Moment } from '../../moment.js';
import { columnLetters, cut, FIRST_SURE_SERIAL, SERIAL_1970 } from '../../xlsx-format.js';
import { HEADER_STYLE, StyleTable, TEXT_STYLE } from './styles.js';

export type SheetColumn = Pick<Column, 'name' | 'type'> & Partial<Pick<Column, 'listDepth'>>;

/** Gives the XML of a cell that follows `<c r="A1`. */
export type CellWriter = (value: Exclude<Scalar, null>, row: number) => string;

const LONGEST_TEXT = 32_767;
const MOST_DIGITS = 15;
/** From here on, Excel's General format shows a number with an exponent. */
const LONG_INTEGER = 1e11;

const NEEDS_CARE = /[&<>\0-\x1f\ud800-\udfff\ufffe\uffff]|_x|^ | $/;
const NEEDS_ESCAPE = /[&<>\0-\x08\x0b-\x1f\p{Cs}\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)/gu;
const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\r': '&#13;',
};
const DECIMAL = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Turns values into cells for one workbook, and counts those that Excel cannot hold as they are. */
export class Cells {
  readonly styles: StyleTable = new StyleTable();
  private readonly truncated = new ColumnTally(
    'VALUES_TRUNCATED',
    'altered',
    (values) => `Cut ${values} to Excel's limit of ${grouped(LONGEST_TEXT)} characters.`,
  );
  private readonly datesAsText = new ColumnTally(
    'DATES_AS_TEXT',
    'info',
    (values) =>
      `Wrote ${values} as text: Excel has no dates before March 1900 or finer than a millisecond.`,
  );
  private readonly longNumbers = new ColumnTally(
    'NUMBERS_PAST_15_DIGITS',
    'altered',
    (values) =>
      `Excel will round ${values} to ${MOST_DIGITS} digits, though the file holds them all.`,
    'Keep every digit as text with --type COLUMN=string.',
  );

  constructor(private readonly truncate: boolean) {}

  notices(): Notice[] {
    return [this.truncated, this.datesAsText, this.longNumbers].flatMap((tally) => tally.notices());
  }

  headerCell(column: SheetColumn, index: number, sheet: string): string {
    return textCell(this.fitted(column.name, column.name, sheet, index, 1), HEADER_STYLE);
  }

  writerFor(column: SheetColumn, index: number, sheet: string): CellWriter {
    const { name } = column;
    const type = column.listDepth ? 'string' : column.type;
    const isNumeric = type === 'integer' || type === 'number';
    const isTemporal = type === 'date' || type === 'datetime';
    return (value, row) => {
      if (typeof value === 'boolean') return `" t="b"><v>${value ? 1 : 0}</v></c>`;
      const text = String(value);
      let cell: string | undefined;
      if (isNumeric || typeof value === 'number') cell = this.numberCell(text, name);
      else if (isTemporal) cell = this.dateCell(text, name);
      return cell ?? textCell(this.fitted(text, name, sheet, index, row), TEXT_STYLE);
    };
  }

  private numberCell(text: string, column: string): string | undefined {
    if (!DECIMAL.test(text)) return undefined;
    if (text.length > MOST_DIGITS && significantDigits(text) > MOST_DIGITS)
      this.longNumbers.add(column);
    const format = text.length > 11 || text.endsWith('0') ? numberFormat(text) : undefined;
    const style = format === undefined ? undefined : this.styles.withFormat(format);
    return style === undefined ? `"><v>${text}</v></c>` : `" s="${style}"><v>${text}</v></c>`;
  }

  private dateCell(text: string, column: string): string | undefined {
    const moment = momentFromText(text);
    if (!moment) return undefined;
    const { days, seconds = 0, fraction } = moment;
    const fits =
      days + SERIAL_1970 >= FIRST_SURE_SERIAL &&
      seconds < SECONDS_A_DAY &&
      (fraction.length <= 3 || Number(fraction.slice(3)) === 0);
    const style = fits ? this.styles.withFormat(dateFormat(moment)) : undefined;
    if (style === undefined) return void this.datesAsText.add(column);
    const time = fraction === '' ? seconds : seconds + Number(`0.${fraction}`);
    return `" s="${style}"><v>${days + SERIAL_1970 + time / SECONDS_A_DAY}</v></c>`;
  }

  private fitted(text: string, column: string, sheet: string, index: number, row: number): string {
    if (text.length <= LONGEST_TEXT) return text;
    if (!this.truncate) {
      throw new XmltabError(
        'UNWRITABLE_VALUE',
        `Cell ${columnLetters(index)}${row} of sheet ${quoted(sheet)}, in column ${quoted(column)}, ` +
          `has ${grouped(text.length)} characters, and Excel holds ${grouped(LONGEST_TEXT)}.`,
        { hint: 'Cut such values with --truncate, or choose another --format.' },
      );
    }
    this.truncated.add(column);
    return cut(text, LONGEST_TEXT);
  }
}

function textCell(text: string, style: number): string {
  const content = NEEDS_CARE.test(text)
    ? `<t xml:space="preserve">${text.replace(NEEDS_ESCAPE, escape)}`
    : `<t>${text}`;
  return `" s="${style}" t="inlineStr"><is>${content}</t></is></c>`;
}

function escape(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return REFERENCES[character] ?? `_x${code}_`;
}

function significantDigits(text: string): number {
  return text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '').length;
}

/** A format that shows a number as it is spelled, where General would not: `39.90`, or a long id. */
function numberFormat(text: string): string | undefined {
  const point = text.indexOf('.');
  const decimals = point < 0 ? 0 : text.length - point - 1;
  if (decimals > MOST_DIGITS || /e/i.test(text)) return undefined;
  if (decimals > 0) return `0.${'0'.repeat(decimals)}`;
  return Math.abs(Number(text)) >= LONG_INTEGER ? '0' : undefined;
}

/** Excel has no time zones, so the cell holds the time as written and its format shows the zone. */
function dateFormat({ seconds, fraction, zone }: Moment): string {
  let format = seconds === undefined ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  if (fraction !== '') format += '.000'.slice(0, fraction.length + 1);
  return zone === '' ? format : `${format}"${zone}"`;
}
