import {
  checkpointOf,
  isSameCheckpoint,
  mergeChunk,
  type Checkpoint,
  type Pass,
} from '@xmltab/core/internal';
import type { PartSink } from '../pipeline/job.js';
import type { Pool } from './pool.js';
import { writeSegments, type Segment } from './segment.js';
import type { Slot } from './shared-bytes.js';
import type { ReadResult, ReadTask } from './tasks.js';

/** Has segments read ahead of their turn where it can. `core`'s `chunks.ts` says why that is safe. */
export class ReadJobs {
  /** Where the pass stands, and where chunks are assumed to start. */
  private actual: Checkpoint | undefined = undefined;
  private assumed: Checkpoint | undefined = undefined;
  /** After a miss, this many jobs are read in their turn. It doubles while the misses go on. */
  private pause = 0;
  private nextPause = 1;

  constructor(
    private readonly pass: Pass,
    private readonly sink: PartSink<unknown>,
    private readonly pool: Pick<Pool, 'add'>,
  ) {}

  /** Segments can be shared if they are whole inputs, or one stretch from a cut to a cut. */
  add(slot: Slot, segments: readonly Segment[], isShareable: boolean, endsAtCut: boolean): void {
    let from: Checkpoint | undefined;
    let wasTried = false;
    this.pool.add<ReadResult>({
      slot,
      task: (): ReadTask | undefined => {
        from = endsAtCut ? this.assumed : undefined;
        if (!isShareable || this.pause > 0 || (endsAtCut && !from)) return undefined;
        wasTried = true;
        return { segments, from, isOptimistic: !!this.sink.optimistic, output: slot.output };
      },
      settle: (result) => {
        if (!result || (endsAtCut && !isSameCheckpoint(from, this.actual)) || !this.take(result)) {
          this.readInTurn(segments, endsAtCut, wasTried);
        }
      },
    });
  }

  private take({ chunk, parts }: ReadResult): boolean {
    // The rows of whole inputs that the pass read itself may still be on its tape.
    this.pass.driver.drain();
    const renumbering = mergeChunk(this.pass, chunk);
    if (!renumbering) return false;
    for (const part of parts) this.sink.addPart(part, renumbering);
    this.nextPause = 1;
    return true;
  }

  private readInTurn(segments: readonly Segment[], endsAtCut: boolean, wasTried: boolean): void {
    writeSegments(this.pass.driver, segments);
    this.actual = endsAtCut ? checkpointOf(this.pass) : undefined;
    this.assumed = this.actual ?? this.assumed;
    if (!wasTried) {
      this.pause = Math.max(0, this.pause - 1);
    } else if (this.pause === 0) {
      this.pause = this.nextPause;
      this.nextPause = Math.min(2 * this.nextPause, 64);
    }
  }
}
