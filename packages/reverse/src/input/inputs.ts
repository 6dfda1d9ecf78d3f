import {
  XmltabError,
  type Cell,
  type Column,
  type Mapping,
  type Scalar,
  type SourceRows,
  type TableSource,
} from '@xmltab/core';
import { grouped, phrase, quoted, set } from '@xmltab/core/internal';
import type { Sheet } from './sheet.js';

/** A value in a row. `null` and `undefined` are absent, and an array is a list. */
export type InputCell = Scalar | bigint | Date | undefined | readonly InputCell[];

/** Any object whose properties are `InputCell`s. */
export type InputRow = object;

/** A table such as `xmlToTable` returns. */
export interface InputTable {
  readonly columns: readonly Pick<Column, 'name'>[];
  readonly rows: readonly InputRow[];
}

/** Linked tables such as `xmlToTables` returns. */
export interface InputTables {
  readonly tables: readonly (InputTable & { readonly name: string })[];
  readonly mapping?: Mapping;
}

export type TableInput = InputTable | InputTables | readonly InputRow[];

export type TableStreamInput =
  TableInput | TableSource | readonly TableSource[] | Iterable<InputRow> | AsyncIterable<InputRow>;

export interface Sheets {
  readonly sheets: readonly Sheet[];
  /** The mapping that came with the tables. */
  readonly mapping?: Mapping | string | undefined;
}

const BATCH_ROWS = 1000;

/** What `tableToXml` takes, as sheets. */
export function sheetsInMemory(input: TableInput): Sheets {
  if (Array.isArray(input)) return { sheets: [sheetFromRows('', [], input)] };
  const { tables, mapping, rows } = (input ?? {}) as Partial<InputTable & InputTables>;
  if (Array.isArray(tables) && tables.every((table?: InputTable) => Array.isArray(table?.rows)))
    return {
      sheets: tables.map((table: InputTables['tables'][number]) =>
        sheetFromTable(table, table.name),
      ),
      mapping,
    };
  if (Array.isArray(rows)) return { sheets: [sheetFromTable(input as InputTable, '')] };
  throw new XmltabError(
    'INVALID_OPTION',
    'The input must be a table, an array of rows or linked tables.',
    { hint: 'Use streamXml for tables in files, or for rows that are still to come.' },
  );
}

/** What `streamXml` takes, as sheets. */
export function streamedSheets(input: TableStreamInput): Sheets {
  const items: readonly unknown[] = Array.isArray(input) ? input : [input];
  if (items.length > 0 && items.every(isSource)) {
    return { sheets: items.map(sheetFromSource), mapping: items[0]!.metadata };
  }
  const isStream =
    typeof input === 'object' &&
    input !== null &&
    !Array.isArray(input) &&
    (Symbol.asyncIterator in input || Symbol.iterator in input);
  return isStream ? { sheets: [sheetFromStream(input)] } : sheetsInMemory(input as TableInput);
}

function isSource(input: unknown): input is TableSource & { readonly metadata?: string } {
  const { header, read } = (input ?? {}) as Partial<TableSource>;
  return Array.isArray(header) && typeof read === 'function';
}

function sheetFromSource(source: TableSource): Sheet {
  const { name, file, header, listsAsText } = source;
  return {
    name,
    file,
    header,
    listsAsText,
    isRereadable: true,
    read: () => source.read()[Symbol.asyncIterator](),
    get notices() {
      return source.notices;
    },
  };
}

function sheetFromTable({ columns = [], rows }: InputTable, name: string): Sheet {
  const names = columns.map((column) => column.name);
  return sheetFromRows(name, names, rows);
}

function sheetFromRows(name: string, names: readonly string[], rows: readonly InputRow[]): Sheet {
  const grid = new Grid(names);
  rows.forEach((row, index) => grid.addColumnsOf(row, index + 1));
  function* read(): Generator<SourceRows> {
    for (let at = 0; at < rows.length; at += BATCH_ROWS) {
      yield grid.batch(rows.slice(at, at + BATCH_ROWS), at + 1);
    }
  }
  return { name, header: grid.header, listsAsText: false, isRereadable: true, read, notices: [] };
}

function sheetFromStream(rows: Iterable<InputRow> | AsyncIterable<InputRow>): Sheet {
  const grid = new Grid([]);
  async function* read(): AsyncGenerator<SourceRows> {
    let waiting: InputRow[] = [];
    let count = 0;
    for await (const row of rows) {
      grid.addColumnsOf(row, ++count);
      // A producer may reuse its object for the next row.
      if (waiting.push({ ...row }) < BATCH_ROWS) continue;
      yield grid.batch(waiting, count - waiting.length + 1);
      waiting = [];
    }
    yield grid.batch(waiting, count - waiting.length + 1);
  }
  const { header } = grid;
  return { name: '', header, listsAsText: false, isRereadable: false, read, notices: [] };
}

/** Lays row objects out under one header. */
class Grid {
  readonly header: string[];
  private readonly known: Set<string>;

  constructor(names: readonly string[]) {
    this.header = [...names];
    this.known = new Set(names);
  }

  addColumnsOf(row: InputRow, number: number): void {
    if (typeof row !== 'object' || row === null || Array.isArray(row)) {
      throw new XmltabError('MALFORMED_TABLE', `Row ${grouped(number)} is not an object.`);
    }
    for (const name of Object.keys(row)) {
      if (this.known.has(name)) continue;
      this.known.add(name);
      this.header.push(name);
    }
  }

  batch(objects: readonly InputRow[], first: number): SourceRows {
    const rows = objects.map((row, index) =>
      this.header.map((name) =>
        Object.hasOwn(row, name) ? cellOf(Reflect.get(row, name), name, first + index) : null,
      ),
    );
    return { rows, numbers: rows.map((_, index) => first + index) };
  }
}

function cellOf(value: unknown, column: string, number: number): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return value;
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return Array.from(value, (item) => cellOf(item, column, number));
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  throw new XmltabError(
    'UNWRITABLE_VALUE',
    `Row ${grouped(number)} has something other than text, a number, boolean, valid date or list in the column ${quoted(column)}.`,
    {
      hint: phrase`For nesting, give each value a path such as address/city, with ${set({ names: 'path' })}.`,
    },
  );
}
