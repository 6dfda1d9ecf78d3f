import type { Scalar } from '@xmltab/core';
import {
  CellBatch,
  CellSlot,
  CellValues,
  isDateType,
  isNumberType,
  isoParts,
  plainNumber,
  prepareBatch,
  type Layout,
  type LayoutColumn,
  type Settings,
} from '@xmltab/core/internal';
import { textFromBytes } from '@xmltab/core/xml';
import { TextCells, writeSettings } from '@xmltab/io/internal';
import { lastAtMost } from '../binary-search.js';
import type { Origin } from '../source/kept-xml.js';

/** The magnitude of a date is in milliseconds. */
export const DAY_MS: number = 24 * 60 * 60 * 1000;

/** A batch of a run, and where its values lie in the XML that was kept. */
export interface KeptBatch {
  readonly batch: CellBatch;
  readonly origin?: Origin | undefined;
}

interface Part extends KeptBatch {
  readonly firstRow: number;
  readonly rowStarts: Int32Array;
  /** Holds one row at a time, as a cursor can only go forward from the start of a batch. */
  readonly oneRow: CellBatch;
}

/** A table as the batches of its run, read in any order. Only what is asked for becomes strings. */
export class KeptTable extends CellValues {
  readonly rowCount: number = 0;
  private readonly csv: TextCells;
  private readonly parts: Part[] = [];
  private part: Part | undefined;
  private readonly filled: number[] = [];

  /** It takes the batches over, and respells their values as the layout asks. */
  constructor(
    batches: readonly KeptBatch[],
    layout: Layout,
    override readonly settings: Settings,
  ) {
    super(layout, settings);
    this.csv = new TextCells(this, settings, writeSettings({ format: 'csv' }));
    for (const { batch, origin } of batches) {
      prepareBatch(batch, this.rowCount, layout, settings);
      const oneRow = new CellBatch(batch.values);
      this.parts.push({
        batch,
        origin,
        firstRow: this.rowCount,
        rowStarts: rowStartsOf(batch),
        oneRow,
      });
      this.rowCount += batch.rowCount;
    }
  }

  column(name: string): LayoutColumn {
    return this.layout.columns.find((column) => column.name === name)!;
  }

  /** Makes this the current row, which is then the only one in `batch`. */
  seek(row: number): void {
    const { batch, firstRow, rowStarts, oneRow } = (this.part = this.partOf(row));
    const start = rowStarts[row - firstRow]!;
    oneRow.clear();
    oneRow.startRow();
    oneRow.addCells(batch.cells.subarray(start + CellSlot.Size, batch.cells[start + CellSlot.End]));
    oneRow.endRow();
    this.open(oneRow);
    this.cursor.next();
  }

  /** A column's cells in the current row that are not empty. The array is used again by the next call. */
  filledCells(column: LayoutColumn): readonly number[] {
    const { cursor, filled } = this;
    filled.length = 0;
    if (column.listDepth === 0) {
      const at = cursor.cell(column.field);
      if (this.isFilled(at)) filled.push(at);
      return filled;
    }
    const count = cursor.list(column);
    for (let index = 0; index < count; index++) {
      if (this.isFilled(cursor.items[index]!)) filled.push(cursor.items[index]!);
    }
    return filled;
  }

  /** Whether a column shows its values' bytes as they are. */
  keepsSpelling(column: LayoutColumn): boolean {
    return this.csv.keepsSpelling(column);
  }

  /** A filled cell as it is shown. */
  text(at: number, column: LayoutColumn): string {
    return this.scalar(at, column) as string;
  }

  /** A filled cell as the file spells it. */
  rawText(at: number): string {
    const { cells, values } = this.batch;
    return values.text(cells[at + CellSlot.Start]!, cells[at + CellSlot.End]!);
  }

  /** A filled cell of numbers or dates as a number, by which it is ordered. */
  magnitude(at: number, column: LayoutColumn): number {
    const { cells, values } = this.batch;
    const value = super.read(
      values.bytes,
      cells[at + CellSlot.Start]!,
      cells[at + CellSlot.End]!,
      column,
    );
    return isDateType(column.type) ? timeOf(value as string) : Number(value);
  }

  /** A column's whole cell in the current row, as CSV has it. */
  csvText(column: LayoutColumn): string {
    return this.csv.string(column) ?? '';
  }

  /** Where a cell of the current row lies in the kept XML, unless it is empty or was put together. */
  offsetOf(at: number): number | undefined {
    const { origin } = this.part!;
    const start = this.batch.cells[at + CellSlot.Start]!;
    return origin && this.isFilled(at) && start < origin.size ? origin.offset + start : undefined;
  }

  /** Values as CSV spells them, so that `39.90` keeps its last zero. */
  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    if (this.keepsSpelling(column)) return textFromBytes(bytes, start, end);
    if (!isNumberType(column.type)) return super.read(bytes, start, end, column);
    return plainNumber(textFromBytes(bytes, start, end), this.settings.rules.numbers)!;
  }

  private isFilled(at: number): boolean {
    if (at < 0) return false;
    const start = this.batch.cells[at + CellSlot.Start]!;
    return start >= 0 && start < this.batch.cells[at + CellSlot.End]!;
  }

  private partOf(row: number): Part {
    const { part, parts } = this;
    if (part && row >= part.firstRow && row < part.firstRow + part.rowStarts.length) return part;
    return parts[lastAtMost(parts.length, (index) => parts[index]!.firstRow, row)]!;
  }
}

function rowStartsOf({ cells, rowCount }: CellBatch): Int32Array {
  const starts = new Int32Array(rowCount);
  for (let row = 1; row < rowCount; row++) starts[row] = cells[starts[row - 1]! + CellSlot.End]!;
  return starts;
}

/** A time with no zone counts as UTC, so that no order depends on where the user is. */
function timeOf(iso: string): number {
  const { date, clock, seconds, zone } = isoParts(iso)!;
  // `Date` takes an offset only with its minutes.
  const offset = zone.length === 3 ? `${zone}:00` : zone;
  return Date.parse(`${date}T${clock || '00:00'}${seconds}${offset || 'Z'}`);
}
