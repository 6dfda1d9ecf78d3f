import { XmltabError, type Column, type Notice, type Scalar } from '@xmltab/core';
import {
  addCount,
  counted,
  countNotices,
  grouped,
  isDateType,
  isNumberType,
  option,
  phrase,
  quoted,
  set,
  type ByteBuffer,
} from '@xmltab/core/internal';
import { dateTimeFromText, type IsoDateTime } from '../../../iso-date-time.js';
import { columnLetters } from '../../columns.js';
import type { Alterations } from '../../writing/alterations.js';
import { significantDigits } from '../../writing/exact-numbers.js';
import { cut } from '../conventions.js';
import { Markup } from './markup.js';
import {
  dateFormat,
  isSpelledAlike,
  LONGEST_GENERAL,
  MOST_DIGITS,
  numberFormat,
  serialOf,
} from './numbers.js';
import { BOOLEAN_STYLE, HEADER_STYLE, StyleTable, TEXT_STYLE } from './styles.js';

export type SheetColumn = Pick<Column, 'name' | 'type'> & Partial<Pick<Column, 'listDepth'>>;

/** Where a cell is, and the buffer that takes its XML from after `<c r="A1`. */
export interface CellPlace {
  readonly xml: ByteBuffer;
  readonly sheetName: string;
  readonly rowNumber: number;
}

export type CellWriter = (value: Exclude<Scalar, null>) => void;

export type SheetAlterations = Alterations<
  'truncated' | 'datesAsText' | 'longNumbers' | 'decimalsAsText'
>;

export const LONGEST_TEXT = 32_767;

