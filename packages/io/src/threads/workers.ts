// What only a run with threads loads.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Pool } from './pool.js';

export { renderRows } from './render.js';
export { Splitter } from './splitter.js';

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
