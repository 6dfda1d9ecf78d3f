// Finds each column's cells in one row, as `RowCursor` does. Cells go by their addresses.
import { CELL_BYTES, endOf, fieldOf, startOf } from '../../../core/kernel/cells';
import { Item, NoText } from '../../../core/src/extract/cell';

/** Later than any cell. */
const NEVER: usize = 0x7fffffff;

export const MOST_LIST_DEPTH = 16;
const MOST_ITEMS: usize = 8192;

/** While a list is found, the next unread cell of each group, then of the column's own field. */
const UNREAD: usize = 1 << 12;
/** What `findList` found: cells and `Item`s, in reading order. */
export const ITEMS: usize = 1 << 13;

export class Row {
  /** Where the batch's first cell and first byte would be. */
  static origin: usize = 0;
  static values: usize = 0;
  /** By field, its first cell in the latest row that had one: this row if that is past `start`. */
  static first: usize = 0;
  /** This far past a cell is the next cell of its field in its row. 0 if there are no lists. */
  static following: usize = 0;
  static start: usize = 0;
  static end: usize = 0;
}

let item: usize = 0;

/** Moves to the row that starts at `Row.end`. */
@inline
export function nextRow(): void {
  const start = Row.end;
  const end = Row.origin + endOf(start) * 4;
  const first = Row.first;
  const following = Row.following;
  for (let cell = end - CELL_BYTES; cell > start; cell -= CELL_BYTES) {
    const entry = first + fieldOf(cell) * 4;
    if (following !== 0) {
      const next = load<usize>(entry);
      store<usize>(cell + following, select<usize>(next, NEVER, next > start));
    }
    store<usize>(entry, cell);
  }
  Row.start = start;
  Row.end = end;
}

@inline
export function firstCell(field: i32): usize {
  return load<usize>(Row.first + field * 4);
}

/** Fills `ITEMS`, and returns where they end: at `ITEMS` if the list is absent, or 0 if it is too long. */
export function findList(field: i32, groups: usize, depth: i32): usize {
  for (let level = 0; level < depth; level++) {
    store<usize>(UNREAD + level * 4, firstCell(load<i32>(groups + level * 4)));
  }
  store<usize>(UNREAD + depth * 4, firstCell(field));
  item = ITEMS;
  const hasMember = fill(UNREAD, UNREAD + depth * 4, Row.end);
  if (isFull()) return 0;
  return hasMember ? item : ITEMS;
}

/** Cells are in document order, so an occurrence of a group holds those before its next one. */
function fill(group: usize, own: usize, end: usize): bool {
  const mark = item;
  putItem(Item.ListStart);
  let hasMember = false;
  while (load<usize>(group) < end) {
    if (isFull()) return true;
    const next = load<usize>(load<usize>(group) + Row.following);
    store<usize>(group, next);
    const until = min(next, end);
    if (group + 4 < own) {
      if (fill(group + 4, own, until)) hasMember = true;
      continue;
    }
    const cell = load<usize>(own);
    const holdsValue = cell < until && startOf(cell) !== NoText.Container;
    if (cell < until) store<usize>(own, load<usize>(cell + Row.following));
    putItem(holdsValue ? <i32>cell : Item.Absent);
    if (holdsValue) hasMember = true;
  }
  if (!hasMember) item = mark;
  putItem(hasMember ? Item.ListEnd : Item.Absent);
  return hasMember;
}

@inline
function putItem(value: i32): void {
  store<i32>(item, value);
  item += 4;
}

@inline
function isFull(): bool {
  return item >= ITEMS + MOST_ITEMS * 4;
}
