import type { Cursor } from './cursor.js';

/** The active cell, and the opposite corner of the cells that are selected with it. */
export interface CellSelection {
  readonly cursor: Cursor;
  readonly end: Cursor;
}

/** The top left and bottom right of some cells. */
export interface CellRange {
  readonly first: Cursor;
  readonly last: Cursor;
}

export function rangeOf({ cursor, end }: CellSelection): CellRange {
  return {
    first: { row: Math.min(cursor.row, end.row), column: Math.min(cursor.column, end.column) },
    last: { row: Math.max(cursor.row, end.row), column: Math.max(cursor.column, end.column) },
  };
}

export function isInRange({ row, column }: Cursor, { first, last }: CellRange): boolean {
  return row >= first.row && row <= last.row && column >= first.column && column <= last.column;
}

/** Whether a grid that ends at `last` has this cell. */
export function isInside(cell: Cursor, last: Cursor): boolean {
  return isInRange(cell, { first: { row: 0, column: 0 }, last });
}
