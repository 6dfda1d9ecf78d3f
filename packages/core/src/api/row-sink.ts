import type { CellBatch } from '../extract/batch.js';
import { CellValues, roundedNotices } from '../extract/cell-values.js';
import { prepareBatch } from '../extract/rewrite.js';
import type { Settings } from '../options/settings.js';
import type { Pass, RunResult } from '../pipeline/pass.js';
import type { BatchSink } from '../pipeline/run.js';
import { publicColumns } from '../schema/layout.js';
import type { Column, Row } from '../table.js';

export interface LinkedTable {
  readonly name: string;
  /** The absolute path of its elements. */
  readonly path: string;
  readonly columns: Column[];
  readonly rows: Row[];
}

export interface Collected extends Omit<RunResult, 'tables'> {
  readonly tables: LinkedTable[];
}

/** Keeps batches until the columns are final, and then makes an object of each row. */
export class RowSink implements BatchSink<Collected> {
  private readonly batches: CellBatch[][] = [];
  private settings!: Settings;

  start({ settings }: Pass): void {
    this.settings = settings;
  }

  add(table: number, batch: CellBatch): void {
    (this.batches[table] ??= []).push(batch.copy());
  }

  finish(result: RunResult): Collected {
    const { settings } = this;
    const notices = [...result.notices];
    const tables = result.tables.map(({ name, path, layout }, index) => {
      const values = new CellValues(layout, settings);
      const rows: Row[] = [];
      // Each batch is let go once it has been read.
      for (let batch; (batch = this.batches[index]?.shift());) {
        prepareBatch(batch, rows.length, layout, settings);
        values.open(batch);
        while (values.cursor.next()) rows.push(values.row());
      }
      notices.push(...roundedNotices(values.rounded));
      return { name, path, columns: publicColumns(layout.columns), rows };
    });
    return { ...result, tables, notices };
  }
}
