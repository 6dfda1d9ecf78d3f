// What the readers of databases share: which tables to read, and their columns as they were loaded.
import { XmltabError, type Cell } from '@xmltab/core';
import { listed, option, phrase, quoted } from '@xmltab/core/internal';
import type { StoredTable } from '../read-options.js';
import type { Catalog } from './catalog.js';
import { CATALOG_TABLE } from './names.js';

/** A table as a database has it. */
export interface RawTable {
  readonly name: string;
  readonly columns: readonly { readonly name: string; readonly isJson: boolean }[];
  /** The cells of JSON columns are their text. */
  read(): AsyncIterable<Cell[][]>;
}

/** The table that is `wanted`, or the only one, with those that are linked to it. */
export async function storedTables(
  file: string,
  all: readonly string[],
  catalog: Catalog,
  wanted: string | undefined,
  open: (name: string) => RawTable | Promise<RawTable>,
): Promise<StoredTable[]> {
  const names = all.filter((name) => name !== CATALOG_TABLE);
  const rootOf = (name: string): string => catalog.get(name)?.root ?? name;
  const roots = [...new Set(names.map(rootOf))];
  const location = { file };
  if (roots.length === 0)
    throw new XmltabError('EMPTY_INPUT', 'The database has no tables.', { location });
  if (wanted === undefined ? roots.length > 1 : !names.includes(wanted)) {
    const reason =
      wanted === undefined ? 'It has several tables.' : `It has no table ${quoted(wanted)}.`;
    const hint = phrase`Choose with ${option('table', 'NAME')}: ${listed(roots, 20)}.`;
    throw new XmltabError('INVALID_OPTION', reason, { location, hint });
  }
  const root = wanted === undefined ? roots[0]! : rootOf(wanted);
  const tables: StoredTable[] = [];
  for (const name of names)
    if (rootOf(name) === root) tables.push(storedTable(await open(name), catalog, file));
  return tables;
}

function storedTable(raw: RawTable, catalog: Catalog, file: string): StoredTable {
  const { columns = [], overflow, root } = catalog.get(raw.name) ?? {};
  const names = new Map(columns.map(({ storedAs, name }) => [storedAs, name]));
  const header = raw.columns.map(({ name }) => names.get(name) ?? name);
  const overflowAt = raw.columns.findIndex(({ name }) => name === overflow?.storedAs);
  const inJson = overflow && overflowAt >= 0 ? overflow.names : undefined;
  const lists = raw.columns.flatMap(({ isJson }, at) => (isJson && at !== overflowAt ? at : []));

  function restored(row: Cell[]): Cell[] {
    for (const at of lists) row[at] = listFromJson(row[at]!);
    if (!inJson) return row;
    const members = new Map(Object.entries(valueFromJson(row[overflowAt]!) ?? {}));
    return row
      .toSpliced(overflowAt, 1)
      .concat(inJson.map((name) => (members.get(name) ?? null) as Cell));
  }

  return {
    name: raw.name,
    file,
    header: inJson ? [...header.toSpliced(overflowAt, 1), ...inJson] : header,
    listsAsText: false,
    notices: [],
    metadata: root === undefined ? undefined : catalog.get(root)?.mapping,
    async *read() {
      let count = 0;
      for await (const rows of raw.read())
        yield { rows: rows.map(restored), numbers: rows.map(() => ++count) };
    },
  };
}

/** JSON that is no list of plain values stays text. */
function listFromJson(cell: Cell): Cell {
  const isCell = (value: unknown): value is Cell =>
    Array.isArray(value) ? value.every(isCell) : value === null || typeof value !== 'object';
  const value = valueFromJson(cell);
  return Array.isArray(value) && isCell(value) ? value : cell;
}

/** Numbers become text, so that they keep every digit. Text that is not JSON gives nothing. */
function valueFromJson(cell: Cell): unknown {
  if (typeof cell !== 'string') return undefined;
  const quotedNumbers = cell.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? token : `"${token}"`,
  );
  try {
    return JSON.parse(quotedNumbers);
  } catch {
    return undefined;
  }
}
