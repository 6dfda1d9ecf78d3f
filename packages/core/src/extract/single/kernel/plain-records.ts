import { LARGEST_LOAD, type Address } from '../../../kernel.js';
import type { Settings } from '../../../options/settings.js';
import type { AttributeRole } from '../../../xml/tape/path-tree.js';
import type { Tag } from '../../../xml/tape/tag.js';
import type { Tape } from '../../../xml/tape/tape.js';
import { Slot, Token } from '../../../xml/tape/token.js';
import type { CellBatch } from '../../batch.js';
import type { FieldFinder } from '../field-finder.js';
import { ROWS_KERNEL, type RowsKernel } from './kernel.js';
import { TagSlot, TagUse } from './protocol.js';

/** The kernel is given this many integers of the tape at a time, or one record. */
const WINDOW = 32 * 1024 * Slot.Size;

/** After a record that it refuses, it is shown none for a while. That doubles up to this many. */
const LONGEST_PAUSE = 64;

const DIRECTIVES: Record<Exclude<AttributeRole, 'data'>, TagUse> = {
  nil: TagUse.Nil,
  space: TagUse.Space,
  'schema-location': TagUse.Ignored,
};

/** What the kernel holds of the tape. */
interface Window {
  readonly load: number;
  readonly end: number;
  /** Where the tape's index 0 would be. */
  readonly tokens: Address;
  readonly out: Address;
  readonly outEnd: Address;
}

/**
 * The fast lane from records to rows. The kernel makes no field: it knows only the tags that it has
 * been taught, from records that `RecordCells` has read.
 */
export class PlainRecords {
  /** By tag id, a `TagSlot` entry; and the tags that those ids belong to. */
  private entries = new Int32Array(0);
  private tags: readonly Tag[] | undefined = undefined;
  private window: Window | undefined = undefined;
  private wantsTeaching = false;
  private pause = 0;
  private nextPause = 0;

  private constructor(
    private readonly kernel: RowsKernel,
    private readonly tape: Tape,
    private readonly batch: CellBatch,
    private readonly finder: FieldFinder,
    private readonly trim: boolean,
  ) {}

  /** Nothing if the options take each record apart in a way of their own, or no kernel can run. */
  static for(
    tape: Tape,
    batch: CellBatch,
    finder: FieldFinder,
    { nested, fields, options, trim }: Settings,
  ): PlainRecords | undefined {
    const isPlain = nested === 'flatten' && fields === 'all' && options.fieldNames === undefined;
    const kernel = isPlain && options.fast !== false ? ROWS_KERNEL.get() : undefined;
    return kernel && new PlainRecords(kernel, tape, batch, finder, trim);
  }

  /** Must be called when the tape's tokens have moved. */
  tapeMoved(): void {
    this.window = undefined;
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
    const { exports } = kernel;
    const lead = batch.openRow();
    const window = this.windowFor(open, end);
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

  /** Teaches the kernel the tags of a record that it refused, once they have their fields. */
  learn(open: number): void {
    if (!this.wantsTeaching) return;
    const { tape, finder, entries } = this;
    this.wantsTeaching = false;
    for (let at = open + Slot.Size, close = tape.closeOf(open); at < close; at += Slot.Size) {
      if (tape.kindAt(at) > Token.Attribute) continue;
      const { id, path } = tape.tagAt(at);
      const field = finder.latestField(path);
      let use = field?.id ?? TagUse.Unknown;
      if (path.role !== 'data') use = DIRECTIVES[path.role];
      else if (finder.ruleAt(path)) use = TagUse.Refused;
      if (entries[id * TagSlot.Size + TagSlot.Field] === use) continue;
      entries[id * TagSlot.Size + TagSlot.Field] = use;
      entries[id * TagSlot.Size + TagSlot.Parent] = field?.parent!.id ?? 0;
      this.window = undefined;
    }
  }

  private refuse(): 0 {
    this.wantsTeaching = this.kernel.exports.metUnknownTag() !== 0;
    this.pause = this.nextPause >> 1;
    this.nextPause = Math.min(this.nextPause + 1 + (this.nextPause >> 1), 2 * LONGEST_PAUSE);
    return 0;
  }

  /** Has the kernel hold the record at `open` and some after it, unless that is too large. */
  private windowFor(open: number, last: number): Window | undefined {
    const { tape, kernel, window } = this;
    const close = tape.closeOf(open);
    if (window?.load === kernel.loads && close < window.end) return window;
    let end = Math.min(last, Math.max(close + Slot.Size, open + WINDOW));
    const valuesStart = tape.endAt(open);
    const sizeOf = (): number => tape.startAt(end) - valuesStart + 4 * (end - open);
    if (sizeOf() > LARGEST_LOAD / 8) end = close + Slot.Size;
    if (sizeOf() > LARGEST_LOAD) return undefined;

    const load = kernel.clear();
    const tokens = kernel.putWords(tape.tokens.subarray(open, end)) - 4 * open;
    const values = kernel.putBytes(tape.values.bytes.subarray(valuesStart, tape.startAt(end)));
    kernel.exports.setTape(values - valuesStart, kernel.putWords(this.tagEntries()), this.trim);
    const outSize = 4 * (WINDOW + end - open);
    const out = kernel.allocate(outSize);
    return (this.window = { load, end, tokens, out, outEnd: out + outSize });
  }

  /** An entry for every tag that the tape has now. */
  private tagEntries(): Int32Array {
    const { tags } = this.tape.table;
    const size = tags.length * TagSlot.Size;
    if (tags !== this.tags) this.entries.fill(0);
    this.tags = tags;
    if (this.entries.length < size) {
      const grown = new Int32Array(2 * size);
      grown.set(this.entries);
      this.entries = grown;
    }
    return this.entries.subarray(0, size);
  }
}
