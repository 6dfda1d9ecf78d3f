import type { ByteSink, Notice } from '@xmltab/core';
import { ByteBuffer, CellValues, grouped, quoted, type CellBatch } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';
import { loadEncoder, unmappable, type Encoder } from './encoder.js';
import type { SharedWriter } from './renderer.js';
import type { TableOutput, TableWriter } from './table-writer.js';
import type { CreateTextRenderer, TextRenderer } from './text-renderer.js';

/** Text goes to the sink in pieces of about this size. */
const FLUSH_SIZE = 256 * 1024;

type TextNotices = (sink: ByteSink, options: WriteSettings, guarded: number) => Notice[];

export async function openTextWriter(
  sink: ByteSink,
  table: TableOutput,
  createRenderer: CreateTextRenderer,
  noticesOf?: TextNotices,
): Promise<TextWriter> {
  const { layout, settings, options } = table;
  const encoder = await loadEncoder(options.outEncoding, options.bom);
  return new TextWriter(sink, table, createRenderer(layout, settings, options), encoder, noticesOf);
}

/** Writes a text format through its renderer. */
export class TextWriter implements TableWriter {
  private readonly out = new ByteBuffer();

  constructor(
    private readonly sink: ByteSink,
    private readonly table: TableOutput,
    private readonly renderer: TextRenderer,
    private readonly encoder: Encoder | undefined,
    private readonly noticesOf: TextNotices | undefined,
  ) {
    renderer.header(this.out);
  }

  async write(batch: CellBatch, firstRow: number): Promise<void> {
    this.renderer.open(batch, firstRow);
    for (let isDone = false; !isDone;) {
      isDone = this.renderer.render(this.out, FLUSH_SIZE);
      // An encoder's fault is traced to its cell, so no text may outlive its batch.
      if (!isDone || this.encoder)
        await this.flush((character) => this.placeOf(character, batch, firstRow));
    }
  }

  /** Renderers make UTF-8, so a file in another encoding is written by one thread. */
  get shared(): SharedWriter<null, number> | undefined {
    if (this.encoder) return undefined;
    return {
      options: this.table.options,
      isSampling: () => false,
      stateAt: () => null,
      take: async (rows, guarded) => {
        await this.flush();
        await this.sink.write(rows);
        this.renderer.guarded += guarded;
        return true;
      },
    };
  }

  async end(): Promise<Notice[]> {
    this.renderer.footer(this.out);
    await this.flush();
    return this.noticesOf?.(this.sink, this.table.options, this.renderer.guarded) ?? [];
  }

  /** Hands the sink the text so far. */
  async flush(placeOf: (character: string) => string = () => 'The header'): Promise<void> {
    if (this.out.size === 0) return;
    const bytes = this.encoder?.encode(this.out.contents()) ?? this.out.contents();
    if (typeof bytes === 'string')
      throw unmappable(bytes, this.table.options.outEncoding!, placeOf(bytes));
    await this.sink.write(bytes);
    this.out.size = 0;
  }

  private placeOf(character: string, batch: CellBatch, firstRow: number): string {
    const { layout, settings } = this.table;
    const { columns } = layout;
    if (columns.some(({ name }) => name.includes(character))) return 'The header';
    for (const [row, cells] of new CellValues(layout, settings).rows(batch).entries()) {
      const column = columns[cells.findIndex((cell) => String(cell).includes(character))];
      if (column) return `Row ${grouped(firstRow + row + 1)} of the column ${quoted(column.name)}`;
    }
    return 'A separator';
  }
}
