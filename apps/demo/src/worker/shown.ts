// Rows on their way to the grid.
import type { Cell } from '@xmltab/core';
import { pageOf, type PreviewTable, type Shown } from '../jobs/protocol.js';

/** What is shown of one cell. */
const MOST_CHARACTERS = 2000;
const MOST_ITEMS = 100;

export function shown(cell: Cell): Shown {
  if (cell === null) return null;
  if (Array.isArray(cell)) {
    return [...cell.slice(0, MOST_ITEMS).map(shown), ...(cell.length > MOST_ITEMS ? ['…'] : [])];
  }
  const text = String(cell);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** The pages that travel with a table. */
export function outerPages(
  keptCount: number,
  page: (index: number) => Shown[][],
): Pick<PreviewTable, 'keptCount' | 'firstRows' | 'lastRows'> {
  return { keptCount, firstRows: page(0), lastRows: page(pageOf(Math.max(0, keptCount - 1))) };
}
