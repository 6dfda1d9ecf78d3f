import type { ColumnType } from '@xmltab/core';

/** `instant` is a datetime in a column that stores a point in time rather than the clock's reading. */
export type SqlType = ColumnType | 'instant';

/** What a column holds. */
export interface SqlShape {
  readonly type: SqlType;
  readonly listDepth: number;
}

/** One database's rules for names and types. */
export interface Dialect {
  readonly label: string;
  readonly mostColumns: number;
  /** In bytes of UTF-8. */
  readonly longestName: number;
  readonly reservedTables?: RegExp;
  readonly reservedColumns?: RegExp;
  /** Lists of this depth and more are stored as JSON. */
  readonly jsonDepth: number;
  /** Two names are one to the database if they fold to the same text. */
  fold(name: string): string;
  /** The type as `CREATE TABLE` spells it. */
  declare(shape: SqlShape): string;
}

/** A name as SQL. This is the only way that a user's text enters a statement. */
export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
