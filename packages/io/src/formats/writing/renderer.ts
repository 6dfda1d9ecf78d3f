import type { ByteBuffer, CellBatch, Layout, Settings } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';

/** Turns batches into the UTF-8 of a text format. Batches are independent, so threads can share them out. */
export interface Renderer {
  header(out: ByteBuffer): void;
  /** Starts on a batch whose first row is row `firstRow` of the table, counted from 0. */
  open(batch: CellBatch, firstRow: number): void;
  /** Adds rows until `out` has `size` bytes. Returns whether the batch is done. */
  render(out: ByteBuffer, size: number): boolean;
  footer(out: ByteBuffer): void;
  /** How many cells have been guarded against being run as formulas. */
  guarded: number;
}

export type CreateRenderer = (
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
) => Renderer;
