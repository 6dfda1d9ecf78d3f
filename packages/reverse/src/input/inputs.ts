import {
  XmltabError,
  type Cell,
  type Column,
  type Mapping,
  type Scalar,
  type SourceRows,
  type TableSource,
} from '@xmltab/core';
import { ObjectRows } from './object-rows.js';
import type { Sheet } from './sheet.js';

/** A value in a row. `null` and `undefined` are absent, an array is a list, and an object nests. */
export type InputCell =
  Scalar | bigint | Date | undefined | readonly InputCell[] | { readonly [key: string]: InputCell };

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

/** A table may come with what `StoredTable` of `@xmltab/io` adds. */
type Source = TableSource & { readonly metadata?: string; readonly hasObjects?: boolean };

function isSource(input: unknown): input is Source {
  const { header, read } = (input ?? {}) as Partial<TableSource>;
  return Array.isArray(header) && typeof read === 'function';
}

function sheetFromSource(source: Source): Sheet {
  const { name, file, header, listsAsText, hasObjects } = source;
  return {
    name,
    file,
    header,
    listsAsText,
    hasObjects,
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
  const objects = new ObjectRows(names);
  rows.forEach((row, index) => objects.learn(row, index + 1));
  function* read(): Generator<SourceRows> {
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      const batch = rows.slice(start, start + BATCH_ROWS);
      const numbers = batch.map((_, at) => start + at + 1);
      yield { rows: batch.map((row, at) => objects.cellsOf(row, numbers[at]!)), numbers };
    }
  }
  const { header, nesting } = objects;
  return { name, header, nesting, listsAsText: false, isRereadable: true, read, notices: [] };
}

function sheetFromStream(rows: Iterable<InputRow> | AsyncIterable<InputRow>): Sheet {
  const objects = new ObjectRows([]);
  async function* read(): AsyncGenerator<SourceRows> {
    let batch = { rows: [] as Cell[][], numbers: [] as number[] };
    let count = 0;
    for await (const row of rows) {
      objects.learn(row, ++count);
      // A producer may reuse its object for the next row, so the cells are taken at once.
      batch.rows.push(objects.cellsOf(row, count));
      if (batch.numbers.push(count) < BATCH_ROWS) continue;
      yield batch;
      batch = { rows: [], numbers: [] };
    }
    yield batch;
  }
  const { header, nesting } = objects;
  return { name: '', header, nesting, listsAsText: false, isRereadable: false, read, notices: [] };
}
