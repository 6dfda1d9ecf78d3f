import type { Cursor } from './cursor.js';

/** What is wrong with some of a grid's cells. Rows and columns are indexes into the table. */
export interface Marks {
  /** The fault of a cell, in words, if it has one. */
  readonly faultAt: (row: number, column: number) => string | undefined;
  /** The number that a row has in the user's spreadsheet, where the fault is to be mended. */
  readonly numberOf: (row: number) => number;
  /** The grid goes to this cell whenever it is another object. */
  readonly target?: Cursor;
}
