import type { Notice } from '@xmltab/core';
import {
  throwIfAborted,
  type CellBatch,
  type Layout,
  type Pass,
  type Renumbering,
  type RunResult,
  type Settings,
} from '@xmltab/core/internal';
import type { TableWriter } from '../../formats/writing/table-writer.js';
import type { Job, PartSink } from '../job.js';
import type { OptimisticKey } from '../optimistic-csv.js';
import type { Part } from '../packer.js';
import { PartReader } from '../part-reader.js';
import { Spool, SpooledRows } from '../spool.js';

/**
 * Holds the rows of all tables in one spool until the last has settled the columns. Tables are then
 * written one after another: a workbook needs that, and memory does not grow with their number.
 */
export class SpoolSink implements PartSink<RunResult> {
  protected pass!: Pass;
  private written = 0;

  constructor(
    protected readonly job: Job,
    protected readonly spool: Spool = new Spool(),
  ) {}

  get settings(): Settings {
    return this.pass.settings;
  }

  start(pass: Pass): void {
    this.pass = pass;
    this.spool.clear();
  }

  add(table: number, batch: CellBatch): void {
    this.spool.packer.add(table, batch);
  }

  addPart(part: Part, renumbering: Renumbering): void {
    this.spool.addPart(part, renumbering);
  }

  finish(result: RunResult): RunResult {
    this.spool.packer.flush();
    return result;
  }

  /** Writes a whole table, and says what that altered. */
  async write(table: number, layout: Layout, writer: TableWriter): Promise<Notice[]> {
    const rows = this.rowsOf(table, layout);
    const onRows = (count: number): void => this.reportWriting(count);
    const isRendered = await this.job.threads?.render(rows, writer, onRows);
    for (const [batch, firstRow] of isRendered ? [] : rows.batches()) {
      await writer.write(batch, firstRow);
      onRows(batch.rowCount);
    }
    return writer.end();
  }

  protected rowsOf(table: number, layout: Layout, key?: OptimisticKey): SpooledRows {
    const { files, byTable } = this.spool;
    return new SpooledRows(files, byTable[table] ?? [], new PartReader(layout, this.settings, key));
  }

  private reportWriting(count: number): void {
    const { signal, onProgress } = this.job.options;
    const { driver, extractor } = this.pass;
    const rows = extractor!.rowCount;
    throwIfAborted(signal);
    this.written += count;
    onProgress?.({ phase: 'writing', bytes: driver.bytes, rows, fraction: this.written / rows });
  }
}
