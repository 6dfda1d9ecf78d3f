// Moves rows from staging tables into the tables of a database, which it extends to hold them.
import { parseMapping, XmltabError, type Notice } from '@xmltab/core';
import { listNotices, option, phrase, quoted, set } from '@xmltab/core/internal';
import type { CatalogEntry, LoadedTables } from './catalog.js';
import { writeCatalog, type Connection, type ExistingColumn } from './connection.js';
import { identifier, type SqlShape, type SqlType } from './dialect.js';
import type { Existing } from './if-exists.js';
import { joinedMapping } from './joined-mapping.js';
import { columnNamesFor, tableNameFor } from './names.js';
import {
  columnDefinition,
  fitNotices,
  soleParentOf,
  type SqlColumn,
  type SqlTable,
} from './table.js';

/** Each type holds the values of those before it. Any other pair widens to text. */
const WIDENINGS: readonly (readonly SqlType[])[] = [
  ['integer', 'number', 'decimal'],
  ['date', 'datetime'],
];

/** `sources` has the SQL name of each table's staging table. */
export async function appendTables(
  connection: Connection,
  loaded: LoadedTables,
  sources: readonly string[],
  existing: Existing,
): Promise<Notice[]> {
  const { dialect, file } = connection;
  const root = loaded.tables[0]!.storedAs;
  const older = existing.catalog.get(root)?.mapping;
  const mapping =
    older && loaded.mapping ? joinedMapping(older, loaded.mapping, file) : loaded.mapping;
  const before = older === undefined ? undefined : parseMapping(older, file);
  const after = mapping === undefined ? undefined : parseMapping(mapping, file);
  const append = new Append(connection, await idShift(connection, loaded, sources, existing));
  const tables: SqlTable[] = [];
  for (const [index, table] of loaded.tables.entries()) {
    const storedAs = existing.tables.get(dialect.fold(table.storedAs));
    if (storedAs === undefined) await connection.createTable(table);
    const parent = soleParentOf(before, table.name);
    if (
      storedAs !== undefined &&
      parent !== undefined &&
      parent !== soleParentOf(after, table.name)
    )
      await connection.dropForeignKey(storedAs, tableNameFor(parent, dialect));
    const entry = storedAs === undefined ? undefined : existing.catalog.get(storedAs);
    tables.push(await append.table(table, sources[index]!, storedAs, entry));
  }
  await writeCatalog(connection, { tables, mapping }, existing);
  return [...fitNotices(tables, dialect), ...append.notices()];
}

/** What to add to each new id, so that they all come after those in the database. */
async function idShift(
  connection: Connection,
  { tables }: LoadedTables,
  sources: readonly string[],
  existing: Existing,
): Promise<bigint> {
  const id = tables[0]!.id;
  if (!id) return 0n;
  const bounds = async (which: 'min' | 'max', from: readonly string[]): Promise<bigint[]> => {
    const found: bigint[] = [];
    for (const table of from) {
      const [row] = await connection.query(
        `SELECT ${which}(${identifier(id.storedAs)}) FROM ${table}`,
      );
      if (row![0] !== null) found.push(BigInt(row![0] as string | number));
    }
    return found.sort((a, b) => Number(a - b));
  };
  const targets = [...existing.tables.values()].map((name) => connection.target(name));
  const last = (await bounds('max', targets)).at(-1) ?? 0n;
  const first = (await bounds('min', sources))[0] ?? 1n;
  return last < first ? 0n : last - first + 1n;
}

/** A staging table and the table that its rows go to. */
interface Pair {
  readonly source: string;
  readonly storedAs: string;
}

