import type { TableFault } from '@xmltab/reverse';
import type { Marks } from '../../grid/marks.js';
import type { StoredPreview } from '../../jobs/protocol.js';

/** The faults of a sheet on its cells. */
export function marksOf({ rowNumbers }: StoredPreview, faults: readonly TableFault[]): Marks {
  const texts = new Map<string, string>();
  for (const { row, columns, problem } of faults) {
    const subject = columns.length > 1 ? 'One of the marked cells' : 'This cell';
    for (const column of columns) texts.set(`${row} ${column}`, `${subject} ${problem}`);
  }
  return {
    faultAt: (row, column) => texts.get(`${rowNumbers[row]} ${column}`),
    numberOf: (row) => rowNumbers[row] ?? row + 1,
  };
}
