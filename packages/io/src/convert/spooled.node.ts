import type { Notice } from '@xmltab/core';
import { ByteBuffer, TableEngine, type CellBatch, type Layout } from '@xmltab/core/engine';
import type { Output } from '../output/output.js';
import type { TempFile } from '../output/temp-file.js';
import type { ResolvedSources } from '../sources/resolve.js';
import type { WriteSettings } from '../write/options.js';
import { openTableWriter, type CreateWorkbook } from '../write/table-writer.js';
import { CsvRenderer } from '../write/text/csv.js';
import { textNotices, TextWriter } from '../write/text/text-writer.js';
import {
  reportWriting,
  resultOf,
  tableOptionsOf,
  writeSpool,
  type ConvertResult,
  type CreateEngine,
} from './conversion.js';
import { allowsDraft, isDraftFinal, type DraftKey } from './draft.js';
import type { FileConvertOptions } from './files.node.js';
import { PartReader } from './part-reader.js';
import { Reading } from './reading.node.js';
import { Spool } from './spool.js';

export const createWorkbook: CreateWorkbook = async (sink, options) =>
  (await import('../write/xlsx/workbook.node.js')).createWorkbook(sink, options);

/** One parse of the input into a spool, which is written out once the columns are final. */
export class SpooledConversion {
  private readonly spool: Spool<TempFile>;
  private readonly engine: TableEngine;
  private readonly reading: Reading;
  private draft: Layout | undefined = undefined;
  /** Only the first batch starts a draft, and only if there is input after it. */
  private mayStartDraft: boolean;

  constructor(
    private readonly inputs: ResolvedSources,
    private readonly output: Output,
    private readonly options: FileConvertOptions,
    private readonly writing: WriteSettings,
    createEngine: CreateEngine = (take) =>
      new TableEngine(tableOptionsOf(options), take, inputs.several),
  ) {
    this.spool = new Spool(() => output.createTempFile());
    this.engine = createEngine((batch) => this.take(batch));
    this.reading = new Reading(this.engine, this.spool, inputs, options, writing, () => this.draft);
    this.mayStartDraft = allowsDraft(this.engine.settings, writing);
  }

  async run(): Promise<ConvertResult> {
    try {
      await this.reading.run();
      this.mayStartDraft = false;
      const { layout, notices } = this.engine.end();
      this.spool.flush();
      const written = (await this.adoptDraft(layout)) ?? (await this.write(layout));
      return resultOf(this.engine, layout, [...this.inputs.notices, ...notices, ...written]);
    } finally {
      this.spool.close();
      await this.reading.close();
    }
  }

  private take(batch: CellBatch): void {
    if (this.mayStartDraft) this.startDraft();
    this.spool.add(batch);
  }

  private startDraft(): void {
    const { engine, spool, writing } = this;
    this.mayStartDraft = false;
    const layout = engine.layout();
    spool.packer.startDraft(layout, engine.fields, engine.settings, writing);
    if (!spool.packer.isDrafting || layout.columns.length === 0) return spool.packer.stopDraft();
    const renderer = new CsvRenderer(layout, engine.settings, writing);
    const header = new ByteBuffer();
    renderer.header(header);
    spool.openDraft(header.contents(), renderer.guarded);
    this.draft = layout;
  }

  /** Makes the draft the output if it has every row and the final columns. */
  private async adoptDraft(layout: Layout): Promise<Notice[] | undefined> {
    const { draft, entries } = this.spool;
    if (
      !draft ||
      !entries.every(({ text }) => text) ||
      !isDraftFinal(this.draft!, layout, this.engine.fields)
    ) {
      return undefined;
    }
    await this.output.adopt(draft.file);
    this.spool.draft = undefined;
    return textNotices(this.output, this.writing, draft.guarded);
  }

  private async write(layout: Layout): Promise<Notice[]> {
    const { engine, spool, writing } = this;
    const draftKey: DraftKey | undefined = this.draft && {
      columns: this.draft.columns.map(({ field }) => field),
      parents: engine.fields.all.map(({ parent }) => parent?.id ?? 0),
      options: writing,
    };
    const parts = new PartReader(layout, engine.settings, draftKey);
    const writer = await openTableWriter(
      this.output,
      layout,
      engine.settings,
      writing,
      createWorkbook,
    );
    const onRows = (rows: number): void => reportWriting(engine, this.options, rows);
    const { threads } = this.reading;
    if (threads && writer instanceof TextWriter && writing.outEncoding === undefined) {
      const { renderSpool } = await import('../threads/threads.js');
      await renderSpool(
        threads.pool,
        { ...threads.setup, layout, draftKey },
        { spool, parts, writer },
        onRows,
      );
    } else {
      await writeSpool(spool, parts, writer, onRows);
    }
    return writer.end();
  }
}
