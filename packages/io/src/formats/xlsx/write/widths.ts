import type { Scalar } from '@xmltab/core';
import { textWidth } from '@xmltab/core/internal';
import type { SheetColumn } from './cells.js';

const WIDEST = 60;
/** A number or date too wide for its column shows as `###`, and later rows may be longer. */
const NARROWEST = {
  string: 6,
  boolean: 7,
  integer: 8,
  number: 10,
  decimal: 10,
  date: 10,
  datetime: 19,
};
const FILTER_BUTTON = 2.5;
const MARGIN = 1.5;

/** Column widths that fit the header and a sample of rows. */
export function fittedWidths(
  columns: readonly SheetColumn[],
  sample: readonly (readonly Scalar[])[],
): number[] {
  return columns.map(({ name, type }, index) => {
    let width = Math.max(NARROWEST[type], widthOf(name) * 1.1 + FILTER_BUTTON);
    for (const row of sample) width = Math.max(width, widthOf(String(row[index] ?? '')));
    return Math.min(WIDEST, Math.ceil(width + MARGIN));
  });
}

/** In widths of a digit, than which capitals are a little wider. */
function widthOf(text: string): number {
  const start = text.slice(0, WIDEST);
  return textWidth(start) + (start.match(/[A-Z]/g)?.length ?? 0) / 4;
}
