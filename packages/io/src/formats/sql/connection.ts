import {
  CATALOG_COLUMNS,
  catalogFromRows,
  catalogOf,
  catalogRows,
  type Catalog,
  type LoadedTables,
} from './catalog.js';
import type { Dialect, SqlShape, SqlType } from './dialect.js';
import { CATALOG_TABLE } from './names.js';
import type { SqlTable } from './table.js';

/** A column as the database describes it. */
export interface ExistingColumn {
  readonly storedAs: string;
  readonly declared: string;
  /** Absent for a type that no load would have given it. */
  readonly type: SqlType | undefined;
  readonly listDepth: number;
}

/** An open transaction. Tables and columns go by their stored names, and `source` and `value` are SQL. */
export interface Connection {
  readonly dialect: Dialect;
  /** The database, as errors name it. */
  readonly file: string;
  /** Runs one statement, in which `$1` and so on stand for `values`. */
  query(sql: string, values?: readonly string[]): Promise<unknown[][]>;
  /** A table's name as SQL. */
  target(table: string): string;
  /** The tables and views. */
  tableNames(): Promise<string[]>;
  columnsOf(table: string): Promise<ExistingColumn[]>;
  /** Creates a table with its keys and index. */
  createTable(table: SqlTable): Promise<void>;
  dropTables(tables: readonly string[]): Promise<void>;
  dropForeignKey(table: string, parentTable: string): Promise<void>;
  /** `value` in a wider type, or in a list. */
  converted(value: string, from: SqlShape, to: SqlShape): string;
  /** `value` for a column of a foreign type, or nothing if that would alter a row of `source`. */
  fitted(
    value: string,
    from: SqlShape,
    to: ExistingColumn,
    source: string,
  ): Promise<string | undefined>;
  /** Gives a column another type, and converts its values. */
  retype(table: string, column: string, from: SqlShape, to: SqlShape): Promise<void>;
}

export async function readCatalog(
  connection: Connection,
  names: readonly string[],
): Promise<Catalog> {
  if (!names.includes(CATALOG_TABLE)) return new Map();
  const rows = await connection.query(
    `SELECT table_name, details FROM ${connection.target(CATALOG_TABLE)}`,
  );
  return catalogOf(names, catalogFromRows(rows, connection.file));
}

/** Replaces what the catalog says of the tables, and of those that were `dropped`. */
export async function writeCatalog(
  connection: Connection,
  loaded: LoadedTables,
  { catalog: older, dropped }: { readonly catalog: Catalog; readonly dropped: readonly string[] },
): Promise<void> {
  const rows = catalogRows(loaded, older);
  const catalog = connection.target(CATALOG_TABLE);
  if (!(await connection.tableNames()).includes(CATALOG_TABLE)) {
    if (rows.length === 0) return;
    await connection.query(`CREATE TABLE ${catalog} ${CATALOG_COLUMNS}`);
  }
  for (const name of new Set([...dropped, ...loaded.tables.map(({ storedAs }) => storedAs)]))
    await connection.query(`DELETE FROM ${catalog} WHERE table_name = $1`, [name]);
  for (const row of rows) await connection.query(`INSERT INTO ${catalog} VALUES ($1, $2)`, row);
}
