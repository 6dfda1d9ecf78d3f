import { XmltabError, type Cell } from '@xmltab/core';
import {
  CellSlot,
  grouped,
  Item,
  option,
  phrase,
  quoted,
  type ByteBuffer,
  type CellValues,
  type LayoutColumn,
  type NumberStyle,
} from '@xmltab/core/internal';
import { ColumnBuffer } from './column.js';
import { noAlterations, type ParquetAlterations } from './notices.js';
import { PageWriter, type ChunkSummary } from './pages.js';
import type { ParquetColumn } from './schema.js';
import { ENCODERS } from './values.js';

/** What the footer says of a row group. Plain data. */
export interface GroupSummary {
  readonly rowCount: number;
  readonly chunks: readonly ChunkSummary[];
}

/** Gathers rows column by column, and encodes them a row group at a time. */
export class RowGroups {
  readonly alterations: ParquetAlterations = noAlterations();
  /** The number of the table's rows before the next one. */
  row = 0;
  /** The rows of the open group, and the memory that they take. */
  rowCount = 0;
  size = 0;
  private readonly buffers: ColumnBuffer[];
  private readonly pages = new PageWriter();

  /** `numbers` says how the input spells its numbers, if the rows come from batches. */
  constructor(
    private readonly columns: readonly (ParquetColumn & { readonly isForced?: boolean })[],
    numbers?: NumberStyle,
  ) {
    const { alterations } = this;
    this.buffers = columns.map((column) => {
      const setup = { column, alterations, numbers: column.isForced ? undefined : numbers };
      return new ColumnBuffer(ENCODERS[column.type](setup), column.listDepth);
    });
  }

  /** Adds a row of JavaScript values. */
  addCells(cells: readonly Cell[]): void {
    let size = 0;
    this.buffers.forEach((buffer, index) => {
      this.addCell(index, cells[index] ?? null, 0, 0);
      size += buffer.size;
    });
    this.endRow(size);
  }

  /** Adds the row that a cursor is at, from its bytes. */
  addRow(values: CellValues): void {
    const { buffers } = this;
    const { cursor, layout } = values;
    let size = 0;
    for (let index = 0; index < buffers.length; index++) {
      const column = layout.columns[index]!;
      if (column.listDepth > 0) {
        this.addList(index, column, values);
      } else {
        const at = cursor.cell(column.field);
        if (at === Item.Absent) this.addCell(index, values.cell(column), 0, 0);
        else this.addItem(index, at, values, 0);
      }
      size += buffers[index]!.size;
    }
    this.endRow(size);
  }

  /** Appends the open group to `out`, and starts the next. */
  flush(out: ByteBuffer): GroupSummary {
    const { rowCount } = this;
    const chunks = this.buffers.map((buffer) => this.pages.addChunk(buffer, out));
    this.clear();
    return { rowCount, chunks };
  }

  /** Drops the open group. */
  clear(): void {
    for (const buffer of this.buffers) buffer.clear();
    this.rowCount = this.size = 0;
  }

  private endRow(size: number): void {
    this.size = size;
    this.rowCount++;
    this.row++;
  }

  private addList(index: number, column: LayoutColumn, values: CellValues): void {
    const buffer = this.buffers[index]!;
    const count = values.cursor.list(column);
    const { items } = values.cursor;
    if (count === 0) buffer.addLevels(0, 0);
    for (let at = 0, depth = 0, repetition = 0; at < count; at++) {
      const item = items[at]!;
      if (item === Item.ListStart) {
        depth++;
        continue;
      }
      if (item === Item.ListEnd) depth--;
      else if (item === Item.Absent) buffer.addLevels(2 * depth, repetition);
      else this.addItem(index, item, values, repetition);
      repetition = depth;
    }
  }

  /** Adds the batch's cell at `at`. Only an empty or oddly spelled one becomes a JavaScript value. */
  private addItem(index: number, at: number, values: CellValues, repetition: number): void {
    const buffer = this.buffers[index]!;
    const { cells, values: text } = values.batch;
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (start >= 0 && start < end && buffer.encoder.addBytes(text, start, end, buffer.values)) {
      buffer.countValue(repetition);
    } else {
      const value = values.scalar(at, values.layout.columns[index]!);
      this.addCell(index, value, buffer.listDepth, repetition);
    }
  }

  /** Adds a value that is inside `depth` lists. */
  private addCell(index: number, cell: Cell, depth: number, repetition: number): void {
    const buffer = this.buffers[index]!;
    if (cell === null) {
      buffer.addLevels(2 * depth, repetition);
    } else if (depth < buffer.listDepth) {
      const items = Array.isArray(cell) ? cell : [cell];
      if (items.length === 0) buffer.addLevels(2 * depth + 1, repetition);
      for (let at = 0; at < items.length; at++)
        this.addCell(index, items[at] ?? null, depth + 1, at === 0 ? repetition : depth + 1);
    } else if (!Array.isArray(cell) && buffer.encoder.addValue(cell, buffer.values)) {
      buffer.countValue(repetition);
    } else {
      throw this.mismatch(cell, this.columns[index]!);
    }
  }

  private mismatch(cell: Cell, { name, type }: ParquetColumn): XmltabError {
    const value = typeof cell === 'string' ? cell : JSON.stringify(cell);
    return new XmltabError(
      'TYPE_MISMATCH',
      `Row ${grouped(this.row + 1)} has ${quoted(value)} in the ${type} column ${quoted(name)}.`,
      { hint: phrase`Keep the column as text with ${option('type', 'COLUMN=string')}.` },
    );
  }
}
