import type { Column, Notice, Progress, TableOptions } from '@xmltab/core';
import {
  publicColumns,
  throwIfAborted,
  type CellBatch,
  type Layout,
  type TableEngine,
} from '@xmltab/core/engine';
import type { WriteOptions } from '../write/options.js';
import type { TableWriter } from '../write/table-writer.js';
import type { PartReader } from './part-reader.js';
import type { Spool } from './spool.js';

export interface ConvertProgress extends Progress {
  /**
   * Rows are written once the last of them has settled the columns and types. Linked tables start
   * with a survey of the whole input.
   */
  readonly phase: 'surveying' | 'reading' | 'writing';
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

/** Makes the engine of a conversion, which hands its batches to `take`. */
export type CreateEngine = (take: (batch: CellBatch) => void) => TableEngine;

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

/** Writes a whole spool, and calls `onRows` with the number of rows written so far. */
export async function writeSpool(
  spool: Spool,
  parts: PartReader,
  writer: TableWriter,
  onRows: (rows: number) => void,
): Promise<void> {
  spool.flush();
  let rows = 0;
  for (const entry of spool.entries) {
    for (const [batch, firstRow] of parts.batches(spool.read(entry), entry.fieldIds, rows)) {
      await writer.write(batch, firstRow);
    }
    onRows((rows += entry.rowCount));
  }
}

/** A sheet's name from an input's: `data/orders.xml.gz` gives `orders`. */
export function sheetNameOf(input: string | undefined): string {
  const file = input?.replace(/[?#].*|[/\\]+$/g, '').replace(/.*[/\\]/, '');
  const name = file?.replace(/\.(gz|bz2|xz|zip)$/i, '').replace(/\.\w+$/, '');
  return name && !/^[.-]+$|[*<]/.test(name) ? name : 'Sheet1';
}