class Append {
  private readonly added: string[] = [];
  private readonly widened: string[] = [];
  private readonly respelled: string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly shift: bigint,
  ) {}

  notices(): Notice[] {
    const hint = phrase`To keep their spelling, load every file with ${option('type', 'COLUMN=string')}.`;
    const lead = 'Numbers that were turned into text lost any trailing zeros and separators:';
    return [
      ...listNotices('COLUMNS_ADDED', 'info', 'Added the columns', this.added),
      ...listNotices('TYPES_WIDENED', 'altered', 'Widened', this.widened),
      ...listNotices('NUMBERS_AS_TEXT', 'altered', lead, this.respelled, { hint }),
    ];
  }

  /** Copies the rows to the `older` table, or else to a new one. Gives the names that were used. */
  async table(
    table: SqlTable,
    source: string,
    older: string | undefined,
    entry: CatalogEntry | undefined,
  ): Promise<SqlTable> {
    const { connection } = this;
    const pair = { source, storedAs: older ?? table.storedAs };
    const present = older === undefined ? [] : await connection.columnsOf(older);
    const matches = this.match(table, pair, present, entry);
    const fresh = table.columns.filter((column) => !matches.has(column));
    const taken = present.map(({ storedAs }) => storedAs);
    if (taken.length + fresh.length > connection.dialect.mostColumns)
      throw this.refusal(
        pair,
        `it would have more columns than ${connection.dialect.label} allows`,
      );
    const names = columnNamesFor(
      fresh.map(({ name }) => name),
      connection.dialect,
      taken,
    );
    const columns: SqlColumn[] = [];
    const values: string[] = [];
    for (const column of table.columns) {
      const match = matches.get(column);
      const storedAs = match?.storedAs ?? names[fresh.indexOf(column)]!;
      if (!match && older !== undefined) await this.addColumn(pair, { ...column, storedAs });
      const isId = column === table.id || column === table.parent;
      if (isId) values.push(`${identifier(column.storedAs)} + ${this.shift}`);
      else
        values.push(
          match ? await this.reconcile(pair, column, match) : identifier(column.storedAs),
        );
      columns.push({
        ...column,
        storedAs,
        listDepth: Math.max(column.listDepth, match?.listDepth ?? 0),
      });
    }
    const list = columns.map(({ storedAs }) => identifier(storedAs)).join(', ');
    const target = connection.target(pair.storedAs);
    await connection.query(
      `INSERT INTO ${target} (${list}) SELECT ${values.join(', ')} FROM ${source}`,
    );
    return { ...table, storedAs: pair.storedAs, columns };
  }

  /** The column of the database that each column goes to, where there is one. */
  private match(
    table: SqlTable,
    pair: Pair,
    present: readonly ExistingColumn[],
    entry: CatalogEntry | undefined,
  ): Map<SqlColumn, ExistingColumn> {
    const { dialect } = this.connection;
    const noted = new Map(entry?.columns.map((column) => [column.storedAs, column]));
    const free = new Map<string, ExistingColumn>();
    let overflow: ExistingColumn | undefined;
    for (const column of present) {
      const { name = column.storedAs, listDepth = column.listDepth } =
        noted.get(column.storedAs) ?? {};
      if (column.storedAs === entry?.overflow?.storedAs) overflow = column;
      // Only the catalog tells lists of lists from other JSON.
      else free.set(name, { ...column, listDepth, ...(listDepth > 1 && { type: 'string' }) });
    }
    const inJson = new Set(entry?.overflow?.names);
    const moved =
      table.overflow.find(({ name }) => free.has(name)) ??
      table.columns.find(({ name }) => inJson.has(name));
    if (moved)
      throw this.refusal(
        pair,
        `${quoted(moved.name)} would be a column in some rows and JSON in others`,
      );

    const matches = new Map<SqlColumn, ExistingColumn>();
    const take = (column: SqlColumn, name: string | undefined): void => {
      const found = column.source ? name !== undefined && free.get(name) : overflow;
      if (!found) return;
      matches.set(column, found);
      if (column.source) free.delete(name!);
    };
    for (const column of table.columns) take(column, column.name);
    // What is left may be a column that the database knows by that name in another case.
    const folded = new Map([...free.keys()].map((name) => [dialect.fold(name), name]));
    for (const column of table.id ? [] : table.columns)
      if (!matches.has(column)) take(column, folded.get(dialect.fold(column.name)));
    return matches;
  }

  private async addColumn({ storedAs }: Pair, column: SqlColumn): Promise<void> {
    const { connection } = this;
    const definition = columnDefinition(column, connection.dialect);
    await connection.query(`ALTER TABLE ${connection.target(storedAs)} ADD COLUMN ${definition}`);
    this.added.push(`${storedAs}.${column.storedAs}`);
  }

  /** Widens `older` until it holds the values of `column`, and gives the SQL that converts those. */
  private async reconcile(pair: Pair, column: SqlColumn, older: ExistingColumn): Promise<string> {
    const { connection } = this;
    const { dialect } = connection;
    const value = identifier(column.storedAs);
    const what = `the column ${quoted(older.storedAs)}`;
    if (column.listDepth > 0 && older.listDepth > 0 && column.listDepth !== older.listDepth)
      throw this.refusal(
        pair,
        `${what} has lists ${older.listDepth} deep, and these are ${column.listDepth} deep`,
      );
    if (older.declared === dialect.declare(column)) return value;
    // A column without values is text for want of any other type, which is no reason to widen.
    if (!(await this.hasValues(pair.source, value))) return 'NULL';
    if (older.type === undefined) {
      const fitted = await connection.fitted(value, column, older, pair.source);
      if (fitted !== undefined) return fitted;
      throw this.refusal(
        pair,
        `${what} is ${older.declared}, which would alter some of the values`,
      );
    }
    const from = { type: older.type, listDepth: older.listDepth };
    const listDepth = Math.max(column.listDepth, from.listDepth);
    // Items of JSON keep each its own type.
    const type =
      listDepth >= dialect.jsonDepth ? undefined : await this.commonType(pair, column, older, from);
    const [wider, mine] = [
      { type: type ?? from.type, listDepth },
      { type: type ?? column.type, listDepth },
    ];
    const name = `${pair.storedAs}.${older.storedAs}`;
    if (dialect.declare(wider) !== dialect.declare(from)) {
      await connection.retype(pair.storedAs, older.storedAs, from, wider);
      this.widened.push(`${name} from ${older.declared} to ${dialect.declare(wider)}`);
    }
    if (type === 'string' && [from.type, column.type].includes('number')) this.respelled.push(name);
    return connection.converted(value, column, mine);
  }

  private async commonType(
    pair: Pair,
    { type }: SqlShape,
    { storedAs }: ExistingColumn,
    from: SqlShape,
  ): Promise<SqlType> {
    const both = [type, from.type];
    if (type === from.type) return type;
    if (both.includes('instant') && (both.includes('date') || both.includes('datetime'))) {
      if (!(await this.hasValues(this.connection.target(pair.storedAs), identifier(storedAs))))
        return type;
      throw this.refusal(
        pair,
        `the column ${quoted(storedAs)} would mix times with and without a zone`,
      );
    }
    const chain = WIDENINGS.find((types) => both.every((each) => types.includes(each)));
    return chain?.findLast((each) => both.includes(each)) ?? 'string';
  }

  private async hasValues(table: string, value: string): Promise<boolean> {
    const sql = `SELECT 1 FROM ${table} WHERE CAST(${value} AS TEXT) <> '' LIMIT 1`;
    return (await this.connection.query(sql)).length > 0;
  }

  private refusal({ storedAs }: Pair, reason: string): XmltabError {
    return new XmltabError('TYPE_MISMATCH', `Cannot append to ${quoted(storedAs)}: ${reason}.`, {
      location: { file: this.connection.file },
      hint: phrase`Change the table, or load all the files in one run with ${set({ ifExists: 'replace' })}.`,
    });
  }
}
