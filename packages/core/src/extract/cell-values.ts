import type { Layout, LayoutColumn } from '../schema/layout.js';
import { XmltabError } from '../error.js';
import type { Settings } from '../options/settings.js';
import { CellSlot, NoText, type CellBatch } from './batch.js';
import { Item, RowCursor } from './row-cursor.js';
import { grouped, quoted } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import type { Cell, ColumnType, Row, Scalar } from '../table.js';

/** Reads the rows of batches as typed JavaScript values. */
export class CellValues {
  readonly cursor: RowCursor;
  /** The batch that `open` was last given. */
  batch!: CellBatch;
  /** Copying it gives every row one shape, and makes `__proto__` a property like any other. */
  private readonly blankRow: Row;

  constructor(
    readonly layout: Layout,
    protected readonly settings: Settings,
  ) {
    this.cursor = new RowCursor(layout);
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
    return this.settings.rules.value(bytes, start, end, column.type);
  }

  private list(column: LayoutColumn): Cell {
    const count = this.cursor.list(column);
    const open: Cell[][] = [[]];
    for (let index = 0; index < count; index++) {
      const item = this.cursor.items[index]!;
      if (item === Item.ListStart) {
        open.push([]);
      } else {
        const value =
          item === Item.ListEnd
            ? open.pop()!
            : item === Item.Absent
              ? null
              : this.scalar(item, column);
        open[open.length - 1]!.push(value);
      }
    }
    return open[0]![0] ?? null;
  }

  private filler(text: string | undefined, type: ColumnType): Scalar {
    if (text === undefined || type === 'string') return text ?? null;
    const bytes = bytesFromText(text);
    return text === '' ? null : this.settings.rules.value(bytes, 0, bytes.length, type);
  }
}

/** Throws at the first value in a batch that does not fit a forced type. `firstRow` counts from 0. */
export function checkForcedTypes(
  batch: CellBatch,
  firstRow: number,
  layout: Layout,
  settings: Settings,
): void {
  const forced = new Map(
    layout.columns.filter(({ isForced }) => isForced).map((column) => [column.field, column]),
  );
  if (forced.size === 0) return;
  const { cells, values } = batch;
  let row = firstRow;
  for (let at = 0; at < batch.length; at += CellSlot.Size) {
    if (cells[at] === 0) row++;
    const column = forced.get(cells[at]!);
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (!column || start < 0 || start === end) continue;
    if (settings.rules.fitsForced(values.bytes, start, end, column.type)) continue;
    throw new XmltabError(
      'TYPE_MISMATCH',
      `Row ${grouped(row)} has ${quoted(values.text(start, end))} in the column ${quoted(column.name)}, which is no ${column.type}.`,
      { hint: misfitHint(column.type) },
    );
  }
}

function misfitHint(type: ColumnType): string {
  const change = "change the column's type with --type";
  if (type === 'boolean') return `Booleans are true, false, 1 and 0. For other values, ${change}.`;
  const flags = type.startsWith('date') ? '--date-format' : '--decimal and --thousands';
  return `Say how it is spelled with ${flags}, or ${change}.`;
}
