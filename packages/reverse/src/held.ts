/* Rows that arrive as objects can be read only once, and their header grows as they come. */
import type { SourceRows } from '@xmltab/core';
import { drain } from './input/cursor.js';
import { nextBatch, type Sheet } from './input/sheet.js';
import type { Run } from './run.js';
import { settled, type Task } from './task.js';

/** `sheet`, with the header that its first rows give. */
export function* started(run: Run, sheet: Sheet): Task<Sheet> {
  if (sheet.isRereadable) return sheet;
  const rest = run.open(sheet);
  const waiting = [yield* settled(nextBatch(rest, sheet.file))];
  const batches: AsyncIterator<SourceRows> = { next: async () => waiting.pop() ?? rest.next() };
  return { ...sheet, read: () => batches };
}

/** `sheet` in a form that can be read again, with its whole header. */
export function* held(run: Run, sheet: Sheet): Task<Sheet> {
  if (sheet.isRereadable) return sheet;
  const rows = yield* drain(run.read(sheet));
  return { ...sheet, isRereadable: true, read: () => [rows].values() };
}
