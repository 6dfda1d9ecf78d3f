import { XmltabError } from '@xmltab/core';
import type { Direction } from '../format.js';
import type { Connection, ExistingColumn } from '../sql/connection.js';
import { identifier, type SqlShape } from '../sql/dialect.js';
import { columnDefinition, type SqlTable } from '../sql/table.js';
import { POSTGRES, shapeOfDeclared } from './dialect.js';
import { Session } from './session.node.js';

/** The tables of a session's current schema. */
export class PostgresConnection implements Connection {
  readonly dialect = POSTGRES;

  private constructor(
    readonly session: Session,
    private readonly schema: string,
  ) {}

  static async open(
    url: string,
    direction: Direction,
    signal?: AbortSignal,
  ): Promise<PostgresConnection> {
    const session = await Session.open(url, direction, signal);
    try {
      const [row] = await session.query('SELECT current_schema()');
      if (row![0]) return new PostgresConnection(session, row![0]);
      throw new XmltabError('INVALID_OPTION', 'No schema on the search path exists.', {
        location: { file: session.file },
        hint: 'Create it first, with CREATE SCHEMA.',
      });
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  get file(): string {
    return this.session.file;
  }

  query(sql: string, values?: readonly string[]): Promise<(string | null)[][]> {
    return this.session.query(sql, values);
  }

  target(table: string): string {
    return `${identifier(this.schema)}.${identifier(table)}`;
  }

  /** Waits for any other load that has taken the turn of one of these tables, which need not exist. */
  async takeTurn(tables: readonly string[]): Promise<void> {
    for (const table of tables.toSorted())
      await this.query("SELECT pg_advisory_xact_lock(hashtext('xmltab'), hashtext($1))", [
        this.target(table),
      ]);
  }

  async tableNames(): Promise<string[]> {
    const rows = await this.query(
      `SELECT relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
       WHERE nspname = $1 AND relkind IN ('r', 'p', 'v', 'm', 'f') ORDER BY c.oid`,
      [this.schema],
    );
    return rows.map(([name]) => name!);
  }

  async columnsOf(table: string): Promise<ExistingColumn[]> {
    const rows = await this.query(
      `SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute
       WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
      [this.target(table)],
    );
    return (rows as [string, string][]).map(([storedAs, declared]) => ({
      storedAs,
      declared,
      type: undefined,
      listDepth: 0,
      ...shapeOfDeclared(declared),
    }));
  }

  async createTable(table: SqlTable): Promise<void> {
    await this.createBare(this.target(table.storedAs), table);
    await this.addKeys(table);
  }

  /** Creates a table without keys, under a name that is SQL. */
  async createBare(name: string, { columns }: SqlTable): Promise<void> {
    const definitions = columns.map((column) => columnDefinition(column, POSTGRES));
    await this.query(`CREATE TABLE ${name} (${definitions.join(', ')})`);
  }

  async addKeys({ storedAs, id, parent, references }: SqlTable): Promise<void> {
    const table = this.target(storedAs);
    if (id) await this.query(`ALTER TABLE ${table} ADD PRIMARY KEY (${identifier(id.storedAs)})`);
    if (!parent) return;
    const column = identifier(parent.storedAs);
    await this.query(`CREATE INDEX ON ${table} (${column})`);
    if (references !== undefined)
      await this.query(
        `ALTER TABLE ${table} ADD FOREIGN KEY (${column}) REFERENCES ${this.target(references)}`,
      );
  }

  /** Not `CASCADE`: a view or another table that depends on one of them stops the load. */
  async dropTables(tables: readonly string[]): Promise<void> {
    await this.query(`DROP TABLE ${tables.map((table) => this.target(table)).join(', ')}`);
  }

  async dropForeignKey(table: string, parentTable: string): Promise<void> {
    const rows = await this.query(
      'SELECT conname FROM pg_constraint WHERE conrelid = $1::regclass AND confrelid = $2::regclass',
      [this.target(table), this.target(parentTable)],
    );
    for (const [name] of rows)
      await this.query(`ALTER TABLE ${this.target(table)} DROP CONSTRAINT ${identifier(name!)}`);
  }

  converted(value: string, from: SqlShape, to: SqlShape): string {
    const item = { type: to.type, listDepth: from.listDepth };
    // A cast through text keeps every digit of a double, and JSON spells a time with its `T`.
    const isTime = from.listDepth === 0 && (from.type === 'datetime' || from.type === 'instant');
    const text = isTime ? `(to_json(${value}) #>> '{}')` : `${value}::text`;
    let result = from.type === to.type ? value : `${text}::${POSTGRES.declare(item)}`;
    if (from.listDepth === to.listDepth) return result;
    if (to.listDepth === 1) result = `ARRAY[${result}]`;
    else result = 'jsonb_build_array('.repeat(to.listDepth) + result + ')'.repeat(to.listDepth);
    return `CASE WHEN ${value} IS NOT NULL THEN ${result} END`;
  }

  /** A cast may round a number or cut a text in silence, so each value must survive the way back. */
  async fitted(
    value: string,
    from: SqlShape,
    { declared }: ExistingColumn,
    source: string,
  ): Promise<string | undefined> {
    const cast = `${value}::text::${declared}`;
    const back = `${cast}::text::${POSTGRES.declare(from)}`;
    const altered = await this.query(
      `SELECT 1 FROM ${source} WHERE ${back} IS DISTINCT FROM ${value} LIMIT 1`,
    );
    return altered.length === 0 ? cast : undefined;
  }

  async retype(table: string, column: string, from: SqlShape, to: SqlShape): Promise<void> {
    const name = identifier(column);
    const change = `TYPE ${POSTGRES.declare(to)} USING ${this.converted(name, from, to)}`;
    await this.query(`ALTER TABLE ${this.target(table)} ALTER COLUMN ${name} ${change}`);
  }
}
