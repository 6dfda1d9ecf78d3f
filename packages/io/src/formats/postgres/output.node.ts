// A load is one transaction. Its rows are copied straight into new tables, or else into temporary
// ones from which they are appended.
import type { Notice } from '@xmltab/core';
import type { Layout } from '@xmltab/core/internal';
import { TempFile } from '../../disk/temp-file.js';
import type { ContainerOutput } from '../format.js';
import { appendTables } from '../sql/append.js';
import { readCatalog, writeCatalog } from '../sql/connection.js';
import { identifier } from '../sql/dialect.js';
import { applyIfExists, type Existing } from '../sql/if-exists.js';
import { CATALOG_TABLE, tableNameFor } from '../sql/names.js';
import type { DatabaseOutput } from '../sql/output.js';
import {
  columnLabel,
  fitNotices,
  sqlTableOf,
  type SqlColumn,
  type SqlTable,
} from '../sql/table.js';
import type { TableContainer, TableWriter } from '../writing/table-writer.js';
import { AlteredTimes } from './altered-times.js';
import { PostgresConnection } from './connection.node.js';
import { CopyWriter } from './copy-writer.js';
import { POSTGRES } from './dialect.js';

export async function openPostgresOutput(
  url: string,
  signal: AbortSignal | undefined,
): Promise<DatabaseOutput> {
  const connection = await PostgresConnection.open(url, 'write', signal);
  return {
    file: connection.file,
    createTempFile: () => new TempFile(),
    catalog: async () => readCatalog(connection, await connection.tableNames()),
    openContainer: (output) => Promise.resolve(new PostgresLoad(connection, output)),
    close: () => connection.session.close(),
  };
}

class PostgresLoad implements TableContainer {
  private existing: Existing | undefined;
  private readonly tables: SqlTable[] = [];
  /** The SQL name of the table that each one's rows were copied to. */
  private readonly filled: string[] = [];
  private readonly times = new AlteredTimes();

  constructor(
    private readonly connection: PostgresConnection,
    private readonly output: ContainerOutput,
  ) {}

  async addTable(name: string, layout: Layout): Promise<{ storedAs: string; writer: TableWriter }> {
    const { connection } = this;
    const { mapping, settings } = this.output;
    const existing = (this.existing ??= await this.begin(
      mapping?.tables.map((each) => each.name) ?? [name],
    ));
    const table = withInstants(sqlTableOf(name, layout, POSTGRES, mapping));
    const into =
      existing.tables.size > 0
        ? `pg_temp.staged_${this.filled.length}`
        : connection.target(table.storedAs);
    await connection.createBare(into, table);
    const copy = await connection.session.copy(`COPY ${into} FROM STDIN`);
    const rows = new CopyWriter(copy, { layout, settings }, table, this.times);
    const end = async (): Promise<Notice[]> => {
      const notices = await rows.end();
      await copy.end();
      this.tables.push(await this.withoutIdleZones(table, into));
      this.filled.push(into);
      return notices;
    };
    return { storedAs: table.storedAs, writer: { write: (batch) => rows.write(batch), end } };
  }

  async end(mapping?: string): Promise<Notice[]> {
    const { connection, existing, tables } = this;
    if (!existing) return [];
    const loaded = { tables, mapping };
    const notices = [...this.times.notices(), ...existing.notices];
    if (existing.tables.size === 0) for (const table of tables) await connection.addKeys(table);
    // Two loads into different tables could else both create the catalog.
    if (!(await connection.tableNames()).includes(CATALOG_TABLE))
      await connection.takeTurn([CATALOG_TABLE]);
    if (existing.tables.size > 0) {
      notices.push(...(await appendTables(connection, loaded, this.filled, existing)));
    } else {
      await writeCatalog(connection, loaded, existing);
      notices.push(...fitNotices(tables, POSTGRES));
    }
    await connection.session.commit();
    return notices;
  }

  private async begin(names: readonly string[]): Promise<Existing> {
    const { connection, output } = this;
    const stored = names.map((name) => tableNameFor(name, POSTGRES));
    // At this level, each statement sees what the load before this one has committed.
    await connection.query('BEGIN ISOLATION LEVEL READ COMMITTED');
    await connection.takeTurn(stored);
    return applyIfExists(connection, stored, output.mapping !== undefined, output.options.ifExists);
  }

  /** Turns the columns in which no time named a zone into plain timestamps. In UTC that rewrites no row. */
  private async withoutIdleZones(table: SqlTable, into: string): Promise<SqlTable> {
    const isIdle = ({ type, name, source }: SqlColumn): boolean =>
      type === 'instant' && !source?.instant && !this.times.zoned.has(columnLabel(table, name));
    const columns = table.columns.map((column): SqlColumn =>
      isIdle(column) ? { ...column, type: 'datetime' } : column,
    );
    const changes = columns
      .filter((column, index) => column !== table.columns[index])
      .map(
        (column) => `ALTER COLUMN ${identifier(column.storedAs)} TYPE ${POSTGRES.declare(column)}`,
      );
    if (changes.length > 0)
      await this.connection.query(`ALTER TABLE ${into} ${changes.join(', ')}`);
    return { ...table, columns };
  }
}

/** Whether times have zones is known only once they are written, so they all start as instants. */
function withInstants(table: SqlTable): SqlTable {
  const columns = table.columns.map((column): SqlColumn =>
    column.type === 'datetime' && column.listDepth < POSTGRES.jsonDepth
      ? { ...column, type: 'instant' }
      : column,
  );
  return { ...table, columns };
}
