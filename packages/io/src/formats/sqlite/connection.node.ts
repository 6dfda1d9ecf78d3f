import { XmltabError } from '@xmltab/core';
import { messageOf, quoted } from '@xmltab/core/internal';
import type { Database, SQLiteValue } from 'node-sqlite3-wasm';
import { yieldToEventLoop } from '../../event-loop.js';
import { loadCommonJs } from '../../load-commonjs.js';
import { numberToText } from '../reading/number.js';
import type { Connection, ExistingColumn } from '../sql/connection.js';
import { identifier, type SqlShape } from '../sql/dialect.js';
import type { SqlTable } from '../sql/table.js';
import {
  createTableSql,
  indexOf,
  JSON_TYPE,
  referenceSql,
  SQLITE,
  typeOfDeclared,
} from './dialect.js';
import { columnDefinitions } from './read/definition.js';

/** The SQLite engine, on a copy of a database that no other program can see. */
export class SqliteConnection implements Connection {
  readonly dialect = SQLITE;

  private constructor(
    private readonly database: Database,
    readonly file: string,
  ) {}

  /** Opens the copy at `path`, with the file at `staged` as the schema `staged`. */
  static async open(path: string, staged: string, file: string): Promise<SqliteConnection> {
    const { default: library } = await loadCommonJs(() => import('node-sqlite3-wasm'));
    const connection = new SqliteConnection(new library.Database(path), file);
    connection.database.function('xmltab_convert', convertValue);
    try {
      // A copy that fails is thrown away, so it needs no journal. With foreign keys on, dropping a
      // table would delete the rows of others that cascade from it.
      for (const setting of ['journal_mode = OFF', 'synchronous = OFF', 'foreign_keys = OFF'])
        await connection.query(`PRAGMA ${setting}`);
      await connection.query('ATTACH $1 AS staged', [staged]);
      await connection.query('BEGIN');
    } catch (error) {
      connection.close();
      throw error;
    }
    return connection;
  }

  close(): void {
    this.database.close();
  }

  async query(sql: string, values: readonly string[] = []): Promise<unknown[][]> {
    await yieldToEventLoop();
    try {
      return this.database.all(sql, [...values]).map((row) => Object.values<unknown>(row));
    } catch (error) {
      throw this.failure(`SQLite refused the load: ${messageOf(error)}.`, error);
    }
  }

  target(table: string): string {
    return `main.${identifier(table)}`;
  }

  async tableNames(): Promise<string[]> {
    const rows = await this.query(
      "SELECT name FROM main.sqlite_schema WHERE type IN ('table', 'view')",
    );
    return rows.map(([name]) => String(name));
  }

  async columnsOf(table: string): Promise<ExistingColumn[]> {
    const rows = await this.query("SELECT name, upper(type) FROM pragma_table_info($1, 'main')", [
      table,
    ]);
    return (rows as [string, string][]).map(([storedAs, declared]) => ({
      storedAs,
      declared,
      type: typeOfDeclared(declared),
      listDepth: declared === JSON_TYPE ? 1 : 0,
    }));
  }

  async createTable(table: SqlTable): Promise<void> {
    await this.query(createTableSql(table));
    const index = indexOf(table);
    if (index) await this.query(index.sql);
  }

  async dropTables(tables: readonly string[]): Promise<void> {
    for (const table of tables) await this.query(`DROP TABLE ${this.target(table)}`);
  }

  dropForeignKey(table: string, parentTable: string): Promise<void> {
    return this.redefine(table, (sql) => sql.replace(referenceSql(parentTable), ''));
  }

  converted(value: string, from: SqlShape, to: SqlShape): string {
    const becomesText = from.type !== to.type && (to.type === 'string' || to.type === 'decimal');
    if (!becomesText && from.listDepth === to.listDepth) return value;
    return `xmltab_convert(${value}, '${from.type}', ${to.listDepth})`;
  }

  /** A column with no affinity keeps any value as it is. */
  fitted(value: string): Promise<string> {
    return Promise.resolve(value);
  }

  async retype(table: string, column: string, from: SqlShape, to: SqlShape): Promise<void> {
    await this.redefine(table, (sql) => {
      const found = columnDefinitions(sql).find(({ name }) => name === column);
      if (found && !found.isRowId)
        return sql.slice(0, found.typeStart) + SQLITE.declare(to) + sql.slice(found.typeEnd);
      throw this.failure(
        `The type of ${quoted(column)} in ${quoted(table)} cannot be widened to ${SQLITE.declare(to)}: it is the table's row id.`,
      );
    });
    const name = identifier(column);
    await this.query(
      `UPDATE ${this.target(table)} SET ${name} = ${this.converted(name, from, to)}`,
    );
  }

  /** ALTER TABLE cannot change a column. Editing the schema can, and keeps indexes, views and triggers. */
  private async redefine(table: string, edit: (sql: string) => string): Promise<void> {
    const [row] = await this.query('SELECT sql FROM main.sqlite_schema WHERE name = $1', [table]);
    const sql = edit(String(row![0]));
    const [version] = await this.query('PRAGMA main.schema_version');
    await this.query('PRAGMA writable_schema = ON');
    await this.query('UPDATE main.sqlite_schema SET sql = $1 WHERE name = $2', [sql, table]);
    await this.query(`PRAGMA main.schema_version = ${Number(version![0]) + 1}`);
    await this.query('PRAGMA writable_schema = RESET');
  }

  private failure(reason: string, cause?: unknown): XmltabError {
    const details = { location: { file: this.file }, hint: 'The database is as it was.', cause };
    return new XmltabError('WRITE_FAILED', reason, details);
  }
}

/** A single value as text, or as the only item of a list. SQLite's own casts would round a double. */
function convertValue(value: SQLiteValue, type: SQLiteValue, listDepth: SQLiteValue): SQLiteValue {
  if (value === null || value instanceof Uint8Array) return value;
  let text = typeof value === 'number' ? numberToText(value) : String(value);
  if (type === 'boolean' && typeof value === 'number') text = String(value !== 0);
  const depth = Number(listDepth);
  if (depth === 0) return text;
  const isString = typeof value === 'string' ? type !== 'decimal' : text.endsWith('INF');
  const item = isString ? JSON.stringify(text) : text;
  return '['.repeat(depth) + item + ']'.repeat(depth);
}
