import { LARGEST_LOAD, type Address } from '../../../kernel.js';
import type { Settings } from '../../../options/settings.js';
import type { Tape } from '../../../xml/tape/tape.js';
import { Slot } from '../../../xml/tape/token.js';
import type { CellBatch } from '../../batch.js';
import type { FieldFinder } from '../field-finder.js';
import { ROWS_KERNEL, type RowsKernel } from './kernel.js';
import { KnownFields } from './known-fields.js';

/** The kernel is given this many integers of the tape at a time, or one record. */
const WINDOW = 64 * 1024 * Slot.Size;

/** After a record that it refuses, it is shown none for a while. That doubles up to this many. */
const LONGEST_PAUSE = 64;

/** What the kernel holds of the tape. */
interface Window {
  readonly load: number;
  readonly end: number;
  /** How many records had been refused when it was loaded. */
  readonly refusals: number;
  /** Where the tape's index 0 would be. */
  readonly tokens: Address;
  readonly out: Address;
  readonly outEnd: Address;
}

/**
 * The fast lane from records to rows. The kernel makes no field: it knows only those that
 * `RecordCells` has found in the records that were left to it.
 */
export class PlainRecords {
  private readonly known: KnownFields;
  private kernel: RowsKernel | undefined = undefined;
  private window: Window | undefined = undefined;
  /** How many records it has refused in this stretch of the tape. */
  private refusals = 0;
  private pause = 0;
  private nextPause = 0;

  private constructor(
    private readonly tape: Tape,
    private readonly batch: CellBatch,
    private readonly finder: FieldFinder,
    private readonly trim: boolean,
  ) {
    this.known = new KnownFields(finder);
  }

  /** Nothing if the options take each record apart in a way of their own. */
  static for(
    tape: Tape,
    batch: CellBatch,
    finder: FieldFinder,
    { nested, fields, trim }: Settings,
  ): PlainRecords | undefined {
    const isPlain = nested === 'flatten' && fields === 'all';
    return isPlain && tape.usesKernels ? new PlainRecords(tape, batch, finder, trim) : undefined;
  }

  /** Must be called when the tape's tokens have moved. */
  tapeMoved(): void {
    this.kernel ??= ROWS_KERNEL.forWork(4 * Math.min(this.tape.length, WINDOW));
    this.window = undefined;
    this.refusals = 0;
  }

  /**
   * Completes the batch's open row from the record at `open`, and adds up to `most` rows in all from
   * the records straight after it, each with the same leading cells. Returns the index of the last
   * end tag that it took, or 0 if it took none.
   */
  add(open: number, end: number, most: number, preserve: boolean): number {
    if (this.pause > 0) {
      this.pause--;
      return 0;
    }
    const { kernel, batch, tape } = this;
    if (!kernel) return 0;
    const { exports } = kernel;
    const lead = batch.openRow();
    const window = this.windowFor(kernel, open, end);
    if (!window || lead.length > WINDOW) return 0;
    const own = this.finder.textField(tape.pathAt(open));
    const { tokens, out } = window;
    kernel.words.set(lead, out >> 2);
    const next = exports.readRecords(
      tokens + 4 * open,
      tokens + 4 * window.end,
      own.id,
      this.trim && !preserve,
      Math.min(most, WINDOW),
      out,
      lead.byteLength,
      window.outEnd,
      batch.length - lead.length,
    );
    const rowCount = exports.rowCount();
    if (rowCount === 0) return this.refuse();
    this.nextPause = 0;
    if (exports.hadStructure()) own.hasStructure = true;
    batch.replaceOpenRow(kernel.wordsAt(out, exports.cellsEnd()), rowCount);
    return ((next - tokens) >> 2) - Slot.Size;
  }

  private refuse(): 0 {
    this.refusals++;
    this.pause = this.nextPause >> 1;
    this.nextPause = Math.min(this.nextPause + 1 + (this.nextPause >> 1), 2 * LONGEST_PAUSE);
    return 0;
  }

  /** Has the kernel hold the record at `open` and some after it, unless that is too large. */
  private windowFor(kernel: RowsKernel, open: number, last: number): Window | undefined {
    const { tape, window } = this;
    const close = tape.closeOf(open);
    // Each new field would cost a new window, so they are waited for ever longer.
    const isStale = this.known.isStale && this.refusals >= 2 * (window?.refusals ?? 0);
    if (window?.load === kernel.loads && close < window.end && !isStale) return window;
    let end = Math.min(last, Math.max(close + Slot.Size, open + WINDOW));
    const valuesStart = tape.endAt(open);
    const sizeOf = (): number => tape.startAt(end) - valuesStart + 4 * (end - open);
    if (sizeOf() > LARGEST_LOAD / 8) end = close + Slot.Size;
    if (sizeOf() > LARGEST_LOAD) return undefined;

    const load = kernel.clear();
    const tokens = kernel.putWords(tape.tokens.subarray(open, end)) - 4 * open;
    const values = kernel.putBytes(tape.values.bytes.subarray(valuesStart, tape.startAt(end)));
    kernel.exports.setTape(values - valuesStart, this.trim);
    this.known.tell(kernel, tape.table.tags);
    const outSize = 4 * (WINDOW + end - open);
    const out = kernel.allocate(outSize);
    return (this.window = {
      load,
      end,
      refusals: this.refusals,
      tokens,
      out,
      outEnd: out + outSize,
    });
  }
}
