import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { Layout } from '@xmltab/core/engine';
import type { DraftKey } from '../convert/draft.js';
import type { PartReader } from '../convert/part-reader.js';
import type { Spool } from '../convert/spool.js';
import type { TextWriter } from '../write/text/text-writer.js';
import { Pool } from './pool.js';
import type { Setup, WriteResult } from './tasks.js';

export { Splitter } from './splitter.js';
export type { Pool };

/** Starts the workers, or gives nothing if the main thread is to work alone. */
export function startPool(threads: number | undefined, bytes: number): Pool | undefined {
  // A bundle of this package leaves the worker's script behind, and as CommonJS has no URL either.
  if (!URL.canParse(import.meta.url)) return undefined;
  const script = new URL('./worker.js', import.meta.url);
  const useful = Math.ceil(bytes / BYTES_PER_WORKER);
  const workers = Math.min(
    (threads ?? Math.min(availableParallelism(), MOST_BY_DEFAULT)) - 1,
    useful,
  );
  return workers > 0 && existsSync(script) ? new Pool(script, workers) : undefined;
}

/** A worker is not worth starting for less. */
const BYTES_PER_WORKER = 8 * 1024 * 1024;

/** The main thread reads and writes for all the workers, and cannot keep more than these busy. */
const MOST_BY_DEFAULT = 16;

/** Writes a spool as text, which the pool renders. `onRows` gets the number of rows written so far. */
export async function renderSpool(
  pool: Pool,
  setup: Setup & { readonly layout: Layout; readonly draftKey: DraftKey | undefined },
  { spool, parts, writer }: { spool: Spool; parts: PartReader; writer: TextWriter },
  onRows: (rows: number) => void,
): Promise<void> {
  pool.setUp(setup);
  spool.flush();
  let rows = 0;
  for (const entry of spool.entries) {
    const { fieldIds, rowCount } = entry;
    const firstRow = rows;
    const slot = pool.takeSlot();
    pool.add<WriteResult>({
      slot,
      task: () =>
        sizeOf(entry) > slot.input.length
          ? undefined
          : { part: spool.read(entry, slot.input), fieldIds, firstRow, output: slot.output },
      async settle(result) {
        if (result) await writer.writeRendered(result.text, result.guarded);
        else
          for (const [batch, row] of parts.batches(spool.read(entry), fieldIds, firstRow))
            await writer.write(batch, row);
        onRows(firstRow + rowCount);
      },
    });
    rows += rowCount;
    await pool.makeRoom();
  }
  await pool.finish();
}

function sizeOf({ cells, text }: Spool['entries'][number]): number {
  return (cells instanceof Uint8Array ? cells.length : cells.size) + (text?.size ?? 0);
}
