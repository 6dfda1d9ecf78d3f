/** A thread is given this many blocks at a time. */
export const BLOCKS_EACH = 2;

/** Other threads, which decode the blocks of a compressed file ahead of their turn. */
export interface BlockHelpers {
  /** How many threads are at work, with the caller's. 0 until others have been started. */
  threads(): number;
  /** Starts a task in another thread, or gives nothing if all are busy. A block with a fault has no result. */
  offer<Result>(task: () => object): Promise<Result | undefined> | undefined;
  /** Takes in the results that have come. */
  poll(): void;
}
