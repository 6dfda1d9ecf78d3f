import type { Style } from 'exceljs';

/** Excel holds a little over 200 number formats, depending on its language. */
const MOST_FORMATS = 200;

/** The ids of the styles that every workbook has, in the order of `StyleTable.styles`. */
export const HEADER_STYLE = 1;
export const TEXT_STYLE = 2;

/** A workbook's cell styles. An id is an index plus one, since 0 is the default style. */
export class StyleTable {
  readonly styles: Partial<Style>[] = [
    {
      font: { name: 'Calibri', size: 11, bold: true },
      fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFE8EDF3' } },
    },
    // In the Text format, `007` stays as it is even when someone edits the cell.
    { numFmt: '@' },
  ];
  private readonly ids = new Map<string, number>();

  /** The style with a number format, or `undefined` if the workbook has no room for another. */
  withFormat(numFmt: string): number | undefined {
    if (!this.ids.has(numFmt) && this.ids.size < MOST_FORMATS) {
      this.ids.set(numFmt, this.styles.push({ numFmt }));
    }
    return this.ids.get(numFmt);
  }
}
