/*
 * How threads share the writing of a table. The writer says what state it expects to be in at a run
 * of rows. Any thread then renders the run from that state, and the writer takes the bytes in their
 * turn. If a renderer gives up, or the writer refuses the result, the writer is given the rows
 * themselves. Either way the file gets the same bytes.
 */
import type { ByteBuffer, CellBatch, Layout, Settings } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';

/** Rows of a table, counted from 0: the first, and the one after the last. */
export interface RowRange {
  readonly from: number;
  readonly to: number;
}

/** Turns runs of rows into bytes, in any thread. `State` and `Summary` are plain data. */
export interface RunRenderer<State = unknown, Summary = unknown> {
  start(state: State): void;
  /** Adds a batch that follows `firstRow` other rows. Gives up, with `false`, once `out` has `most` bytes. */
  add(batch: CellBatch, firstRow: number, out: ByteBuffer, most: number): boolean;
  /** Ends the run. Gives what the writer must know of it, or nothing to give up. */
  end(out: ByteBuffer): Summary | undefined;
}

export type CreateRenderer = (
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
) => RunRenderer;

/** The side of a table's writer that takes what a `RunRenderer` has made. */
export interface SharedWriter<State = unknown, Summary = unknown> {
  /** Those that the renderers are to be made with. */
  readonly options: WriteSettings;
  /** Whether it must still be given rows itself, to decide how the table is laid out. */
  isSampling(): boolean;
  /** Where the run that has this row must end, if it may not end just anywhere. */
  endOfRun?(row: number): number;
  /** The state to render these rows from, or nothing if that is not known yet. */
  stateAt(rows: RowRange): State | undefined;
  /** Writes the next run, or gives `false` if its state was wrong. `bytes` may be reused afterwards. */
  take(bytes: Uint8Array, summary: Summary): Promise<boolean>;
}
