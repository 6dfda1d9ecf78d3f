import type { PassSpec } from '@xmltab/core/internal';
import type { TextWriter } from '../formats/writing/text-writer.js';
import type { SpooledRows, SpoolEntry } from '../pipeline/spool.js';
import type { Pool } from './pool.js';
import type { WriteResult } from './tasks.js';

/** Writes spooled rows as text, which the pool renders. `onRows` gets how many each part had. */
export async function renderRows(
  pool: Pool,
  spec: PassSpec,
  rows: SpooledRows,
  writer: TextWriter,
  onRows: (count: number) => void,
): Promise<void> {
  const { layout, key } = rows.parts;
  pool.setUp({ spec, text: { layout, key, writing: writer.table.options } });
  let rowsBefore = 0;
  for (const entry of rows.entries) {
    const { renumbering, rowCount } = entry;
    const firstRow = rowsBefore;
    const slot = pool.takeSlot();
    pool.add<WriteResult>({
      slot,
      task() {
        if (sizeOf(entry) > slot.input.length) return undefined;
        return {
          part: rows.spool.read(entry, slot.input),
          renumbering,
          firstRow,
          output: slot.output,
        };
      },
      async settle(result) {
        if (result) await writer.writeRendered(result.text, result.guarded);
        else
          for (const [batch, row] of rows.batches([entry], firstRow))
            await writer.write(batch, row);
        onRows(rowCount);
      },
    });
    rowsBefore += rowCount;
    await pool.makeRoom();
  }
  await pool.finish();
}

function sizeOf({ cells, text }: SpoolEntry): number {
  return (cells instanceof Uint8Array ? cells.length : cells.size) + (text?.size ?? 0);
}
