import { spanDirection, spanLength } from '@xmltab/core/internal';
import type { Wrapper } from '../wrapper.js';

/** How many columns or rows a cell covers. */
export function spanOf({ attributes }: Wrapper, direction: 'across' | 'down'): number {
  const span = attributes.find(({ step }) => spanDirection(step.local) === direction);
  return span ? spanLength(span.step.local, span.value) : 1;
}

/** Makes a cell cover only its own place. */
export function removeSpans(cell: Wrapper): void {
  cell.attributes = cell.attributes.filter(({ step }) => !spanDirection(step.local));
}
