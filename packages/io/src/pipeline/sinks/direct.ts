import {
  ByteBuffer,
  type CellBatch,
  type FeedProgress,
  type Layout,
  type Pass,
  type Renumbering,
  type RunResult,
  type Settings,
} from '@xmltab/core/internal';
import type { TableWriter } from '../../formats/writing/table-writer.js';
import { TextWriter } from '../../formats/writing/text-writer.js';
import type { PartSink } from '../job.js';
import { packBatch } from '../packed-batch.js';
import type { Part } from '../packer.js';
import { PartReader } from '../part-reader.js';

/** Writes a single table's rows as they are read, which a mapping allows by fixing the columns. */
export class DirectSink implements PartSink<Promise<RunResult>> {
  private pass!: Pass;
  private writer!: TableWriter;
  private parts!: PartReader;
  private readonly waiting: { rowCount: number; cells: ByteBuffer; renumbering: Renumbering }[] =
    [];
  private readonly spare: ByteBuffer[] = [];
  private written = 0;

  constructor(
    private readonly openWriter: (layout: Layout, settings: Settings) => Promise<TableWriter>,
  ) {}

  async start(pass: Pass): Promise<void> {
    const { layout } = pass.tables()[0]!;
    this.pass = pass;
    this.parts = new PartReader(layout, pass.settings);
    this.writer = await this.openWriter(layout, pass.settings);
  }

  add(_table: number, batch: CellBatch): void {
    packBatch(batch, this.enqueue(batch.rowCount, {}));
  }

  addPart({ rowCount, cells }: Part, renumbering: Renumbering): void {
    this.enqueue(rowCount, renumbering).addBytes(cells);
  }

  async pause({ isLive }: FeedProgress): Promise<void> {
    // A pipe may now stay silent for long, so the rows that it has given go out.
    if (isLive) this.pass.driver.drain();
    await this.writeWaiting();
    if (isLive && this.writer instanceof TextWriter) await this.writer.flush();
  }

  async finish(result: RunResult): Promise<RunResult> {
    await this.writeWaiting();
    return { ...result, notices: [...result.notices, ...(await this.writer.end())] };
  }

  /** Gives the buffer for a part's cells. */
  private enqueue(rowCount: number, renumbering: Renumbering): ByteBuffer {
    const cells = this.spare.pop() ?? new ByteBuffer();
    cells.size = 0;
    this.waiting.push({ rowCount, cells, renumbering });
    return cells;
  }

  private async writeWaiting(): Promise<void> {
    for (const { rowCount, cells, renumbering } of this.waiting.splice(0)) {
      for (const [batch, firstRow] of this.parts.batches(
        { cells: cells.contents() },
        renumbering,
        this.written,
      )) {
        await this.writer.write(batch, firstRow);
      }
      this.written += rowCount;
      this.spare.push(cells);
    }
  }
}
