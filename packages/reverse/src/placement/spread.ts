/*
 * No column tells apart the points of two track segments, or the items under two headings. An
 * unedited row is known by its values, and goes where that record stood. An edited row takes the
 * place of a record that no row has claimed.
 */
import { grouped, quoted } from '@xmltab/core/engine';
import { Cursor } from '../input/cursor.js';
import { rowFault } from '../input/sheet.js';
import type { Run } from '../run.js';
import type { Group } from './groups.js';
import type { Records } from '../single/records.js';
import type { Gap } from '../single/wrapper.js';
import type { Task } from '../task.js';
import { qualified } from '../write/scope.js';
import { fingerprintOfRow, Fingerprints } from '../original/fingerprints.js';
import { readingOptions, readOriginal } from '../original/read.js';

/** Rows that may belong in any of several gaps. */
export interface Spread {
  readonly group: Group;
  readonly gaps: readonly Gap[];
}

interface Row {
  readonly index: number;
  readonly number: number;
  readonly print: number;
  /** Which of the group's original records it is, if that is known. */
  seat?: number | undefined;
}

interface Seat {
  readonly gap: Gap;
  readonly print: number;
}

export function* spreadByContent(run: Run, records: Records, spreads: readonly Spread[]): Task {
  const original = new Fingerprints(readingOptions(run), records.plan);
  yield* readOriginal(run, original);
  const all: Row[] = [];
  for (const cursor = yield* Cursor.open(records.open()); !cursor.isDone;) {
    all.push({
      index: all.length,
      number: cursor.number,
      print: fingerprintOfRow(records.plan, cursor.row),
    });
    if (!cursor.step()) yield* cursor.refill();
  }
  for (const { group, gaps } of spreads) {
    const rows = group.runs.flatMap(([start, end]) => all.slice(start, end));
    const seats = gaps.flatMap((gap) =>
      gap.kinds.get(group.tag)!.ordinals.map((ordinal) => ({ gap, print: original.all[ordinal]! })),
    );
    const isInOrder = seatKnownRows(rows, seats);
    const others = isInOrder ? gapsInOrder(run, rows, seats) : gapsOfSorted(records, rows, seats);
    for (const row of rows) {
      const gap = row.seat === undefined ? others.get(row)! : seats[row.seat]!.gap;
      gap.addSpan(row.index, row.index + 1);
    }
  }
}

/** Returns whether the rows that it knows are in the original's order. */
function seatKnownRows(rows: readonly Row[], seats: readonly Seat[]): boolean {
  const free = new Map<number, number[]>();
  for (let at = seats.length - 1; at >= 0; at--) {
    const { print } = seats[at]!;
    if (!free.get(print)?.push(at)) free.set(print, [at]);
  }
  const isUnique = ({ print }: Row): boolean => free.get(print)?.length === 1;
  const sure = rows.filter(isUnique);
  for (const row of sure) row.seat = free.get(row.print)!.pop();
  const anchors = sure.flatMap(({ seat }) => seat ?? []);
  const isInOrder = anchors.every((seat, at) => at === 0 || anchors[at - 1]! < seat);
  // Of records that are all alike, a row is the next one that lies between its sure neighbours.
  let [last, passed] = [-1, 0];
  for (const row of rows) {
    if (row.seat !== undefined) {
      [last, passed] = [row.seat, passed + 1];
      continue;
    }
    const alike = free.get(row.print) ?? [];
    while (isInOrder && alike.at(-1)! < last) alike.pop();
    if (isInOrder && alike.at(-1)! > (anchors[passed] ?? Infinity)) continue;
    row.seat = alike.pop();
    last = row.seat ?? last;
  }
  return isInOrder;
}

/** Each stretch of unknown rows goes to the seats between its neighbours'. */
function gapsInOrder(run: Run, rows: readonly Row[], seats: readonly Seat[]): Map<Row, Gap> {
  const gaps = new Map<Row, Gap>();
  for (let start = 0, end = 0; start < rows.length; start = ++end) {
    while (end < rows.length && rows[end]!.seat === undefined) end++;
    if (end === start) continue;
    const before = rows[start - 1]?.seat ?? -1;
    const after = rows[end]?.seat ?? seats.length;
    const seatOf = (at: number): Seat => seats[Math.max(0, Math.min(before + 1 + at, after - 1))]!;
    rows.slice(start, end).forEach((row, at) => gaps.set(row, seatOf(at).gap));
    const vacant = after - before - 1;
    const [first, last] = vacant >= end - start ? [before + 1, after - 1] : [before, after];
    const isSure =
      vacant === end - start ||
      (seats[first] ?? seats[0])!.gap === (seats[last] ?? seats.at(-1))!.gap;
    if (!isSure) run.notices.add('ROWS_PLACED_BY_POSITION', `row ${grouped(rows[start]!.number)}`);
  }
  return gaps;
}

/** In a sorted table, an unknown row has a place only if all free seats are in one gap. */
function gapsOfSorted(
  { sheet }: Records,
  rows: readonly Row[],
  seats: readonly Seat[],
): Map<Row, Gap> {
  const unknown = rows.filter(({ seat }) => seat === undefined);
  const taken = new Set(rows.map(({ seat }) => seat));
  const free = seats.filter((_, at) => !taken.has(at));
  const isSure = unknown.length <= free.length && free.every(({ gap }) => gap === free[0]!.gap);
  const isOneParent = seats.every(({ gap }) => gap.parent === seats[0]!.gap.parent);
  if (unknown.length === 0 || isSure || isOneParent) {
    return new Map(unknown.map((row, at) => [row, (free[at] ?? seats.at(-1)!).gap]));
  }
  const parent = quoted(qualified(seats[0]!.gap.parent.step));
  const rest = `is new or edited and the rows are sorted anew, so nothing says which ${parent} it belongs in.`;
  const hint = 'Put the rows back in their order, or make the table with --context or --tables.';
  throw rowFault('MALFORMED_TABLE', sheet, unknown[0]!.number, rest, hint);
}
