import type { Settings } from '../../options/settings.js';
import type { RecordSelector } from '../../records/selector.js';
import { FieldTree, type FieldState } from '../../schema/field-tree.js';
import { fieldsWithColumns } from '../../schema/layout.js';
import type { Plan } from '../../schema/plan.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { AncestorContext, type FrameState } from '../ancestor-context.js';
import { CellBatch, type Renumbering } from '../batch.js';
import type { Extractor } from '../extractor.js';
import { PathCounts } from '../path-counts.js';
import { ComputedCells } from './computed-cells.js';
import { Exploder } from './explode.js';
import { RecordCells } from './record-cells.js';
import { tallyBatch } from './tally.js';

/** A record that `recover` could not repair: where the fault in it was. */
export interface SkippedRecord {
  readonly file: string | undefined;
  readonly line: number;
}

/** Only this many skipped records are kept by place. All are counted. */
const MOST_SKIPPED = 10_000;

interface Result {
  readonly rowCount: number;
  readonly fields: readonly FieldState[];
  readonly outside: ReadonlyMap<string, number>;
  readonly dropped: ReadonlyMap<string, number>;
}

/** Makes the rows of a single table. Each record waits on the tape until it is whole. */
export class RecordExtractor implements Extractor {
  readonly fields: FieldTree = new FieldTree();
  /** Values outside every record, and values in records that the options drop. */
  readonly outside: PathCounts = new PathCounts();
  readonly dropped: PathCounts = new PathCounts();
  readonly skipped: SkippedRecord[] = [];
  skippedCount = 0;
  /** The rows in all batches so far. */
  rowCount = 0;
  /** The name of the input being read. */
  file: string | undefined = undefined;

  private readonly batch: CellBatch;
  private readonly context: AncestorContext;
  private fieldsChecked = 0;
  private readonly cells: RecordCells;
  private readonly computed: ComputedCells | undefined;
  private readonly exploder: Exploder | undefined;
  private readonly fileField: number | undefined;
  private readonly tagField: number | undefined;
  /** Where this batch's values hold the input's name and each record tag. */
  private readonly labels = new Map<string, readonly [start: number, end: number]>();

  constructor(
    private readonly tape: Tape,
    readonly selector: RecordSelector,
    private readonly settings: Settings,
    readonly plan: Plan,
    /** Whether the digits after each number's point are counted, for a mapping. */
    private readonly countsDecimals: boolean,
    private readonly take: (batch: CellBatch) => void,
  ) {
    const { fields } = this;
    const batch = (this.batch = new CellBatch(tape.values));
    const isComputed = settings.column.length > 0;
    if (plan.severalInputs) {
      this.fileField = fields.withRole('file').id;
    }
    if (!isComputed && selector.mayMixTags) {
      this.tagField = fields.withRole('record').id;
    }
    this.context = new AncestorContext(tape, fields, this.outside, settings, plan);
    this.cells = new RecordCells(tape, batch, fields, this.dropped, settings, plan);
    this.computed = isComputed ? new ComputedCells(tape, batch, fields, settings) : undefined;
    if (settings.explode) this.exploder = new Exploder(batch, fields, settings.explode);
  }

  get loadsDocument(): boolean {
    return this.selector.loadsDocument || (this.computed?.loadsDocument ?? false);
  }

  /** Whether a row depends on nothing but its record, its ancestors' names and `context`. */
  get isLocal(): boolean {
    return this.selector.isLocal && (this.computed?.isLocal ?? true);
  }

  get isFull(): boolean {
    return this.rowCount >= this.settings.limit;
  }

  /** Makes one batch of the complete records. */
  read(tape: Tape, from: number, to: number): number {
    const { batch, fields, settings } = this;
    const { size } = tape.values;
    const at = this.walk(from, to);
    tallyBatch(batch, fields, settings, this.countsDecimals);
    this.rowCount += batch.rowCount;
    if (batch.rowCount > 0) this.take(batch);
    batch.clear();
    this.labels.clear();
    this.context.endBatch();
    // Cells that are not a plain range of the tape put their text after its values.
    tape.values.size = size;
    // The limit on columns is there to stop a run early. Doubling keeps the checks linear.
    if (fields.all.length > Math.max(settings.maxColumns, 2 * this.fieldsChecked)) {
      this.fieldsChecked = fields.all.length;
      fieldsWithColumns(fields, settings);
    }
    return at;
  }

