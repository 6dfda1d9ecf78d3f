import type { RowSource } from '../source/locate.js';
import type { KeptTable } from './kept-table.js';

/** The rows of a table, or those that a query chose from it. */
export interface Rows {
  readonly table: KeptTable;
  readonly source: RowSource;
  readonly count: number;
  /** The row of the table that is shown in this place. */
  readonly rowAt: (index: number) => number;
}
