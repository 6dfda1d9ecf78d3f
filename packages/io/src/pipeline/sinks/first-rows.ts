import {
  CellValues,
  type CellBatch,
  type Renumbering,
  type RunResult,
} from '@xmltab/core/internal';
import type { WriteSettings } from '../../formats/write-options.js';
import { TextCells } from '../../formats/writing/text-cells.js';
import type { Job } from '../job.js';
import type { Part } from '../packer.js';
import { SpoolSink } from './spooled.js';

export interface FirstRows extends RunResult {
  /** For each table, its first rows as the text that CSV has for them. */
  readonly rows: (string | null)[][][];
}

/** Reads all the input, for its columns, types and notices, but keeps only each table's first rows. */
export class FirstRowsSink extends SpoolSink {
  private readonly kept: number[] = [];

  constructor(
    job: Job,
    private readonly count: number,
    private readonly writing: WriteSettings,
  ) {
    super(job);
  }

  override add(table: number, batch: CellBatch): void {
    if (this.keeps(table, batch.rowCount)) super.add(table, batch);
  }

  override addPart(part: Part, renumbering: Renumbering): void {
    if (this.keeps(part.table, part.rowCount)) super.addPart(part, renumbering);
  }

  override finish(result: RunResult): FirstRows {
    const { settings, count } = this;
    const rows = super.finish(result).tables.map(({ layout }, table) => {
      const values = new CellValues(layout, settings);
      const texts = new TextCells(values, settings, this.writing);
      const first: (string | null)[][] = [];
      for (const [batch] of this.rowsOf(table, layout).batches()) {
        values.open(batch);
        while (first.length < count && values.cursor.next()) {
          first.push(layout.columns.map((column) => texts.string(column)));
        }
      }
      return first;
    });
    return { ...result, rows };
  }

  private keeps(table: number, rowCount: number): boolean {
    const before = this.kept[table] ?? 0;
    this.kept[table] = before + rowCount;
    return before < this.count;
  }
}
