import type { Notice } from './notice.js';
import type { Cell } from './table.js';

/** A run of rows read from a stored table. */
export interface SourceRows {
  /** Cells in header order. `null` is an absent cell and `''` an empty one. */
  readonly rows: readonly (readonly Cell[])[];
  /** The number by which the user finds each row: its line in a text file, its row in a sheet. */
  readonly numbers: readonly number[];
}

/** A stored table on its way back to XML: `@xmltab/io` reads it and `@xmltab/reverse` takes it. */
export interface TableSource {
  /** The sheet's name, or the file's name without its folder and extension. */
  readonly name: string;
  /** The file to name in errors. */
  readonly file?: string;
  readonly header: readonly string[];
  /** Whether the format has no arrays, so that a list is one text cell. */
  readonly listsAsText: boolean;
  /** Reads the rows from the start. A table from a file can be read more than once. */
  read(): AsyncIterable<SourceRows>;
  /** What reading skipped or guessed; complete once `read` has run to its end. */
  readonly notices: readonly Notice[];
}
