import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import type { TapeConsumer } from './tape-driver.js';

/**
 * A consumer whose work can be shared among threads. A copy in each thread reads chunks that start
 * and end at one checkpoint, and the leading copy merges their results in order. `State` and
 * `Result` are plain data.
 */
export interface Shareable<
  State = unknown,
  Result = unknown,
  Merged = unknown,
> extends TapeConsumer {
  /** All that it needs to go on from here, or nothing if no chunk can start here. */
  checkpoint(): State | undefined;
  /**
   * Starts a chunk of `file`, and counts from nothing again. The elements around the chunk have been
   * opened, without their attributes. A chunk of whole inputs has no `state`.
   */
  startChunk(tape: Tape, file: string, state: State | undefined): void;
  /** What the chunk showed, or nothing if the leading copy must read it itself. */
  endChunk(): Result | undefined;
  /**
   * Takes in a chunk that starts where it stands. `paths` has its own path for each id in the
   * result. It gives nothing, and changes nothing, if it must read the chunk itself.
   */
  merge(tape: Tape, result: Result, paths: readonly PathNode[]): Merged | undefined;
}