  checkPrefixes(): void {
    this.computed?.checkPrefixes();
  }

  checkpoint(): FrameState[] | undefined {
    return this.context.state();
  }

  startChunk(_tape: Tape, file: string, state: FrameState[] | undefined): void {
    if (state) this.context.restore(state);
    this.file = file;
    this.rowCount = 0;
    this.outside.clear();
    this.dropped.clear();
    for (const field of this.fields.all) field.forget();
  }

  endChunk(): Result {
    const { rowCount, fields, outside, dropped } = this;
    return {
      rowCount,
      fields: fields.state(),
      outside: outside.counts(),
      dropped: dropped.counts(),
    };
  }

  merge(_tape: Tape, result: Result): Renumbering {
    this.rowCount += result.rowCount;
    this.outside.merge(result.outside);
    this.dropped.merge(result.dropped);
    return { fieldIds: this.fields.merge(result.fields) };
  }

  /** The rows that `limit` still allows. */
  private get room(): number {
    return this.settings.limit - this.rowCount - this.batch.rowCount;
  }

  /** Returns the index of the first token that it could not take. */
  private walk(at: number, end: number): number {
    const { tape, context } = this;
    const { mayNest } = this.selector;
    for (; at < end && this.room > 0; at += Slot.Size) {
      const kind = tape.kindAt(at);
      if (kind !== Token.Open) {
        this.other(kind, at);
        continue;
      }
      const isRecord = (tape.tokens[at]! & Bits.Marked) !== 0;
      const loads = this.computed?.loadsDocument && tape.pathAt(at).depth === 1;
      const close = tape.closeOf(at);
      if ((isRecord || loads) && (close === 0 || close >= end)) break;
      if (loads) this.computed?.load(at);
      context.text(at);
      if (isRecord) this.record(at, close);
      if (isRecord && !(mayNest && this.find(at, close, Bits.Marked, Bits.Marked))) {
        at = close;
      } else {
        context.open(at, isRecord);
        this.computed?.enter(at);
      }
    }
    return at;
  }

  private other(kind: Token, at: number): void {
    if (kind === Token.Source) this.file = this.tape.textAt(at);
    else this.context.token(at);
    if (kind === Token.Close) this.computed?.leave();
  }

  private record(open: number, close: number): void {
    const { tape, batch } = this;
    const damage = tape.damageCount > 0 ? this.find(open, close, Bits.Kind, Token.Damage) : 0;
    if (damage !== 0) {
      const line = tape.lineAt(damage);
      if (this.skippedCount++ < MOST_SKIPPED) this.skipped.push({ file: this.file, line });
      return;
    }
    batch.startRow();
    if (this.fileField !== undefined) this.addLabel(this.fileField, this.file ?? '');
    if (this.tagField !== undefined) this.addLabel(this.tagField, tape.pathAt(open).local);
    this.context.addContext(batch);
    if (this.computed) this.computed.add(open);
    else this.cells.add(open, this.context.preserve);
    if (this.exploder) this.exploder.endRow(this.room);
    else batch.endRow();
  }

  private addLabel(field: number, text: string): void {
    const { values } = this.batch;
    let range = this.labels.get(text);
    if (!range) {
      const start = values.size;
      values.addText(text);
      this.labels.set(text, (range = [start, values.size]));
    }
    this.batch.add(field, range[0], range[1]);
  }

  /** The first token inside an element whose head has `bits` under `mask`, or 0. */
  private find(open: number, close: number, mask: number, bits: number): number {
    const { tokens } = this.tape;
    for (let at = open + Slot.Size; at < close; at += Slot.Size) {
      if ((tokens[at]! & mask) === bits) return at;
    }
    return 0;
  }
}
