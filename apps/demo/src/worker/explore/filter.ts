import {
  CellSlot,
  isDateType,
  isNumberType,
  plainNumber,
  type LayoutColumn,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { folded } from '../../folded-text.js';
import type { Comparison, Filter, Query } from '../../jobs/questions.js';
import type { Effort } from '../task.js';
import type { KeptTable } from './kept-table.js';
import { compareDecimals, compareTexts } from './order.js';
import { scan } from './scan.js';

/** Judges the current row of a table. */
type RowTest = () => boolean;
type CellTest = (at: number) => boolean;

/** The rows that pass the filters, and have the searched text in one of the `searched` columns. */
export async function matchingRows(
  table: KeptTable,
  { search, filters }: Query,
  searched: readonly string[],
  effort: Effort,
): Promise<Uint32Array> {
  const tests = filterTests(table, filters);
  if (search !== '') {
    const columns = searched.map((column) =>
      rowTest(table, { column, comparison: 'contains', value: search }),
    );
    tests.push(anyOf(columns));
  }
  const rows = new Uint32Array(table.rowCount);
  if (tests.length === 0) return rows.map((_, row) => row);
  let count = 0;
  await scan(table.rowCount, effort, (row) => {
    table.seek(row);
    if (tests.every((test) => test())) rows[count++] = row;
  });
  return rows.slice(0, count);
}

function filterTests(table: KeptTable, filters: readonly Filter[]): RowTest[] {
  const tests: RowTest[] = [];
  const alternatives = new Map<string, RowTest[]>();
  for (const filter of filters) {
    const test = rowTest(table, filter);
    if (filter.comparison !== 'is') tests.push(test);
    else alternatives.set(filter.column, [...(alternatives.get(filter.column) ?? []), test]);
  }
  return [...tests, ...[...alternatives.values()].map(anyOf)];
}

function anyOf(tests: readonly RowTest[]): RowTest {
  return () => tests.some((test) => test());
}

/** A list passes if any of its items does. It `is not` a value if none of them is. */
function rowTest(table: KeptTable, filter: Filter): RowTest {
  const column = table.column(filter.column);
  const test = cellTest(table, column, filter);
  const isNegated = filter.comparison === 'is not' || filter.comparison === 'is empty';
  return () => table.filledCells(column).some(test) !== isNegated;
}

function cellTest(table: KeptTable, column: LayoutColumn, { comparison, value }: Filter): CellTest {
  if (comparison === 'is empty' || comparison === 'is filled') return () => true;
  if (comparison === 'contains') return containing(table, column, value);
  if (isNumberType(column.type)) {
    const plain = plainNumber(value, {
      ...table.settings.rules.numbers,
      decimal: '.',
      thousands: ',',
    });
    const wanted = Number(plain);
    // An exact decimal may differ from another only in digits that a double drops.
    const compare = (at: number): number =>
      table.magnitude(at, column) - wanted ||
      (column.type === 'decimal' ? compareDecimals(table.text(at, column), plain!) : 0);
    return Number.isNaN(wanted) ? () => false : ordered(comparison, compare);
  }
  if (!isDateType(column.type)) return (at) => table.text(at, column) === value;
  // A time is the day that it falls on, where it was written.
  return ordered(comparison, (at) =>
    compareTexts(table.text(at, column).slice(0, value.length), value),
  );
}

function ordered(comparison: Comparison, compare: (at: number) => number): CellTest {
  if (comparison === 'at least') return (at) => compare(at) >= 0;
  if (comparison === 'at most') return (at) => compare(at) <= 0;
  return (at) => compare(at) === 0;
}

/** Most cells are ASCII, and are searched as the bytes that they are. */
function containing(table: KeptTable, column: LayoutColumn, text: string): CellTest {
  const wanted = folded(text);
  const inText: CellTest = (at) => folded(table.text(at, column)).includes(wanted);
  if (!table.keepsSpelling(column)) return inText;
  const wantedBytes = bytesFromText(wanted);
  return (at) => {
    const { cells, values } = table.batch;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    return asciiContains(values.bytes, start, end, wantedBytes) ?? inText(at);
  };
}

/** Whether a range holds `wanted` in any case, or nothing if it is more than ASCII. */
function asciiContains(
  bytes: Uint8Array,
  start: number,
  end: number,
  wanted: Uint8Array,
): boolean | undefined {
  for (let at = start; at < end; at++) {
    if (bytes[at]! >= 0x80) return undefined;
    let same = 0;
    while (same < wanted.length && at + same < end && lowerCase(bytes[at + same]!) === wanted[same])
      same++;
    if (same === wanted.length) return true;
  }
  return false;
}

function lowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}
