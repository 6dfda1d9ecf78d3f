import type { ByteSink, Notice } from '@xmltab/core';
import {
  ByteBuffer,
  type CellBatch,
  type FieldTree,
  type Layout,
  type SinglePass,
} from '@xmltab/core/internal';
import { csvNotices } from '../../formats/csv/notices.js';
import { CsvRenderer } from '../../formats/csv/renderer.js';
import type { WriteSettings } from '../../formats/write-options.js';
import type { Scratch } from '../../scratch.js';
import type { Job, PartSink } from '../job.js';
import { allowsOptimisticCsv, isOptimisticFinal } from '../optimistic-csv.js';
import type { Spool, SpooledRows } from '../spool.js';
import { SpoolSink } from './spooled.js';

/** An output that can take over a scratch file. */
export interface AdoptingSink<File extends Scratch = Scratch> extends ByteSink {
  createTempFile(): File;
  adopt(file: File): Promise<void>;
}

/** A spool whose flat rows are written as CSV at once, in the hope that the columns are final. */
export class OptimisticSink extends SpoolSink {
  private layout: Layout | undefined = undefined;
  private isFirstBatch = true;

  constructor(
    job: Job,
    spool: Spool,
    private readonly writing: WriteSettings,
  ) {
    super(job, spool);
  }

  get optimistic(): PartSink<unknown>['optimistic'] {
    const { layout, writing } = this;
    return layout && this.spool.packer.isOptimistic ? { layout, writing } : undefined;
  }

  override add(table: number, batch: CellBatch): void {
    // A first batch that comes after the input has ended has the final columns anyway.
    if (this.isFirstBatch && this.pass.driver.parser) this.startText();
    this.isFirstBatch = false;
    super.add(table, batch);
  }

  /** Makes the CSV the output, if it has every row and the final columns. */
  async adopt(layout: Layout, output: AdoptingSink): Promise<Notice[] | undefined> {
    const { text, byTable } = this.spool;
    const isComplete = text && byTable[0]!.every((entry) => entry.text);
    if (!isComplete || !isOptimisticFinal(this.layout!, layout, this.fields)) return undefined;
    await output.adopt(text.file);
    this.spool.text = undefined;
    return csvNotices(output, this.writing, text.guarded);
  }

  protected override rowsOf(table: number, layout: Layout): SpooledRows {
    const key = this.layout && {
      columns: this.layout.columns.map(({ field }) => field),
      parents: this.fields.all.map(({ parent }) => parent?.id ?? 0),
      options: this.writing,
    };
    return super.rowsOf(table, layout, key);
  }

  private get fields(): FieldTree {
    return (this.pass as SinglePass).started.fields;
  }

  private startText(): void {
    const { settings, spool, writing } = this;
    if (!allowsOptimisticCsv(settings, writing)) return;
    const { layout } = this.pass.tables()[0]!;
    spool.packer.startText(layout, this.fields, settings, writing);
    if (!spool.packer.isOptimistic || layout.columns.length === 0) return spool.packer.stopText();
    const renderer = new CsvRenderer(layout, settings, writing);
    const header = new ByteBuffer();
    renderer.header(header);
    spool.openText(header.contents(), renderer.guarded);
    this.layout = layout;
  }
}
