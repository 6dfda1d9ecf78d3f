import { XmltabError, type Cell } from '@xmltab/core';
import { quoted, throwIfAborted } from '@xmltab/core/internal';
import type { Stored } from '../../../stored.js';
import type { StoredTable, TableReadOptions } from '../../read-options.js';
import { numberToText } from '../../reading/number.js';
import { catalogFromRows, catalogOf, type Catalog } from '../../sql/catalog.js';
import { CATALOG_TABLE } from '../../sql/names.js';
import { storedTables, type RawTable } from '../../sql/stored-tables.js';
import { JSON_TYPE, SQLITE, typeOfDeclared } from '../dialect.js';
import { BTreeReader, type StoredValue } from './b-tree.js';
import { columnDefinitions, type ColumnDefinition } from './definition.js';

const BATCH_ROWS = 1000;

interface Schema {
  readonly tables: ReadonlyMap<string, { readonly root: number; readonly sql: string }>;
  readonly catalog: Catalog;
}

export function sqliteTables(input: {
  readonly stored: Stored;
  readonly file: string;
  readonly options: TableReadOptions;
}): Promise<StoredTable[]> {
  const { stored, file, options } = input;
  const { tables, catalog } = readSchema(stored, file);
  const names = [...tables.keys()];
  const asked = options.table === undefined ? undefined : SQLITE.fold(options.table);
  const wanted = names.find((name) => SQLITE.fold(name) === asked) ?? options.table;
  return storedTables(file, names, catalog, wanted, (name): RawTable => {
    const { root, sql } = tables.get(name)!;
    const columns = columnDefinitions(sql).filter(({ isVirtual }) => !isVirtual);
    const readers = columns.map(cellReader);
    async function* read(): AsyncGenerator<Cell[][]> {
      try {
        const reader = new BTreeReader(stored);
        if (root === 0 || reader.isIndex(root)) throw notOrdinary(name, file);
        let rows: Cell[][] = [];
        for (const [id, values] of reader.rows(root)) {
          if (rows.push(readers.map((cell, at) => cell(id, values[at]))) < BATCH_ROWS) continue;
          throwIfAborted(options.signal);
          yield rows;
          rows = [];
        }
        if (rows.length > 0) yield rows;
      } catch (error) {
        throw unreadable(error, file);
      }
    }
    const described = columns.map((column) => ({
      name: column.name,
      isJson: column.declared.toUpperCase() === JSON_TYPE,
    }));
    return { name, columns: described, read };
  });
}

export function readSchema(stored: Stored, file: string): Schema {
  try {
    const reader = new BTreeReader(stored);
    const valuesAt = (root: number): StoredValue[][] =>
      Array.from(reader.rows(root), ([, values]) => values);
    const tables = new Map<string, { root: number; sql: string }>();
    for (const [type, name, , root, sql] of valuesAt(1)) {
      if (type === 'table' && !SQLITE.reservedTables!.test(String(name)))
        tables.set(String(name), { root: Number(root), sql: String(sql) });
    }
    const own = tables.get(CATALOG_TABLE);
    const catalog = catalogFromRows(own ? valuesAt(own.root) : [], file);
    return { tables, catalog: catalogOf([...tables.keys()], catalog) };
  } catch (error) {
    throw unreadable(error, file);
  }
}

function cellReader({
  name,
  declared,
  isRowId,
  initial,
}: ColumnDefinition): (id: number | bigint, value: StoredValue | undefined) => Cell {
  if (isRowId) return (id) => String(id);
  const isBoolean = typeOfDeclared(declared) === 'boolean';
  return (_, value = initial) => {
    if (value instanceof Uint8Array)
      throw new RangeError(`the column ${quoted(name)} holds binary data, which is not text`);
    const text =
      typeof value === 'number' ? numberToText(value) : value === null ? null : String(value);
    return isBoolean && (text === '0' || text === '1') ? text === '1' : text;
  };
}

function notOrdinary(name: string, file: string): XmltabError {
  const reason = `The table ${quoted(name)} is virtual or WITHOUT ROWID, and cannot be read.`;
  const hint = 'Copy it to an ordinary one with CREATE TABLE … AS SELECT.';
  return new XmltabError('MALFORMED_TABLE', reason, { location: { file }, hint });
}

function unreadable(error: unknown, file: string): unknown {
  if (!(error instanceof RangeError)) return error;
  const reason = `It cannot be read: ${error.message.startsWith('Offset') ? 'it is damaged' : error.message}.`;
  return new XmltabError('MALFORMED_TABLE', reason, { location: { file }, cause: error });
}
