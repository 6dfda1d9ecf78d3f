import type { Cell } from '@xmltab/core';
import type { StoredTable } from '../read-options.js';
import { numberToText } from '../reading/number.js';
import { readCatalog, type ExistingColumn } from '../sql/connection.js';
import { identifier } from '../sql/dialect.js';
import { storedTables, type RawTable } from '../sql/stored-tables.js';
import { PostgresConnection } from './connection.node.js';
import { JSON_TYPE } from './dialect.js';

const BATCH_ROWS = 1000;

/** The tables at an address. A connection is open only while some of them are being read. */
export function postgresTables(
  url: string,
  { table: wanted, signal }: { readonly table?: string; readonly signal?: AbortSignal },
): Promise<StoredTable[]> {
  const snapshot = new Snapshot(url, signal);
  return snapshot.use(async (connection) => {
    const names = await connection.tableNames();
    const catalog = await readCatalog(connection, names);
    return storedTables(
      connection.file,
      names,
      catalog,
      wanted,
      async (name): Promise<RawTable> => {
        const columns = await connection.columnsOf(name);
        const order = (await primaryKeyOf(connection, name)).map((key) => `t.${identifier(key)}`);
        const from = `${connection.target(name)} t${order.length > 0 ? ` ORDER BY ${order.join(', ')}` : ''}`;
        const select = `SELECT ${columns.map(asText).join(', ')} FROM ${from}`;
        const readers = columns.map(cellReader);
        return {
          name,
          columns: columns.map((column) => ({ name: column.storedAs, isJson: isJson(column) })),
          async *read() {
            for await (const rows of snapshot.rowsOf(select))
              yield rows.map((row) =>
                row.map((text, at) => (text === null ? null : readers[at]!(text))),
              );
          },
        };
      },
    );
  });
}

/** One connection for all the tables that are read at a time, so that they show the same moment. */
class Snapshot {
  private opening: Promise<PostgresConnection> | undefined;
  private users = 0;
  private cursors = 0;

  constructor(
    private readonly url: string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async use<Result>(work: (connection: PostgresConnection) => Promise<Result>): Promise<Result> {
    try {
      return await work(await this.acquire());
    } finally {
      await this.release();
    }
  }

  async *rowsOf(select: string): AsyncGenerator<(string | null)[][]> {
    try {
      const connection = await this.acquire();
      const cursor = `rows_${++this.cursors}`;
      await connection.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${select}`);
      for (;;) {
        const rows = await connection.query(`FETCH ${BATCH_ROWS} FROM ${cursor}`);
        if (rows.length === 0) return;
        yield rows;
      }
    } finally {
      await this.release();
    }
  }

  private acquire(): Promise<PostgresConnection> {
    this.users++;
    return (this.opening ??= PostgresConnection.open(this.url, 'read', this.signal).then(
      async (connection) => {
        await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
        return connection;
      },
    ));
  }

  private async release(): Promise<void> {
    if (--this.users > 0) return;
    const { opening } = this;
    this.opening = undefined;
    await (await opening?.catch(() => undefined))?.session.close();
  }
}

async function primaryKeyOf(connection: PostgresConnection, table: string): Promise<string[]> {
  const rows = await connection.query(
    `SELECT attname FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
     WHERE conrelid = $1::regclass AND contype = 'p' ORDER BY array_position(conkey, attnum)`,
    [connection.target(table)],
  );
  return rows.map(([name]) => name!);
}

function isJson({ declared }: ExistingColumn): boolean {
  return declared === JSON_TYPE || declared.endsWith('[]');
}

/** As JSON spells it, which for a time is as XML does. */
function asText(column: ExistingColumn): string {
  const value = `t.${identifier(column.storedAs)}`;
  if (column.declared === 'double precision[]')
    return `replace(to_json(${value})::text, 'Infinity', 'INF')`;
  if (!column.declared.startsWith('timestamp'))
    return isJson(column) ? `to_json(${value})::text` : `${value}::text`;
  return `replace(to_json(${value}) #>> '{}', '+00:00', 'Z')`;
}

function cellReader({ type, listDepth }: ExistingColumn): (text: string) => Cell {
  if (listDepth === 0 && type === 'boolean') return (text) => text === 'true';
  if (listDepth === 0 && type === 'number') return (text) => numberToText(Number(text));
  return (text) => text;
}
