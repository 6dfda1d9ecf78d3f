import {
  absorb,
  checkpointOf,
  isSameCheckpoint,
  type Checkpoint,
  type TableEngine,
} from '@xmltab/core/engine';
import type { Spool } from '../convert/spool.js';
import type { Pool } from './pool.js';
import { writeSegments, type Segment } from './segment.js';
import type { Slot } from './shared-bytes.js';
import type { ReadResult, ReadTask } from './tasks.js';

/** Has segments read ahead of their turn where it can. `core`'s `pieces.ts` says why that is safe. */
export class ReadJobs {
  /** Where the engine stands, and where pieces are assumed to start. */
  private actual: Checkpoint | undefined = undefined;
  private assumed: Checkpoint | undefined = undefined;
  /** After a miss, this many jobs are read in their turn. It doubles while the misses go on. */
  private pause = 0;
  private nextPause = 1;

  constructor(
    private readonly engine: TableEngine,
    private readonly spool: Spool,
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
        return { segments, from, drafts: this.spool.packer.isDrafting, output: slot.output };
      },
      settle: (result) => {
        if (!result || (endsAtCut && !isSameCheckpoint(from, this.actual)) || !this.take(result)) {
          this.readInTurn(segments, endsAtCut, wasTried);
        }
      },
    });
  }

  private take({ findings, parts }: ReadResult): boolean {
    // The rows of whole inputs that the engine read itself may still be on its tape.
    this.engine.drain();
    const fieldIds = absorb(this.engine, findings);
    if (!fieldIds) return false;
    for (const part of parts) this.spool.addPart(part, fieldIds);
    this.nextPause = 1;
    return true;
  }

  private readInTurn(segments: readonly Segment[], endsAtCut: boolean, wasTried: boolean): void {
    writeSegments(this.engine, segments);
    this.actual = endsAtCut ? checkpointOf(this.engine) : undefined;
    this.assumed = this.actual ?? this.assumed;
    if (!wasTried) {
      this.pause = Math.max(0, this.pause - 1);
    } else if (this.pause === 0) {
      this.pause = this.nextPause;
      this.nextPause = Math.min(2 * this.nextPause, 64);
    }
  }
}
