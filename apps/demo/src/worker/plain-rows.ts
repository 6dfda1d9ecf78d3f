// Rows that are held as arrays of values, on their way to the grid.
import type { Cell } from '@xmltab/core';
import { PAGE_ROWS, pageOf, type PreviewTable, type Shown } from '../jobs/protocol.js';

type Rows = readonly (readonly Cell[])[];

/** How many such rows a table keeps. They take far more memory than the engine's batches. */
export const MOST_PLAIN_ROWS = 2000;

/** What is shown of one cell. */
const MOST_CHARACTERS = 2000;
const MOST_ITEMS = 100;

export function plainTable({
  name,
  columns,
  rowCount,
  rows,
}: Pick<PreviewTable, 'name' | 'columns' | 'rowCount'> & { rows: Rows }): PreviewTable {
  const [firstRows, lastRows] = [plainPage(rows, 0), plainPage(rows, pageOf(rows.length - 1))];
  return { name, columns, rowCount, keptCount: rows.length, firstRows, lastRows };
}

export function plainPage(rows: Rows, page: number): Shown[][] {
  return rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map((row) => row.map(shown));
}

export function shown(cell: Cell): Shown {
  if (cell === null) return null;
  if (Array.isArray(cell)) {
    return [...cell.slice(0, MOST_ITEMS).map(shown), ...(cell.length > MOST_ITEMS ? ['…'] : [])];
  }
  const text = String(cell);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}
