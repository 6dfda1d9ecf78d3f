import { ByteBuffer, MappedEngine, type CellBatch } from '@xmltab/core/engine';
import { resultOf, tableOptionsOf, type ConvertResult } from '../convert/conversion.js';
import type { FileConvertOptions } from '../convert/files.node.js';
import { packBatch } from '../convert/packed-batch.js';
import type { Part } from '../convert/packer.js';
import { PartReader } from '../convert/part-reader.js';
import { Reading } from '../convert/reading.node.js';
import { Spool } from '../convert/spool.js';
import { createWorkbook } from '../convert/spooled.node.js';
import type { ByteSink } from '../sink.js';
import type { ResolvedSources } from '../sources/resolve.js';
import type { WriteSettings } from '../write/options.js';
import { openTableWriter, type TableWriter } from '../write/table-writer.js';
import { TextWriter } from '../write/text/text-writer.js';

/** A conversion whose columns a mapping fixes, so that rows are written as they are read. */
export class DirectConversion {
  readonly engine: MappedEngine;
  private readonly queue = new Queue();
  private readonly parts: PartReader;
  private written = 0;

  constructor(
    private readonly inputs: ResolvedSources,
    private readonly options: FileConvertOptions,
  ) {
    // Batches are checked as they are written, since other threads make some of them.
    this.engine = new MappedEngine(tableOptionsOf(options), (batch) => this.queue.add(batch), {
      severalInputs: inputs.several,
      mayBeEmpty: options.shard !== undefined,
      isLenient: true,
    });
    this.parts = new PartReader(this.engine.layout(), this.engine.settings);
  }

  async run(sink: ByteSink, writing: WriteSettings): Promise<ConvertResult> {
    const { engine, inputs } = this;
    const { settings } = engine;
    const writer = await openTableWriter(sink, engine.layout(), settings, writing, createWorkbook);
    const reading = new Reading(engine, this.queue, inputs, this.options, writing);
    reading.pause = async (source) => {
      // A pipe may now stay silent for long, so the rows that it has given go out.
      const isLive = source.size === undefined && !reading.threads;
      if (isLive) engine.drain();
      await this.writeQueue(writer);
      if (isLive && writer instanceof TextWriter) await writer.flush();
    };
    await reading.run().finally(() => reading.close());
    const { layout, notices } = engine.end();
    await this.writeQueue(writer);
    return resultOf(engine, layout, [...inputs.notices, ...notices, ...(await writer.end())]);
  }

  private async writeQueue(writer: TableWriter): Promise<void> {
    for (const [part, fieldIds] of this.queue.take()) {
      for (const [batch, firstRow] of this.parts.batches(part, fieldIds, this.written)) {
        this.engine.check(batch, firstRow);
        await writer.write(batch, firstRow);
      }
      this.written += part.rowCount;
    }
  }
}

/** A spool that keeps rows only until they are taken. */
class Queue extends Spool {
  private readonly waiting: [Part, Int32Array | undefined][] = [];
  private readonly spare: ByteBuffer[] = [];
  private readonly used: ByteBuffer[] = [];

  override add(batch: CellBatch): void {
    this.keep(batch.rowCount, undefined, (cells) => packBatch(batch, cells));
  }

  override addPart({ rowCount, cells }: Part, fieldIds?: Int32Array): void {
    this.keep(rowCount, fieldIds, (copy) => copy.addBytes(cells));
  }

  /** Each part is valid until the next. More may be added meanwhile. */
  *take(): Generator<[Part, Int32Array | undefined]> {
    for (let next; (next = this.waiting.shift());) {
      yield next;
      this.spare.push(this.used.shift()!);
    }
  }

  private keep(
    rowCount: number,
    fieldIds: Int32Array | undefined,
    fill: (cells: ByteBuffer) => void,
  ): void {
    const buffer = this.spare.pop() ?? new ByteBuffer();
    buffer.size = 0;
    fill(buffer);
    this.used.push(buffer);
    this.waiting.push([{ rowCount, cells: buffer.contents(), guarded: 0 }, fieldIds]);
  }
}
