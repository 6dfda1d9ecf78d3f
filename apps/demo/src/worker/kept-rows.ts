import type { Scalar } from '@xmltab/core';
import {
  CellValues,
  publicColumns,
  type CellBatch,
  type LayoutColumn,
  type Settings,
  type TableResult,
} from '@xmltab/core/internal';
import { textFromBytes } from '@xmltab/core/xml';
import { PAGE_ROWS, type PreviewTable, type Shown } from '../jobs/protocol.js';
import { outerPages, shown } from './shown.js';

/** A browser cannot scroll an element that is much taller than this many rows. */
const MOST_ROWS = 100_000;

/** The start of a table, kept as a run's batches. Only the page on screen becomes strings. */
export class KeptRows {
  private readonly batches: CellBatch[] = [];
  private count = 0;
  private size = 0;
  private values: SpelledValues | undefined;

  constructor(private readonly mostBytes: number) {}

  add(batch: CellBatch): void {
    if (this.count >= MOST_ROWS || this.size >= this.mostBytes) return;
    const copy = batch.copy();
    this.batches.push(copy);
    this.count += copy.rowCount;
    this.size += copy.values.size + copy.cells.byteLength;
  }

  /** The table as it stands. Pages have these columns until the next call. */
  table({ name, rowCount, layout }: TableResult, settings: Settings): PreviewTable {
    this.values = new SpelledValues(layout, settings);
    const columns = publicColumns(layout.columns);
    const keptCount = Math.min(this.count, MOST_ROWS);
    return { name, columns, rowCount, ...outerPages(keptCount, (page) => this.page(page)) };
  }

  page(page: number): Shown[][] {
    const values = this.values!;
    const rows: Shown[][] = [];
    let toSkip = page * PAGE_ROWS;
    for (const batch of this.batches) {
      if (toSkip >= batch.rowCount) {
        toSkip -= batch.rowCount;
        continue;
      }
      values.open(batch);
      while (rows.length < PAGE_ROWS && values.cursor.next()) {
        if (toSkip > 0) toSkip--;
        else rows.push(values.layout.columns.map((column) => shown(values.cell(column))));
      }
      if (rows.length === PAGE_ROWS) break;
    }
    return rows;
  }
}

/** Values as the file spells them, so that `39.90` keeps its last zero, as it does in a download. */
class SpelledValues extends CellValues {
  protected override read(
    bytes: Uint8Array,
    start: number,
    end: number,
    column: LayoutColumn,
  ): Scalar {
    return this.settings.rules.numbers.isDefault
      ? textFromBytes(bytes, start, end)
      : super.read(bytes, start, end, column);
  }
}
