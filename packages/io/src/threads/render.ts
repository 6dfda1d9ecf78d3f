import type { PassSpec } from '@xmltab/core/internal';
import type { RowRange, SharedWriter } from '../formats/writing/renderer.js';
import type { TableWriter } from '../formats/writing/table-writer.js';
import type { SpooledRows, SpoolEntry } from '../pipeline/spool.js';
import type { Pool } from './pool.js';
import type { WriteResult, WriteTask } from './tasks.js';

/** Rows that are rendered in one go, and the entries that have them. */
interface Run {
  readonly range: RowRange;
  readonly entries: readonly SpoolEntry[];
}

/** The first entry has all the rows of the input's sample, and is shared out in runs of at most this many. */
const LONGEST_RUN = 4096;
const SAMPLE_RUN = 1024;

/** Writes spooled rows, which the pool renders. `onRows` gets how many each run had. */
export async function renderRows(
  pool: Pick<Pool, 'setUp' | 'takeSlot' | 'add' | 'makeRoom' | 'finish'>,
  spec: PassSpec,
  rows: SpooledRows,
  writer: TableWriter,
  onRows: (count: number) => void,
): Promise<void> {
  const shared = writer.shared!;
  const { layout, key } = rows.parts;
  const files = { cells: rows.files.cells?.fd, text: rows.files.text?.fd };
  const writeInTurn = async ({ entries, range }: Run): Promise<void> => {
    for (const [batch, row] of rows.batches(entries, range)) await writer.write(batch, row);
  };
  pool.setUp({ spec, text: { layout, key, writing: shared.options } });
  for (const run of runsOf(rows.entries, shared)) {
    const rowCount = run.range.to - run.range.from;
    if (shared.isSampling()) {
      await writeInTurn(run);
      onRows(rowCount);
      continue;
    }
    const slot = pool.takeSlot();
    pool.add<WriteResult>({
      slot,
      task(): WriteTask | undefined {
        const state = shared.stateAt(run.range);
        return state === undefined ? undefined : { ...run, files, state, output: slot.output };
      },
      async settle(result) {
        const isTaken = result && (await shared.take(result.bytes, result.summary));
        if (!isTaken) await writeInTurn(run);
        onRows(rowCount);
      },
    });
    await pool.makeRoom();
  }
  await pool.finish();
}

/** Cuts the rows where the writer wants, or else after each entry. */
function* runsOf(entries: readonly SpoolEntry[], shared: SharedWriter): Generator<Run> {
  const endOf = ({ firstRow, rowCount }: SpoolEntry): number => firstRow + rowCount;
  for (let first = 0, from = 0; first < entries.length;) {
    const isSample = shared.isSampling();
    const freeEnd = Math.min(endOf(entries[first]!), from + (isSample ? SAMPLE_RUN : LONGEST_RUN));
    const wanted = isSample ? freeEnd : (shared.endOfRun?.(from) ?? freeEnd);
    const to = Math.min(wanted, endOf(entries.at(-1)!));
    let last = first;
    while (endOf(entries[last]!) < to) last++;
    yield { range: { from, to }, entries: entries.slice(first, last + 1) };
    first = endOf(entries[last]!) === to ? last + 1 : last;
    from = to;
  }
}
