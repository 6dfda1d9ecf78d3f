import {
  absorb,
  checkpointOf,
  cutNames,
  isSameCheckpoint,
  type Checkpoint,
  type TableEngine,
} from '@xmltab/core/engine';
import type { Spool } from '../convert/spool.js';
import type { Pool } from './pool.js';
import { copyBytes, type Slot } from './shared-bytes.js';
import { writeSegments, type ReadResult, type ReadTask, type Segment } from './tasks.js';

/** A job holds at most this many inputs, so that small files are shared out too. */
const MOST_INPUTS = 256;

/** What may follow an element's name in its start tag. */
const AFTER_NAME = ' >/\t\r\n';

/**
 * Takes the input in an engine's place and cuts it into jobs: runs of whole inputs, and stretches
 * between what look like the starts of records. `core`'s `pieces.ts` says why a guess is safe.
 */
export class Splitter {
  private slot: Slot;
  private size = 0;
  /** The whole inputs in the slot. The current input follows them, from `start`. */
  private segments: Segment[] = [];
  private start = 0;
  private begins = false;
  /** Whether the current input's bytes in the slot start at a cut. */
  private startsAtCut = false;
  /** Where the engine stands, and where pieces are assumed to start. */
  private actual: Checkpoint | undefined = undefined;
  private assumed: Checkpoint | undefined = undefined;
  /** After a miss, this many jobs are read in their turn. It doubles while the misses go on. */
  private pause = 0;
  private nextPause = 1;

  /** `file` names the input that the engine is in the middle of, if any. */
  constructor(
    private readonly engine: TableEngine,
    private readonly spool: Spool,
    private readonly pool: Pick<Pool, 'takeSlot' | 'add'>,
    private file: string,
  ) {
    this.slot = pool.takeSlot();
  }

  beginInput(file = ''): void {
    this.file = file;
    this.begins = true;
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      if (this.size === this.slot.input.length) this.cut();
      const { length } = copyBytes(
        chunk.subarray(at, at + this.slot.input.length - this.size),
        this.slot.input,
        this.size,
      );
      this.size += length;
      at += length;
    }
  }

  endInput(): void {
    const isWhole = this.begins;
    this.segments.push(this.segment(this.size, true));
    this.start = this.size;
    this.begins = this.startsAtCut = false;
    if (!isWhole || this.segments.length === MOST_INPUTS) this.submit(this.size, isWhole);
  }

  /** Makes jobs of all that has been written. */
  flush(): void {
    if (this.segments.length > 0) this.submit(this.start, true);
    if (this.size > 0) this.submitStretch(this.size, false);
  }

  private cut(): void {
    if (this.start > 0) return this.submit(this.start, true);
    if (this.segments.length > 0) this.submit(0, true);
    const at = this.lastRecordStart();
    this.submitStretch(at > 0 ? at : this.size, at > 0);
  }

  private lastRecordStart(): number {
    const { buffer, byteOffset } = this.slot.input;
    const bytes = Buffer.from(buffer, byteOffset, this.size - 1);
    for (const name of cutNames(this.engine).slice(0, 8)) {
      const tag = Buffer.from(`<${name}`);
      for (let at = bytes.length; at > 0 && (at = bytes.lastIndexOf(tag, at - 1)) > 0;) {
        if (AFTER_NAME.includes(String.fromCharCode(this.slot.input[at + tag.length]!))) return at;
      }
    }
    return 0;
  }

  private segment(end: number, ends: boolean): Segment {
    return {
      file: this.file,
      bytes: this.slot.input.subarray(this.start, end),
      begins: this.begins,
      ends,
    };
  }

  private submitStretch(end: number, endsAtCut: boolean): void {
    const isPiece = this.startsAtCut && endsAtCut;
    this.segments.push(this.segment(end, false));
    this.begins = false;
    this.startsAtCut = endsAtCut;
    this.submit(end, isPiece, endsAtCut);
  }

  /** Makes a job of the slot's segments, and moves the bytes from `end` on to a new slot. */
  private submit(end: number, isShareable: boolean, endsAtCut = false): void {
    const { slot, segments } = this;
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
    this.slot = this.pool.takeSlot();
    this.size = copyBytes(slot.input.subarray(end, this.size), this.slot.input, 0).length;
    this.segments = [];
    this.start = 0;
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
