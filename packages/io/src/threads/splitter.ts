import { cutMarks, type Pass } from '@xmltab/core/internal';
import { readInto } from '../disk/file.js';
import type { PartSink } from '../pipeline/job.js';
import type { Pool } from './pool.js';
import { ReadJobs } from './read-jobs.js';
import type { FileRange, Segment } from './segment.js';
import { copyBytes, type Slot } from './shared-bytes.js';

/** A job holds at most this many inputs, so that small files are shared out too. */
const MOST_INPUTS = 256;

/** A cut in a file is first looked for in this part of a slot's length. */
const GLANCE = 1 / 64;

/** What may follow an element's name in its start tag. */
const AFTER_NAME = ' >/\t\r\n';

/**
 * Takes the input in a driver's place and cuts it into jobs: runs of whole inputs, and stretches
 * between what look like the starts of records.
 */
export class Splitter {
  private readonly jobs: ReadJobs;
  private slot: Slot;
  private size = 0;
  /** The whole inputs in the slot. The current input follows them, from `start`. */
  private segments: Segment[] = [];
  private start = 0;
  private begins = false;
  /** Whether what is left of the current input starts at a cut. */
  private startsAtCut = false;

  /** `file` names the input that the pass is in the middle of, if any. */
  constructor(
    private readonly pass: Pass,
    sink: PartSink<unknown>,
    private readonly pool: Pick<Pool, 'takeSlot' | 'add'>,
    private file: string,
  ) {
    this.jobs = new ReadJobs(pass, sink, pool);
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

  /** Makes a job of the next stretch of the current input, a file, and returns where that ends. */
  writeRange({ fd, start, end }: FileRange): number {
    this.flush();
    const { input, output } = this.slot;
    const glance = Math.ceil(input.length * GLANCE);
    // The first stretch holds up all the others, and the last ones leave threads idle.
    const wanted = this.startsAtCut ? Math.min(output.length, Math.floor((end - start) / 4)) : 0;
    const until = Math.min(end, start + Math.max(wanted, 8 * glance));
    let cut = 0;
    for (const length of [glance, input.length]) {
      const from = Math.max(start, until - length);
      const at = this.lastRecordStart(
        readInto(input.subarray(0, until - from), fd, this.file, from),
      );
      cut = at && from + at;
      if (cut > 0) break;
    }
    this.submitStretch({ fd, start, end: cut || until }, cut > 0);
    return cut || until;
  }

  endInput(): void {
    const isWhole = this.begins;
    this.segments.push(this.segment(this.slot.input.subarray(this.start, this.size), true));
    this.start = this.size;
    this.begins = this.startsAtCut = false;
    if (!isWhole || this.segments.length === MOST_INPUTS) this.submit(this.size, isWhole);
  }

  /** Makes jobs of all that has been written. */
  flush(): void {
    if (this.segments.length > 0) this.submit(this.start, true);
    if (this.size > 0) this.submitStretch(this.slot.input.subarray(0, this.size), false);
  }

  private cut(): void {
    if (this.start > 0) return this.submit(this.start, true);
    if (this.segments.length > 0) this.submit(0, true);
    const { input } = this.slot;
    const at = this.lastRecordStart(input);
    this.submitStretch(at > 0 ? input.subarray(0, at) : input, at > 0);
  }

  /** The index of the last thing in `text` that looks like the start of a record, or 0. */
  private lastRecordStart(text: Uint8Array): number {
    const bytes = Buffer.from(text.buffer, text.byteOffset, Math.max(0, text.length - 1));
    for (const { bytes: tag, after } of cutMarks(this.pass).slice(0, 8)) {
      for (let at = bytes.length; at > 0 && (at = bytes.lastIndexOf(tag, at - 1)) > 0;) {
        if (AFTER_NAME.includes(String.fromCharCode(text[at + after]!))) return at;
      }
    }
    return 0;
  }

  private segment(content: Segment['content'], ends: boolean): Segment {
    return { file: this.file, content, begins: this.begins, ends };
  }

  private submitStretch(content: Segment['content'], endsAtCut: boolean): void {
    const isChunk = this.startsAtCut && endsAtCut;
    this.segments.push(this.segment(content, false));
    this.begins = false;
    this.startsAtCut = endsAtCut;
    this.submit(content instanceof Uint8Array ? content.length : 0, isChunk, endsAtCut);
  }

  /** Makes a job of the slot's segments, and moves the bytes from `end` on to a new slot. */
  private submit(end: number, isShareable: boolean, endsAtCut = false): void {
    const { slot } = this;
    this.jobs.add(slot, this.segments, isShareable, endsAtCut);
    this.slot = this.pool.takeSlot();
    this.size = copyBytes(slot.input.subarray(end, this.size), this.slot.input, 0).length;
    this.segments = [];
    this.start = 0;
  }
}
