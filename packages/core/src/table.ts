import type { Notice } from './notice.js';

export type ColumnType =
  'integer' | 'number' | 'decimal' | 'boolean' | 'date' | 'datetime' | 'string';

export type NameStyle = 'dots' | 'path' | 'snake' | 'leaf';
export type NestedMode = 'flatten' | 'skip' | 'text' | 'xml' | 'pack';
export type FieldKinds = 'all' | 'tags' | 'attributes';

/** What a writer needs to know of a column beyond its type. */
export interface ColumnFacts {
  /**
   * For a decimal: the most digits in all, and after the point, as in SQL's `DECIMAL(38, 2)`.
   * A column has both or, where a mapping sets no bounds, neither.
   */
  readonly precision?: number;
  readonly scale?: number;
  /** For a datetime, with `exact`: every value has a zone, and is stored as an instant. */
  readonly instant?: boolean;
}

export interface Column extends ColumnFacts {
  readonly name: string;
  /** Where the values come from, as an XPath relative to the record. */
  readonly path: string;
  readonly type: ColumnType;
  /** 0 for single values, 1 for lists, 2 for lists of lists. */
  readonly listDepth: number;
  /** With `categorical`, the distinct values of a string column, sorted. */
  readonly levels?: readonly string[];
}

/** One value. Dates and datetimes are ISO 8601 strings, so none depends on a time zone. A decimal is a string too. */
export type Scalar = string | number | boolean | null;

export type Cell = Scalar | Cell[];

export type Row = Record<string, Cell>;

/** `Item` is what the caller knows its rows to be. Nothing checks it. */
export interface Table<Item = Row> {
  readonly columns: Column[];
  readonly rows: Item[];
  readonly notices: Notice[];
}