const NEEDS_CARE = /[&<>\0-\x1f\ud800-\udfff\ufffe\uffff]|_x|^ | $/;
/** An `_` needs it where it would start an escape, whose last `_` may come from the next escape. */
const NEEDS_ESCAPE =
  /[&<>\0-\x08\x0b-\x1f\p{Cs}\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}[_\0-\x1f\p{Cs}\ufffe\uffff])/gu;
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
  readonly alterations: SheetAlterations = {
    truncated: new Map(),
    datesAsText: new Map(),
    longNumbers: new Map(),
    decimalsAsText: new Map(),
  };

  readonly textStart: Markup = new Markup(`" s="${TEXT_STYLE}" t="inlineStr"><is><t>`);
  readonly textEnd: Markup = new Markup('</t></is></c>');
  readonly booleanStart: Markup = new Markup(`" s="${BOOLEAN_STYLE}" t="b"><v>`);
  readonly numberStart: Markup = new Markup('"><v>');
  readonly valueEnd: Markup = new Markup('</v></c>');
  /** What precedes the value of a cell with each number format. */
  private readonly starts = new Map<string, Markup>();

  constructor(private readonly truncate: boolean) {}

  notices(): Notice[] {
    const truncated = (count: number): string =>
      `Cut ${counted(count, 'value')} to Excel's limit of ${grouped(LONGEST_TEXT)} characters`;
    const asText = (count: number): string =>
      `Wrote ${counted(count, 'value')} as text, as Excel has no dates before March 1900 or finer than a millisecond`;
    const rounded = (count: number): string =>
      `Excel will round ${counted(count, 'value')} to ${MOST_DIGITS} digits, though the file holds them all`;
    const kept = (count: number): string =>
      `Wrote ${counted(count, 'decimal')} as text, as Excel rounds numbers to ${MOST_DIGITS} digits`;
    const hint = phrase`Keep every digit as text with ${option('type', 'COLUMN=string')}.`;
    return [
      ...countNotices('VALUES_TRUNCATED', 'altered', truncated, this.alterations.truncated),
      ...countNotices('DATES_AS_TEXT', 'info', asText, this.alterations.datesAsText),
      ...countNotices('DECIMALS_AS_TEXT', 'info', kept, this.alterations.decimalsAsText),
      ...countNotices('NUMBERS_PAST_15_DIGITS', 'altered', rounded, this.alterations.longNumbers, {
        hint,
      }),
    ];
  }

  writeHeader({ name }: SheetColumn, index: number, place: CellPlace): void {
    const start = new Markup(`" s="${HEADER_STYLE}" t="inlineStr"><is><t>`);
    this.writeText(place.xml, start, this.fitted(name, name, index, place));
  }

  writerFor(column: SheetColumn, index: number, place: CellPlace): CellWriter {
    const { name } = column;
    const { xml } = place;
    const type = column.listDepth ? 'string' : column.type;
    const writeDate = isDateType(type) ? this.dateWriter(name, xml) : undefined;
    return (value) => {
      if (typeof value === 'boolean')
        return this.writeValue(xml, this.booleanStart, value ? '1' : '0');
      const text = String(value);
      if (type === 'decimal' && isTooLong(text)) {
        addCount(this.alterations.decimalsAsText, name);
        this.writeText(xml, this.textStart, this.fitted(text, name, index, place));
      } else if ((isNumberType(type) || typeof value === 'number') && DECIMAL.test(text)) {
        this.writeNumber(text, name, xml);
      } else if (!writeDate?.(text)) {
        this.writeText(xml, this.textStart, this.fitted(text, name, index, place));
      }
    };
  }

  private writeNumber(text: string, column: string, xml: ByteBuffer): void {
    if (isTooLong(text)) addCount(this.alterations.longNumbers, column);
    const format =
      text.length > LONGEST_GENERAL || text.endsWith('0') ? numberFormat(text) : undefined;
    this.writeValue(
      xml,
      (format === undefined ? undefined : this.startFor(format)) ?? this.numberStart,
      text,
    );
  }

  /** The writer tells whether Excel could hold the text as a date. */
  private dateWriter(column: string, xml: ByteBuffer): (text: string) => boolean {
    let last: IsoDateTime | undefined;
    let start: Markup | undefined;
    return (text) => {
      const dateTime = dateTimeFromText(text);
      if (!dateTime) return false;
      const serial = serialOf(dateTime);
      if (serial !== undefined && !(last && isSpelledAlike(dateTime, last))) {
        last = dateTime;
        start = this.startFor(dateFormat(dateTime));
      }
      if (serial === undefined || start === undefined) {
        addCount(this.alterations.datesAsText, column);
        return false;
      }
      this.writeValue(xml, start, String(serial));
      return true;
    };
  }

  private writeValue(xml: ByteBuffer, start: Markup, value: string): void {
    start.addTo(xml);
    xml.addText(value);
    this.valueEnd.addTo(xml);
  }

  private writeText(xml: ByteBuffer, start: Markup, text: string): void {
    start.addTo(xml);
    if (NEEDS_CARE.test(text)) {
      if (/^\s|\s$|\n/.test(text)) {
        // The attribute goes before the `>` that was just written.
        xml.size--;
        xml.addText(' xml:space="preserve">');
      }
      text = text.replace(NEEDS_ESCAPE, escape);
    }
    xml.addText(text);
    this.textEnd.addTo(xml);
  }

  /** What precedes a value with this number format, unless the workbook has no room for another. */
  startFor(format: string): Markup | undefined {
    if (!this.starts.has(format)) {
      const style = this.styles.addFormat(format);
      if (style !== undefined) this.starts.set(format, new Markup(`" s="${style}"><v>`));
    }
    return this.starts.get(format);
  }

  private fitted(text: string, column: string, index: number, place: CellPlace): string {
    if (text.length <= LONGEST_TEXT) return text;
    if (!this.truncate) {
      throw new XmltabError(
        'UNWRITABLE_VALUE',
        `Cell ${columnLetters(index)}${place.rowNumber} of sheet ${quoted(place.sheetName)}, in column ${quoted(column)}, ` +
          `has ${grouped(text.length)} characters, and Excel holds ${grouped(LONGEST_TEXT)}.`,
        {
          hint: phrase`Cut such values with ${set({ truncate: true })}, or choose another ${option('format')}.`,
        },
      );
    }
    addCount(this.alterations.truncated, column);
    return cut(text, LONGEST_TEXT);
  }
}

/** Whether Excel would round a number. */
function isTooLong(text: string): boolean {
  return text.length > MOST_DIGITS && significantDigits(text).length > MOST_DIGITS;
}

function escape(character: string): string {
  return (
    REFERENCES[character] ??
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`
  );
}
