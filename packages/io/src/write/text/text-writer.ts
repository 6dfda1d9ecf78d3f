import type { ByteSink, Notice } from '@xmltab/core';
import {
  ByteBuffer,
  CellValues,
  counted,
  grouped,
  quoted,
  type CellBatch,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { unusedOptionNotices, type WriteSettings } from '../options.js';
import type { TableWriter } from '../table-writer.js';
import { CsvRenderer } from './csv.js';
import { unmappable, type Encoder } from './encoder.js';
import { JsonRenderer } from './json.js';
import type { Renderer } from './renderer.js';

/** Text goes to the sink in pieces of about this size. */
const FLUSH_SIZE = 256 * 1024;

export function createRenderer(
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
): Renderer {
  const { format } = options;
  return format === 'json' || format === 'ndjson'
    ? new JsonRenderer(layout, settings, format === 'ndjson')
    : new CsvRenderer(layout, settings, options);
}

/** Writes CSV, TSV, JSON or NDJSON. */
export class TextWriter implements TableWriter {
  private readonly renderer: Renderer;
  private readonly out = new ByteBuffer();

  constructor(
    private readonly sink: ByteSink,
    private readonly layout: Layout,
    private readonly settings: Settings,
    readonly options: WriteSettings,
    private readonly encoder?: Encoder,
  ) {
    this.renderer = createRenderer(layout, settings, options);
    this.renderer.header(this.out);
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

  /** Writes UTF-8 rows that another renderer made, in which it guarded `guarded` cells. */
  async writeRendered(rows: Uint8Array, guarded: number): Promise<void> {
    await this.flush();
    await this.sink.write(rows);
    this.renderer.guarded += guarded;
  }

  async end(): Promise<Notice[]> {
    this.renderer.footer(this.out);
    await this.flush();
    return textNotices(this.sink, this.options, this.renderer.guarded);
  }

  /** Hands the sink the text so far. */
  async flush(placeOf: (character: string) => string = () => 'The header'): Promise<void> {
    if (this.out.size === 0) return;
    const bytes = this.encoder?.encode(this.out.contents()) ?? this.out.contents();
    if (typeof bytes === 'string')
      throw unmappable(bytes, this.options.outEncoding!, placeOf(bytes));
    await this.sink.write(bytes);
    this.out.size = 0;
  }

  private placeOf(character: string, batch: CellBatch, firstRow: number): string {
    const { columns } = this.layout;
    if (columns.some(({ name }) => name.includes(character))) return 'The header';
    for (const [row, cells] of new CellValues(this.layout, this.settings).rows(batch).entries()) {
      const column = columns[cells.findIndex((cell) => String(cell).includes(character))];
      if (column) return `Row ${grouped(firstRow + row + 1)} of the column ${quoted(column.name)}`;
    }
    return 'A separator';
  }
}

/** What there is to say about a finished text output, in which `guarded` cells were guarded. */
export function textNotices(sink: ByteSink, options: WriteSettings, guarded: number): Notice[] {
  return [...guardNotices(guarded), ...bomNotices(sink, options), ...unusedOptionNotices(options)];
}

function bomNotices(sink: ByteSink, { format, bom, outEncoding }: WriteSettings): Notice[] {
  const isCsv = format === 'csv' || format === 'tsv';
  if (!isCsv || bom !== undefined || outEncoding !== undefined || sink.isAscii !== false) return [];
  const message =
    'The text is UTF-8 and goes beyond ASCII, which Excel garbles without a byte-order mark.';
  return [{ code: 'NO_BYTE_ORDER_MARK', kind: 'info', message, hint: 'For Excel, add --bom.' }];
}

function guardNotices(count: number): Notice[] {
  if (count === 0) return [];
  const message = `Put ' before ${counted(count, 'cell')} that a spreadsheet would run as a formula.`;
  const hint = 'Use --no-formula-guard to write them as they are.';
  return [{ code: 'FORMULAS_GUARDED', kind: 'altered', message, hint, count }];
}
