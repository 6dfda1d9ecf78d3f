import type { Style, Worksheet } from 'exceljs';
import { loadCommonJs } from '../../../load-commonjs.js';

/** What exceljs is told about a sheet. */
export interface SheetPlan {
  readonly name: string;
  readonly widths: readonly number[];
  readonly isHidden: boolean;
}

/** The XML of a sheet before and after its rows. */
export interface SheetFrame {
  readonly head: string;
  tail(filterRange: string | undefined): Promise<string>;
}

/**
 * exceljs lays a workbook out: its sheets, views, styles and package parts. Rows go between a
 * sheet's head and tail as ready XML, because its cell objects take about three times as long, write
 * text as if it were a formula's result, and do not escape all that must be escaped.
 */
export interface WorkbookLayout {
  openSheet(plan: SheetPlan): Promise<SheetFrame>;
  /** Every part but the sheets, by its path. Each style's id is its index plus one. */
  otherParts(styles: readonly Partial<Style>[]): Promise<Map<string, string>>;
}

export type SheetOptions = Partial<Pick<Worksheet, 'state' | 'views'>>;

/** A fixed date, so that the same table always gives the same bytes. */
export const PROPERTIES: {
  creator: string;
  lastModifiedBy: string;
  created: Date;
  modified: Date;
} = {
  creator: 'xmltab',
  lastModifiedBy: 'xmltab',
  created: /* @__PURE__ */ new Date('2000-01-01T00:00:00Z'),
  modified: /* @__PURE__ */ new Date('2000-01-01T00:00:00Z'),
};

export function sheetOptions({ isHidden }: SheetPlan): SheetOptions {
  return isHidden ? { state: 'hidden' } : { views: [{ state: 'frozen', ySplit: 1 }] };
}

export async function loadExcel(): Promise<typeof import('exceljs')> {
  return (await loadCommonJs(() => import('exceljs'))).default;
}
