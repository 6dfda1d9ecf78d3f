import { spanDirection } from '@xmltab/core/internal';
import type { Wrapper } from '../wrapper.js';

/** How many columns or rows a cell covers. */
export function spanOf({ attributes }: Wrapper, direction: 'across' | 'down'): number {
  const span = attributes.find(({ step }) => spanDirection(step.local) === direction);
  if (!span) return 1;
  const count = Math.floor(Number(span.value)) || 0;
  return Math.max(1, /^(?:merge|more)/i.test(span.step.local) ? count + 1 : count);
}

/** Makes a cell cover only its own place. */
export function removeSpans(cell: Wrapper): void {
  cell.attributes = cell.attributes.filter(({ step }) => !spanDirection(step.local));
}
