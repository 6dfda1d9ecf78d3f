import type { ByteBuffer, CellBatch, Layout, Settings } from '@xmltab/core/internal';
import type { WriteSettings } from '../write-options.js';
import type { CreateRenderer, RunRenderer } from './renderer.js';

/** Turns batches into the UTF-8 of a text format. Batches are independent, so threads can share them out. */
export interface TextRenderer {
  header(out: ByteBuffer): void;
  /** Starts on a batch whose first row is row `firstRow` of the table, counted from 0. */
  open(batch: CellBatch, firstRow: number): void;
  /** Adds rows until `out` has `size` bytes. Returns whether the batch is done. */
  render(out: ByteBuffer, size: number): boolean;
  footer(out: ByteBuffer): void;
  /** How many cells have been guarded against being run as formulas. */
  guarded: number;
}

export type CreateTextRenderer = (
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
) => TextRenderer;

/** Renders runs of a text format. They need no state, and their summary is the count of guarded cells. */
export function textRuns(create: CreateTextRenderer): CreateRenderer {
  return (layout, settings, options): RunRenderer<null, number> => {
    const renderer = create(layout, settings, options);
    return {
      start() {
        renderer.guarded = 0;
      },
      add(batch, firstRow, out, most) {
        renderer.open(batch, firstRow);
        return renderer.render(out, most);
      },
      end: () => renderer.guarded,
    };
  };
}
