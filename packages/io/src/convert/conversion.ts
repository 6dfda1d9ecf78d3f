import type { Column, Notice, Progress, TableOptions } from '@xmltab/core';
import {
  ByteBuffer,
  CellBatch,
  checkForcedTypes,
  publicColumns,
  throwIfAborted,
  type Layout,
  type Settings,
  type TableEngine,
} from '@xmltab/core/engine';
import type { WriteOptions } from '../write/options.js';
import type { TableWriter } from '../write/table-writer.js';
import { unpackBatches } from './packed-batch.js';
import type { Spool } from './spool.js';

export interface ConvertProgress extends Progress {
  /** Rows are written once the last of them has settled the columns and types. */
  readonly phase: 'reading' | 'writing';
  /** The rows read so far. */
  readonly rows: number;
  /** How much of this phase is done, from 0 to 1, where the input's size is known. */
  readonly fraction?: number | undefined;
}

export interface ConvertOptions extends Omit<TableOptions, 'onProgress'>, WriteOptions {
  readonly onProgress?: (progress: ConvertProgress) => void;
}

/** What a conversion made. */
export interface ConvertResult {
  /** The names or XPaths that selected the records: given, or detected. */
  readonly records: readonly string[];
  readonly rowCount: number;
  readonly columns: Column[];
  readonly notices: Notice[];
}

export function resultOf(engine: TableEngine, layout: Layout, notices: Notice[]): ConvertResult {
  const { records } = engine.reader!.plan;
  return { records, rowCount: engine.rowCount, columns: publicColumns(layout.columns), notices };
}

/** The part of the options that the engine takes. It reports no progress of its own. */
export function tableOptionsOf(options: ConvertOptions): TableOptions {
  return { ...options, onProgress: undefined };
}

/** Tells `onProgress` that `written` rows have been written, and checks the signal. */
export function reportWriting(
  engine: TableEngine,
  { signal, onProgress }: ConvertOptions,
  written: number,
): void {
  throwIfAborted(signal);
  const { bytes, rowCount: rows } = engine;
  onProgress?.({ phase: 'writing', bytes, rows, fraction: written / rows });
}

/** Writes packed batches, in order. */
export class PackedWriter {
  private readonly batch = new CellBatch(new ByteBuffer());

  constructor(
    private readonly writer: TableWriter,
    private readonly layout: Layout,
    private readonly settings: Settings,
  ) {}

  async write(
    bytes: Uint8Array,
    fieldIds: Int32Array | undefined,
    firstRow: number,
  ): Promise<void> {
    for (const batch of unpackBatches(bytes, this.batch, fieldIds)) {
      checkForcedTypes(batch, firstRow, this.layout, this.settings);
      await this.writer.write(batch, firstRow);
      firstRow += batch.rowCount;
    }
  }

  /** Writes a whole spool, and calls `onRows` with the number of rows written so far. */
  async writeSpool(spool: Spool, onRows: (rows: number) => void): Promise<void> {
    spool.flush();
    let rows = 0;
    for (const entry of spool.entries) {
      await this.write(spool.read(entry), entry.fieldIds, rows);
      onRows((rows += entry.rowCount));
    }
  }
}

/** A sheet's name from an input's: `data/orders.xml.gz` gives `orders`. */
export function sheetNameOf(input: string | undefined): string {
  const file = input?.replace(/[?#].*|[/\\]+$/g, '').replace(/.*[/\\]/, '');
  const name = file?.replace(/\.(gz|bz2|xz|zip)$/i, '').replace(/\.\w+$/, '');
  return name && !/^[.-]+$|[*<]/.test(name) ? name : 'Sheet1';
}
