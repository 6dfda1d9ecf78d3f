import type { Shown } from '../jobs/protocol.js';

/** What a job can do while it runs. */
export interface Task<Value> {
  readonly signal: AbortSignal;
  /** Takes how much is done, from 0 to 1. Cheap enough to call for every chunk. */
  progress(fraction: number): void;
  draft(result: Value): void;
  /** Says how to answer the grid's requests for rows from now on. */
  servePages(pageOf: (table: number, page: number) => Shown[][]): void;
}
