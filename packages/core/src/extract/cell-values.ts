import { addCount, countNotices, type Notice } from '../notice.js';
import type { Settings } from '../options/settings.js';
import { phrase, set } from '../remedy.js';
import type { Layout, LayoutColumn } from '../schema/layout.js';
import type { Cell, ColumnType, Row, Scalar } from '../table.js';
import { longNumber } from '../types/number.js';
import type { ValueType } from '../types/value-type.js';
import { valueType } from '../types/value-types.js';
import { counted } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import type { CellBatch } from './batch.js';
import { CellSlot, Item, NoText } from './cell.js';
import { RowCursor } from './row-cursor.js';

/** Reads the rows of batches as typed JavaScript values. */
export class CellValues {
  readonly cursor: RowCursor;
  /** The batch that `open` was last given. */
  batch!: CellBatch;
  /** Copying it gives every row one shape, and makes `__proto__` a property like any other. */
  private readonly blankRow: Row;
  /** By column, how many forced numbers have had more digits than a double holds. */
  readonly rounded = new Map<string, number>();
  /** By field. */
  protected readonly types: ValueType[] = [];

  constructor(
    readonly layout: Layout,
    protected readonly settings: Settings,
  ) {
    this.cursor = new RowCursor(layout);
    for (const { field, type } of layout.columns) this.types[field] = valueType(type);
    this.blankRow = Object.fromEntries(layout.columns.map(({ name }) => [name, null]));
  }

  open(batch: CellBatch): void {
    this.batch = batch;
    this.cursor.open(batch);
  }

  /** Every row of a batch, as its cells in column order. */
  rows(batch: CellBatch): Cell[][] {
    const rows: Cell[][] = [];
    this.open(batch);
    while (this.cursor.next()) rows.push(this.layout.columns.map((column) => this.cell(column)));
    return rows;
  }

  /** The cursor's row as an object. */
  row(): Row {
    const row = { ...this.blankRow };
    for (const column of this.layout.columns) row[column.name] = this.cell(column);
    return row;
  }

  /** A column's value in the cursor's row. */
  cell(column: LayoutColumn): Cell {
    if (column.listDepth > 0) return this.list(column);
    const at = this.cursor.cell(column.field);
    if (at !== Item.Absent) return this.scalar(at, column);
    return this.filler(this.settings.missing, column.type);
  }

  /** The value of the cell at `at`. */
  scalar(at: number, column: LayoutColumn): Scalar {
    const { cells, values } = this.batch;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (start !== NoText.Nil && start < end) return this.read(values.bytes, start, end, column);
    const { empty = start === NoText.Nil ? undefined : '' } = this.settings;
    return this.filler(empty, column.type);
  }

  protected read(bytes: Uint8Array, start: number, end: number, column: LayoutColumn): Scalar {
    if (this.longNumber(bytes, start, end, column)) addCount(this.rounded, column.name);
    return this.types[column.field]!.read(bytes, start, end, this.settings.rules);
  }

  /** All the digits of a number that `read` would round. Only a forced type has any such. */
  longNumber(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): string | undefined {
    if (!column.isForced || column.type !== 'number') return undefined;
    return longNumber(bytes, start, end, this.settings.rules);
  }

  private list(column: LayoutColumn): Cell {
    const count = this.cursor.list(column);
    const open: Cell[][] = [[]];
    for (let index = 0; index < count; index++) {
      const item = this.cursor.items[index]!;
      if (item === Item.ListStart) {
        open.push([]);
        continue;
      }
      let value: Cell = null;
      if (item === Item.ListEnd) value = open.pop()!;
      else if (item !== Item.Absent) value = this.scalar(item, column);
      open[open.length - 1]!.push(value);
    }
    return open[0]![0] ?? null;
  }

  private filler(text: string | undefined, type: ColumnType): Scalar {
    if (text === undefined || type === 'string') return text ?? null;
    const bytes = bytesFromText(text);
    const { rules } = this.settings;
    // Only a forced type can be one that the filler does not fit.
    const fits = text !== '' && rules.fitsForced(bytes, 0, bytes.length, type);
    const value = fits ? rules.value(bytes, 0, bytes.length, type) : null;
    // As a filler, `NaN` says that there is no value.
    return Number.isNaN(value) ? null : value;
  }
}

/** The notice for forced numbers that lost digits, from their counts by column. */
export function roundedNotices(counts: ReadonlyMap<string, number>): Notice[] {
  const lead = (count: number): string =>
    `Rounded ${counted(count, 'number')} with more digits than a double holds`;
  const type = Object.fromEntries([...counts.keys()].map((name) => [name, 'string']));
  const hint = phrase`Use ${set({ type })} to keep every digit.`;
  return countNotices('NUMBERS_ROUNDED', 'altered', lead, counts, { hint });
}
