import type { Layout, LayoutColumn } from '../schema/layout.js';
import type { CellBatch } from './batch.js';
import { CellSlot, Item, NoText } from './cell.js';

/** Later than any cell. */
const NEVER = 0x3fffffff;

/** Steps through the rows of a batch and finds each column's cells in the current one. */
export class RowCursor {
  /** What `list` found: cell indexes and `Item`s, in reading order. */
  readonly items: number[] = [];
  /** The current row's index in its batch. */
  row = -1;
  private cells: Int32Array = new Int32Array(0);
  private length = 0;
  /** The index of the cell that starts the current row. */
  start = 0;
  private end = 0;
  /** By field, its first cell in the latest row that had one: this row if that is past `start`. */
  readonly first: Int32Array;
  /** By cell, the next cell of the same field in its row. */
  private following: Int32Array = new Int32Array(0);
  private readonly hasLists: boolean;
  private itemCount = 0;
  /** While `list` runs, the next unread cell of each group, then of the column's own field. */
  private readonly unread: number[] = [];

  constructor({ columns, fieldCount }: Layout) {
    this.first = new Int32Array(fieldCount);
    this.hasLists = columns.some(({ listDepth }) => listDepth > 0);
  }

  /** Starts on a batch. */
  open(batch: CellBatch): void {
    this.cells = batch.cells;
    this.length = batch.length;
    this.start = this.end = 0;
    this.row = -1;
    this.first.fill(0);
    if (this.hasLists && this.following.length < batch.length) {
      this.following = new Int32Array(batch.cells.length);
    }
  }

  /** Moves to the next row, if there is one. */
  next(): boolean {
    const { cells, first, following, hasLists } = this;
    const start = this.end;
    if (start >= this.length) return false;
    const end = cells[start + CellSlot.End]!;
    for (let at = end - CellSlot.Size; at > start; at -= CellSlot.Size) {
      const field = cells[at]!;
      if (hasLists) following[at] = first[field]! > start ? first[field]! : NEVER;
      first[field] = at;
    }
    this.start = start;
    this.end = end;
    this.row++;
    return true;
  }

  /** Moves on to the row that starts at `start`. `row` does not count those that it passes. */
  skipTo(start: number): void {
    if (start === this.start && this.end > start) return;
    this.end = start;
    this.next();
  }

  /** Whether a field occurs in this row. */
  has(field: number): boolean {
    return this.first[field]! > this.start;
  }

  /** The cell of a field that is no list, or `Item.Absent`. */
  cell(field: number): number {
    const at = this.first[field]!;
    const holdsValue = at > this.start && this.cells[at + CellSlot.Start] !== NoText.Container;
    return holdsValue ? at : Item.Absent;
  }

  /** Fills `items` with a list column's cells and returns how many it wrote: 0 if it is absent. */
  list({ field, groups }: LayoutColumn): number {
    const { first, unread, start } = this;
    if (first[field]! <= start) return 0;
    for (let level = 0; level < groups.length; level++) unread[level] = first[groups[level]!]!;
    unread[groups.length] = first[field]!;
    this.itemCount = 0;
    return this.fill(0, groups.length, this.end) ? this.itemCount : 0;
  }

  /** Cells are in document order, so an occurrence of a group holds those before its next one. */
  private fill(level: number, depth: number, end: number): boolean {
    const { items, unread, following, cells } = this;
    const mark = this.itemCount;
    items[this.itemCount++] = Item.ListStart;
    let hasMember = false;
    while (unread[level]! < end) {
      unread[level] = following[unread[level]!]!;
      const until = Math.min(unread[level], end);
      if (level + 1 < depth) {
        hasMember = this.fill(level + 1, depth, until) || hasMember;
        continue;
      }
      const cell = unread[depth]!;
      const holdsValue = cell < until && cells[cell + CellSlot.Start] !== NoText.Container;
      if (cell < until) unread[depth] = following[cell]!;
      items[this.itemCount++] = holdsValue ? cell : Item.Absent;
      hasMember ||= holdsValue;
    }
    if (!hasMember) this.itemCount = mark;
    items[this.itemCount++] = hasMember ? Item.ListEnd : Item.Absent;
    return hasMember;
  }
}
