import type { Style } from 'exceljs';
import { BOOLEAN_FORMAT } from '../conventions.js';

/** Excel holds a little over 200 number formats, depending on its language. */
const MOST_FORMATS = 200;

/** The ids of the styles that every workbook has, in the order of `StyleTable.styles`. */
export const HEADER_STYLE = 1;
export const TEXT_STYLE = 2;
export const BOOLEAN_STYLE = 3;

/** A workbook's cell styles. An id is an index plus one, since 0 is the default style. */
export class StyleTable {
  readonly styles: Partial<Style>[] = [
    {
      font: { name: 'Calibri', size: 11, bold: true },
      fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFE8EDF3' } },
    },
    // In the Text format, `007` stays as it is even when someone edits the cell.
    { numFmt: '@' },
    { numFmt: BOOLEAN_FORMAT },
  ];

  /** The number formats that have been added, in order. */
  readonly formats: string[] = [];

  /** Adds a style with a number format, or gives `undefined` if there is no room for another. */
  addFormat(numFmt: string): number | undefined {
    if (this.styles.length >= MOST_FORMATS) return undefined;
    this.formats.push(numFmt);
    return this.styles.push({ numFmt });
  }
}
