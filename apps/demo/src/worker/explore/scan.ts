import { throwIfAborted } from '@xmltab/core/internal';
import { yieldToEventLoop } from '@xmltab/io/internal';
import type { Effort } from '../task.js';

/** How many steps are taken between two looks at the clock. */
const STRETCH = 1024;

/** Calls `step` for each index below `count`. Meanwhile the grid gets its rows, and the user can cancel. */
export async function scan(
  count: number,
  effort: Effort,
  step: (index: number) => void,
): Promise<void> {
  for (let index = 0; index < count;) {
    for (const end = Math.min(count, index + STRETCH); index < end; index++) step(index);
    effort.progress(index / count);
    await yieldToEventLoop();
    throwIfAborted(effort.signal);
  }
}

/** The stretch of an effort between two fractions of it. */
export function shareOf(effort: Effort, from: number, to: number): Effort {
  return {
    signal: effort.signal,
    progress: (fraction) => effort.progress(from + (to - from) * fraction),
  };
}
