import { entryOf, listed, quoted } from '@xmltab/core/internal';
import { forEachRow, type Feed } from '../input/cursor.js';
import { rowFault, type Sheet } from '../input/sheet.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Task } from '../task.js';
import { textsIn, type Values } from '../value.js';
import type { Context, ContextCells } from './context.js';

/** The rows that have one tag and one context. */
export interface Group {
  readonly tag: string;
  readonly cells: ContextCells;
  /** The number of its first row. */
  readonly number: number;
  /** Ranges of row indexes. */
  readonly runs: [start: number, end: number][];
}

export function signatureOf(tag: string, cells: ContextCells, context: Context): string {
  return `${tag}\0${context.keyOf(cells)}`;
}

/** The indexes of its rows. */
export function rowsOf({ runs }: Group): number[] {
  return runs.flatMap(([start, end]) => Array.from({ length: end - start }, (_, at) => start + at));
}

/** By signature, in the order of their first rows. */
export function* groupsOf(
  feed: Feed<Values>,
  context: Context,
  tagOf: (values: Values, number: number) => string,
  visit: (values: Values, number: number) => void,
): Task<Map<string, Group>> {
  const groups = new Map<string, Group>();
  let last: { row: Values; group: Group } | undefined;
  yield* forEachRow(feed, (row, number, index) => {
    visit(row, number);
    if (!last || !context.isSame(row, last.row)) {
      const [tag, cells] = [tagOf(row, number), context.cellsOf(row)];
      const signature = signatureOf(tag, cells, context);
      last = { row, group: entryOf(groups, signature, () => ({ tag, cells, number, runs: [] })) };
    }
    const run = last.group.runs.at(-1);
    if (run?.[1] === index) run[1]++;
    else last.group.runs.push([index, index + 1]);
  });
  return groups;
}

/** Gives the local name of the route that a row takes. */
export function tagReader(
  sheet: Sheet,
  plan: RecordPlan,
): (values: Values, number: number) => string {
  const tags = [...new Set(plan.routes.map((route) => route.at(-1)!.local))];
  if (!plan.table) return () => tags[0]!;
  return (values, number) => {
    const tag = textsIn(values[plan.tag] ?? null)
      .join()
      .trim();
    if (tags.includes(tag)) return tag;
    if (tag === '' && tags.length === 1) return tags[0]!;
    const what = tag === '' ? 'nothing' : quoted(tag);
    const column = quoted(plan.fields[plan.tag]?.header.name ?? '_record');
    const hint = `It names the row's element: one of ${listed(tags, 12)}.`;
    throw rowFault('MALFORMED_TABLE', sheet, number, `has ${what} in the column ${column}.`, hint);
  };
}
