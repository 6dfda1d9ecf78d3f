import type { Scalar } from '@xmltab/core';
import type { SheetColumn } from './cells.js';

const WIDEST = 60;
/** A number or date too wide for its column shows as `###`, and later rows may be longer. */
const NARROWEST = { string: 6, boolean: 7, integer: 8, number: 10, date: 10, datetime: 19 };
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

/** In widths of a digit. Capitals take a little more, and East Asian characters two. */
function widthOf(text: string): number {
  let width = 0;
  for (let at = 0; at < text.length && width < WIDEST; at++) {
    const code = text.charCodeAt(at);
    width += code >= 0x2e80 ? 2 : code >= 0x41 && code <= 0x5a ? 1.25 : 1;
  }
  return width;
}
