import type { Cell, Mapping } from '@xmltab/core';
import { toText } from '@xmltab/core/xml';
import { comparable } from '../cells/spelling.js';
import { hashOf } from '../value.js';
import { forEachRow, type Feed } from '../input/cursor.js';
import { columnFinder } from '../plan/columns.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { readRows } from './read.js';

/** How many of a table's rows the original gives by `mapping`, which has a column for each header. */
export function* sharedRows(
  run: Run,
  mapping: Mapping,
  headers: readonly string[],
  feed: Feed<readonly Cell[]>,
): Task<number> {
  const table = mapping.tables[0]!;
  const columns = headers.map(columnFinder(table));
  const textOf = (cell: Cell): string =>
    Array.isArray(cell)
      ? cell.map(textOf).join(run.settings.listSeparator)
      : cell === null
        ? ''
        : toText(cell);
  const keyOf = (row: readonly Cell[]): number =>
    hashOf(
      columns
        .map((column, at) => (column ? comparable(textOf(row[at] ?? null), column) : ''))
        .join('\0'),
    );
  const places = columns.map((column) => table.columns.indexOf(column!));
  const known = new Set<number>();
  yield* readRows(run, mapping, (row) =>
    known.add(keyOf(places.map((at) => (at < 0 ? null : row.cell(row.layout.columns[at]!))))),
  );
  let count = 0;
  yield* forEachRow(feed, (row) => (count += Number(known.has(keyOf(row)))));
  return count;
}
