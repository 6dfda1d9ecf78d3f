/*
 * No column tells apart the points of two track segments, or the items under two headings. A row
 * whose cells prove where it stood goes there. Any other goes with the rows around it, but only if
 * the table is provably in its first order and those rows leave no choice.
 */
import { grouped } from '@xmltab/core/internal';
import { forEachRow } from '../input/cursor.js';
import { hashOfRow, NONE } from '../original/hashes.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import type { Gap } from '../wrapper.js';
import { rowsOf, type Group } from './groups.js';
import type { Origins } from './origins.js';
import type { Records } from './records.js';
import { Sorting } from './sorting.js';
import { unknownParent } from './unknown-parent.js';

/** Rows that may belong in any of several gaps. */
export interface Spread {
  readonly group: Group;
  readonly gaps: readonly Gap[];
}

/** A group's rows, and the records that its gaps had. */
class Seating {
  readonly rows: readonly number[];
  /** The records' ordinals. */
  readonly seats: readonly number[];
  /** For each row, its place in `seats`, or `NONE` if its cells do not prove one. */
  readonly places: readonly number[];
  readonly sortings = { table: new Sorting(), known: new Sorting(), original: new Sorting() };
  /** By row and by ordinal, for those that are not known. */
  readonly strangers = new Map<number, { number: number; cells: Int32Array }>();
  readonly vacancies = new Map<number, Int32Array>();

  constructor(
    readonly spread: Spread,
    origins: Origins,
  ) {
    const { group, gaps } = spread;
    this.rows = rowsOf(group);
    this.seats = gaps.flatMap((gap) => gap.kinds.get(group.tag)!.ordinals);
    const places = new Map(this.seats.map((ordinal, place) => [ordinal, place]));
    this.places = this.rows.map(
      (row) => (origins.gapOf(row) && places.get(origins.records[row]!)) ?? NONE,
    );
  }
}

export function* spreadRows(
  run: Run,
  records: Records,
  origins: Origins,
  spreads: readonly Spread[],
): Task {
  const all = spreads.map((spread) => new Seating(spread, origins));
  const open = all.filter(({ places }) => places.includes(NONE));
  if (open.length > 0) yield* inspect(records, origins, open);
  for (const seating of all) {
    const { rows, seats, places, strangers, spread } = seating;
    const isOrdered = strangers.size > 0 && isInFirstOrder(seating, records.plan.fields.length);
    const gapAt = (place: number): Gap => origins.comparison.gaps[seats[place]!]!;
    const put = (at: number, gap: Gap): void => gap.addSpan(rows[at]!, rows[at]! + 1);
    for (let start = 0, end = 0; start < rows.length; start = ++end) {
      while (places[end] === NONE) end++;
      if (end > start) {
        const [before, after] = [places[start - 1] ?? NONE, places[end] ?? seats.length];
        const stretch = rows.slice(start, end);
        const found = isOrdered
          ? placesBetween(seating, origins, stretch, before, after, gapAt)
          : undefined;
        const { number } = strangers.get(stretch[0]!)!;
        const { parent } = spread.gaps[0]!;
        // Among the gaps of one parent, a wrong guess can only misplace a row among its siblings.
        if (!found && spread.gaps.some((gap) => gap.parent !== parent))
          throw unknownParent(records.sheet, records.plan, number, parent, spread.gaps);
        stretch.forEach((_, at) => put(start + at, gapAt(found?.[at] ?? Math.max(before, 0))));
        run.notices.add('ROWS_PLACED_BY_POSITION', `row ${grouped(number)}`);
      }
      if (end < rows.length) put(end, gapAt(places[end]!));
    }
  }
}

/** Reads the table and the original again, for their order and for the cells of what is not known. */
function* inspect(records: Records, { comparison }: Origins, seatings: readonly Seating[]): Task {
  const byRow = new Array<Seating | undefined>(comparison.matches.length);
  const byOrdinal = new Array<Seating | undefined>(comparison.hashes.length);
  const [isKnown, isTaken] = [new Uint8Array(byRow.length), new Uint8Array(byOrdinal.length)];
  for (const seating of seatings) {
    const { rows, seats, places } = seating;
    for (const ordinal of seats) byOrdinal[ordinal] = seating;
    rows.forEach((row, at) => {
      byRow[row] = seating;
      if (places[at] !== NONE) isKnown[row] = isTaken[seats[places[at]!]!] = 1;
    });
  }
  yield* forEachRow(records.open(), (row, number, index) => {
    const seating = byRow[index];
    seating?.sortings.table.add(row);
    if (!isKnown[index])
      seating?.strangers.set(index, { number, cells: comparison.cellsOf(row).slice() });
    else if (comparison.matches.all[index] !== NONE) seating?.sortings.known.add(row);
  });
  yield* comparison.records((values, ordinal) => {
    byOrdinal[ordinal]?.sortings.original.add(values);
    if (!isTaken[ordinal])
      byOrdinal[ordinal]?.vacancies.set(ordinal, comparison.cellsOf(values).slice());
  });
}

/**
 * Whether the known rows kept their order, and no sort can have moved the others. A sort leaves the
 * unedited rows sorted by its column. It also leaves the whole table so, unless it came before the
 * edits, and then it moved nothing if the original was sorted that way.
 */
function isInFirstOrder({ places, sortings }: Seating, width: number): boolean {
  const { table, known, original } = sortings;
  const kept = places.filter((place) => place !== NONE);
  const mayHaveMoved = (at: number): boolean =>
    known.mayBeSorted(at) &&
    ((table.varies(at) && table.mayBeSorted(at)) || !original.mayBeSorted(at));
  return (
    kept.every((place, at) => at === 0 || kept[at - 1]! < place) &&
    !Array.from({ length: width }, (_, at) => at).some(mayHaveMoved)
  );
}

/** A place in the right gap for each of the rows that lie between two known ones, if that is sure. */
function placesBetween(
  { seats, strangers, vacancies }: Seating,
  { comparison }: Origins,
  rows: readonly number[],
  before: number,
  after: number,
  gapAt: (place: number) => Gap,
): number[] | undefined {
  const [first, last] = [Math.max(before, 0), Math.min(after, seats.length - 1)];
  if (gapAt(first) === gapAt(last)) return rows.map(() => first);
  const resembles = (row: number, place: number): boolean => {
    const [{ cells }, old] = [strangers.get(row)!, vacancies.get(seats[place]!)!];
    const changed = cells.filter((cell, at) => cell !== old[at]).length;
    const kept = cells.filter(
      (cell, at) => cell === old[at] && cell !== 0 && comparison.weights[at]!.isOwn,
    ).length;
    return changed <= (comparison.unclaimed.has(hashOfRow(cells)) ? 0 : Math.max(1, kept));
  };
  // Each row takes the first vacant seat that it resembles, counting from one end and from the other.
  const seat = (all: readonly number[], place: number, step: number): number[] =>
    all.map((row) => {
      do place += step;
      while (place > before && place < after && !resembles(row, place));
      return place;
    });
  const [early, late] = [seat(rows, before, 1), seat(rows.toReversed(), after, -1).reverse()];
  const isSure =
    early.at(-1)! < after && early.every((place, at) => gapAt(place) === gapAt(late[at]!));
  return isSure ? early : undefined;
}
