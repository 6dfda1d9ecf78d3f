import { getHeapStatistics } from 'node:v8';

/** The share of the heap that what a command holds may fill. Its work and output need the rest. */
const MOST_OF_HEAP = 0.6;
/** V8 counts this much room for new objects in its limit, but nothing can stay there. */
const YOUNG_SPACE = 48 * 2 ** 20;

export const MORE_MEMORY = 'Give Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES';

/** Whether `bytes` more fit in the heap. Running out of it would end Node with a stack trace. */
export function hasRoom(bytes: number = 0): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used + bytes < (limit - YOUNG_SPACE) * MOST_OF_HEAP;
}
