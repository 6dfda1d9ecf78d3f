import { FieldTree } from '../../schema/field-tree.js';
import { tallyBatch } from './tally.js';
import type { Settings } from '../../options/settings.js';
import type { RecordSelector } from '../../records/selector.js';
import { FIRST_TOKEN, type Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { CellBatch } from '../batch.js';
import { ComputedCells } from './computed-cells.js';
import { Exploder } from './explode.js';
import { LeftOut } from '../path-counts.js';
import type { Plan } from '../../detect/plan.js';
import { RecordCells } from './record-cells.js';
import { Surroundings } from '../ancestor-context.js';

/** A record that `recover` could not mend: where the fault in it was. */
export interface SkippedRecord {
  readonly file: string | undefined;
  readonly line: number;
}

/** Only this many skipped records are kept by place. All are counted. */
const MOST_SKIPPED = 10_000;

/** Walks a tape from record to record and makes batches of rows. */
export class RowReader {
  readonly fields: FieldTree = new FieldTree();
  /** Values outside every record, and values in records that the options drop. */
  readonly outside: LeftOut = new LeftOut();
  readonly dropped: LeftOut = new LeftOut();
  readonly skipped: SkippedRecord[] = [];
  readonly surroundings: Surroundings;
  skippedCount = 0;
  /** The rows in all batches so far. */
  rowCount = 0;
  /** The name of the input being read. */
  file: string | undefined = undefined;

  private readonly batch: CellBatch;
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
  ) {
    const { fields } = this;
    const batch = (this.batch = new CellBatch(tape.values));
    const isComputed = settings.column.length > 0;
    if (plan.severalInputs) {
      this.fileField = fields.child(fields.root, { kind: 'file', local: '_file' }).id;
    }
    if (!isComputed && selector.mayMixTags) {
      this.tagField = fields.child(fields.root, { kind: 'tag', local: '_record' }).id;
    }
    this.surroundings = new Surroundings(tape, fields, this.outside, settings, plan);
    this.cells = new RecordCells(tape, batch, fields, this.dropped, settings, plan);
    this.computed = isComputed ? new ComputedCells(tape, batch, fields, settings) : undefined;
    if (settings.explode) this.exploder = new Exploder(batch, fields, settings.explode);
  }

  get loadsDocument(): boolean {
    return this.selector.loadsDocument || (this.computed?.loadsDocument ?? false);
  }

  /** Whether a row depends on nothing but its record, its ancestors' names and `surroundings`. */
  get isLocal(): boolean {
    return this.selector.isLocal && (this.computed?.isLocal ?? true);
  }

  /** Makes one batch of the complete records on the tape, and drops their tokens once `take` returns. */
  read(take: (batch: CellBatch) => void): void {
    const { batch, tape } = this;
    const { size } = tape.values;
    const at = this.walk(this.selector.mark());
    tallyBatch(batch, this.fields, this.settings);
    this.rowCount += batch.rowCount;
    if (batch.rowCount > 0) take(batch);
    batch.clear();
    this.labels.clear();
    this.surroundings.endBatch();
    // Cells that are not a plain range of the tape put their text after its values.
    tape.values.size = size;
    this.selector.drop(at);
  }

  /** Counts rows, values and types from nothing again. */
  restart(): void {
    this.rowCount = 0;
    this.outside.clear();
    this.dropped.clear();
    for (const field of this.fields.all) field.forget();
  }

  /** Throws if a prefix in an XPath was never declared. */
  checkPrefixes(): void {
    this.selector.checkPrefixes();
    this.computed?.checkPrefixes();
  }

  /** The rows that `limit` still allows. */
  private get room(): number {
    return this.settings.limit - this.rowCount - this.batch.rowCount;
  }

  /** Returns the index of the first token that it could not take. */
  private walk(end: number): number {
    const { tape, surroundings } = this;
    const { mayNest } = this.selector;
    let at = FIRST_TOKEN;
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
      surroundings.text(at);
      if (isRecord) this.record(at, close);
      if (isRecord && !(mayNest && this.find(at, close, Bits.Marked, Bits.Marked))) {
        at = close;
      } else {
        surroundings.open(at, isRecord);
        this.computed?.enter(at);
      }
    }
    return at;
  }

  private other(kind: Token, at: number): void {
    if (kind === Token.Attribute) this.surroundings.attribute(at);
    else if (kind === Token.Source) this.file = this.tape.textAt(at);
    else this.surroundings.text(at);
    if (kind !== Token.Close) return;
    this.surroundings.close();
    this.computed?.leave();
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
    this.surroundings.addContext(batch);
    if (this.computed) this.computed.add(open);
    else this.cells.add(open, this.surroundings.preserve);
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
