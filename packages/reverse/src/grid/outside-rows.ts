import type { Mapping } from '@xmltab/core';
import { GridRows } from '@xmltab/core/internal';
import { Bits, Slot, Token } from '@xmltab/core/xml';
import { readOriginal, recordDriver } from '../original/read.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';

/**
 * Which of the elements that a mapping's `records` select are no rows of its grid, counted from 0:
 * headers, titles, blank rows and the rows of other grids. They stay as the rest of the original does.
 */
export function* rowsOutsideGrid(run: Run, mapping: Mapping): Task<Set<number>> {
  const outside = new Set<number>();
  const grid = mapping.detected?.grid;
  if (!grid?.header) return outside;
  const driver = recordDriver(run, mapping, false);
  const rows = new GridRows(driver.tape, grid, true);
  let count = 0;
  driver.add({
    read(tape, from, to) {
      for (let at = from; at < to; at += Slot.Size) {
        if (tape.kindAt(at) !== Token.Open) continue;
        if ((tape.tokens[at]! & Bits.Marked) === 0) {
          rows.enter(at);
          continue;
        }
        if (tape.closeOf(at) === 0 || tape.closeOf(at) >= to) return at;
        if (typeof rows.read(at) === 'string') outside.add(count);
        count++;
      }
      return to;
    },
  });
  yield* readOriginal(run, driver);
  return outside;
}
