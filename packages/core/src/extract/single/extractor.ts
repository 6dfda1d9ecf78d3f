import type { Settings } from '../../options/settings.js';
import type { RecordSelector } from '../../records/selector.js';
import { FieldTree, type FieldState } from '../../schema/field-tree.js';
import { fieldsWithColumns, type LateValue } from '../../schema/layout.js';
import type { Plan } from '../../schema/plan.js';
import { separatorOf } from '../../schema/split.js';
import { attributeTokens, findToken } from '../../xml/tape/navigate.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { AncestorContext, type FrameState } from '../ancestor-context.js';
import { CellBatch, type Renumbering } from '../batch.js';
import type { Extractor } from '../extractor.js';
import { GridCells } from '../grid/grid-cells.js';
import { GridRows, type GridState } from '../grid/grid-rows.js';
import type { GridCell } from '../grid/row-layout.js';
import { PathCounts } from '../path-counts.js';
import { addLateCells } from '../rewrite.js';
import { leaveOutInside } from '../subtree-text.js';
import { ComputedCells } from './computed-cells.js';
import { Exploder } from './explode.js';
import { PlainRecords } from './kernel/plain-records.js';
import { LeadCells } from './lead-cells.js';
import { RecordCells } from './record-cells.js';
import { TextSplitter } from './split.js';
import { clearPlaceholders, tallyBatch, tallyLate, tallyTraits } from './tally.js';

/** A record that `recover` could not repair: where the fault in it was. */
export interface SkippedRecord {
  readonly file: string | undefined;
  readonly line: number;
}

/** Only this many skipped records are kept by place. All are counted. */
const MOST_SKIPPED = 10_000;

/** An element around the records is read once it is whole, for its pairs and last values, or has this many bytes. */
const LONGEST_WAIT = 4 << 20;

/** What a pass wants of its extractor beyond rows. */
export interface ExtractorRun {
  /** Whether the digits after each number's point are counted, for a mapping. */
  readonly countsDecimals: boolean;
  /** How many of the first batch's rows show what `tidy` would do, if it is not on. */
  readonly hintRows: number;
  /** Whether it is a worker's, which opens the elements around a chunk before it starts that. */
  readonly isWorker: boolean;
  /** Changes a batch before it is tallied. */
  prepare(batch: CellBatch): void;
  take(batch: CellBatch): void;
}

interface State {
  readonly frames: FrameState[];
  readonly grid: GridState | undefined;
}

interface Result {
  readonly rowCount: number;
  readonly otherRows: number;
  readonly unevenRecords: number;
  readonly late: readonly LateValue[];
  readonly fields: readonly FieldState[];
  readonly outside: ReadonlyMap<string, number>;
  readonly dropped: ReadonlyMap<string, number>;
}

/** Makes the rows of a single table. Each record waits on the tape until it is whole. */
export class RecordExtractor implements Extractor {
  readonly fields: FieldTree;
  /** With the list that the plan explodes. */
  readonly settings: Settings;
  /** Values outside every record, and values in records that the options drop. */
  readonly outside: PathCounts = new PathCounts();
  readonly dropped: PathCounts = new PathCounts();
  readonly skipped: SkippedRecord[] = [];
  skippedCount = 0;
  /** The rows with text that are no part of the grid. */
  otherRows = 0;
  /** The records whose zipped lists differ in length. */
  unevenRecords = 0;
  /** The values that belong on rows of earlier batches. */
  late: LateValue[] = [];
  /** The rows in all batches so far. */
  rowCount = 0;
  /** The name of the input being read. */
  file: string | undefined = undefined;

  private readonly batch: CellBatch;
  private readonly context: AncestorContext;
  private fieldsChecked = 0;
  private readonly cells: RecordCells;
  private readonly plain: PlainRecords | undefined;
  private readonly lead: LeadCells;
  private readonly computed: ComputedCells | undefined;
  private readonly splitter: TextSplitter;
  private readonly exploder: Exploder | undefined;
  private readonly grid: { rows: GridRows; cells: GridCells } | undefined;
  private waits: boolean;
  private hintRows: number;
  private readonly fileField: number | undefined;
  private readonly tagField: number | undefined;
  /** Where this batch's values hold the input's name and each record tag. */
  private readonly labels = new Map<string, readonly [start: number, end: number]>();

  constructor(
    private readonly tape: Tape,
    readonly selector: RecordSelector,
    given: Settings,
    readonly plan: Plan,
    private readonly run: ExtractorRun,
  ) {
    const fields = (this.fields = new FieldTree(plan.sharesText, (field) =>
      separatorOf(field, given),
    ));
    const explode = given.explode ?? plan.explode?.replaceAll('/', '.');
    const settings = (this.settings = {
      ...given,
      explode,
      branches: explode && !given.explode ? [explode] : given.branches,
    });
    this.waits = plan.around === true && !run.isWorker;
    this.hintRows = run.hintRows;
    const batch = (this.batch = new CellBatch(tape.values));
    const isComputed = settings.column.length > 0;
    if (plan.severalInputs) {
      this.fileField = fields.withRole('file').id;
    }
    if (!isComputed && selector.mayMixTags) {
      this.tagField = fields.withRole('record').id;
    }
    this.context = new AncestorContext(
      tape,
      fields,
      this.outside,
      settings,
      plan,
      () => this.rowCount + batch.rowCount,
    );
    this.cells = new RecordCells(tape, batch, fields, this.dropped, settings, plan);
    this.lead = new LeadCells(fields);
    this.computed = isComputed ? new ComputedCells(tape, batch, fields, settings) : undefined;
    if (settings.explode) this.exploder = new Exploder(batch, fields, settings.branches);
    this.splitter = new TextSplitter(batch, fields, settings);
    this.grid = plan.grid && {
      rows: new GridRows(tape, plan.grid, settings.trim),
      cells: new GridCells(tape, batch, fields, this.dropped, plan.grid),
    };
    const hasOwnSteps = isComputed || this.grid || this.exploder || settings.split.size > 0;
    if (!hasOwnSteps) this.plain = PlainRecords.for(tape, batch, this.cells.finder, settings);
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
    batch.addedFrom = size;
    // Memory that is never touched costs nothing, and copying cells as they double costs a lot.
    batch.reserve(to - from);
    this.plain?.tapeMoved();
    const at = this.walk(from, to);
    this.placeLateValues();
    if (settings.rules.nulls) clearPlaceholders(batch, fields, settings.rules.nulls);
    this.run.prepare(batch);
    tallyBatch(batch, fields, settings, this.run.countsDecimals);
    const traitRows = settings.tidy.size > 0 ? Infinity : this.hintRows;
    if (traitRows > 0) tallyTraits(batch, fields, traitRows);
    this.hintRows = 0;
    this.rowCount += batch.rowCount;
    if (batch.rowCount > 0) this.run.take(batch);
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

  checkpoint(): State | undefined {
    const frames = this.context.state();
    return frames && { frames, grid: this.grid?.rows.state };
  }

  startChunk(_tape: Tape, file: string, state: State | undefined): void {
    this.context.restore(state?.frames ?? []);
    if (state?.grid) this.grid!.rows.state = state.grid;
    this.waits = this.plan.around === true;
    this.late = [];
    this.file = file;
    this.rowCount = this.otherRows = this.unevenRecords = 0;
    this.outside.clear();
    this.dropped.clear();
    for (const field of this.fields.all) field.forget();
  }

  endChunk(): Result | undefined {
    const { rowCount, otherRows, unevenRecords, late, fields, outside, dropped } = this;
    if (this.context.reachesBack) return undefined;
    return {
      rowCount,
      otherRows,
      unevenRecords,
      late,
      fields: fields.state(),
      outside: outside.counts(),
      dropped: dropped.counts(),
    };
  }

  merge(_tape: Tape, result: Result): Renumbering {
    const { rowCount } = this;
    const fieldIds = this.fields.merge(result.fields);
    for (const { field, fromRow, toRow, ...value } of result.late) {
      this.late.push({
        ...value,
        field: fieldIds[field]!,
        fromRow: rowCount + fromRow,
        toRow: rowCount + toRow,
      });
    }
    this.rowCount += result.rowCount;
    this.otherRows += result.otherRows;
    this.unevenRecords += result.unevenRecords;
    this.outside.merge(result.outside);
    this.dropped.merge(result.dropped);
    return { fieldIds };
  }

  /** Puts the values that came after their rows on those in this batch, and keeps them for earlier ones. */
  private placeLateValues(): void {
    const { context, rowCount } = this;
    if (context.late.length === 0) return;
    const late = context.late.splice(0).flatMap((value) => this.splitter.splitLate(value));
    addLateCells(this.batch, rowCount, late);
    for (const value of late.filter(({ fromRow }) => fromRow < rowCount)) {
      const isNull = this.settings.rules.nulls?.hasText(value.text);
      const earlier = {
        ...value,
        ...(isNull && { text: '', isNull }),
        toRow: Math.min(value.toRow, rowCount),
      };
      tallyLate(earlier, this.fields, this.settings);
      this.late.push(earlier);
    }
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
      let isRecord = (tape.tokens[at]! & Bits.Marked) !== 0;
      const loads = this.computed?.loadsDocument && tape.pathAt(at).depth === 1;
      const close = tape.closeOf(at);
      if ((isRecord || loads) && (close === 0 || close >= end)) break;
      if (close === 0 && this.waits && this.isAwaited(at)) break;
      if (loads) this.computed?.load(at);
      context.text(at);
      const plainEnd = isRecord && !this.grid ? this.record(at, end) : 0;
      if (plainEnd !== 0) {
        at = plainEnd;
        continue;
      }
      if (!isRecord) this.grid?.rows.enter(at);
      else if (this.grid) isRecord = this.gridRow(at, this.grid.rows);
      if (isRecord && !(mayNest && findToken(tape, at, Bits.Marked, Bits.Marked))) {
        at = close;
      } else {
        context.open(at, isRecord);
        this.computed?.enter(at);
      }
    }
    return at;
  }

  private isAwaited(open: number): boolean {
    const { tape } = this;
    const size = tape.endAt(tape.length - Slot.Size) - tape.endAt(open) + tape.length - open;
    return size < LONGEST_WAIT;
  }

  /** Returns whether the row is part of the grid: its header, or one of its records. */
  private gridRow(open: number, rows: GridRows): boolean {
    const { tape } = this;
    const cells = rows.read(open);
    if (cells === 'header') {
      for (const at of attributeTokens(tape, open)) this.dropped.add(tape.pathAt(at));
      leaveOutInside(tape, open, this.dropped, false);
    } else if (cells === 'other') {
      this.otherRows++;
    } else if (cells !== 'blank') {
      this.record(open, 0, cells);
    }
    return cells !== 'other' && cells !== 'blank';
  }

  private other(kind: Token, at: number): void {
    if (kind === Token.Source) this.nextInput(this.tape.textAt(at));
    else this.context.token(at);
    if (kind === Token.Close) this.computed?.leave();
  }

  /** A row of a table whose cell gave no record is a row all the same. */
  private nextInput(file: string): void {
    if (this.lead.isUnused) {
      this.startRow();
      this.batch.endRow();
    }
    this.file = file;
    this.lead.next(this.tape.leads.shift());
  }

  private startRow(): void {
    this.batch.startRow();
    if (this.fileField !== undefined) this.addLabel(this.fileField, this.file ?? '');
    this.lead.add(this.batch);
  }

  /**
   * Adds the rows of a record. If it is plain, so may be those that follow it up to `end`: then
   * this returns the end tag of the last that it took. Otherwise it returns 0.
   */
  private record(open: number, end: number, cells?: readonly GridCell[]): number {
    const { tape, batch } = this;
    const damage = tape.damageCount > 0 ? findToken(tape, open, Bits.Kind, Token.Damage) : 0;
    if (damage !== 0) {
      const line = tape.lineAt(damage);
      if (this.skippedCount++ < MOST_SKIPPED) this.skipped.push({ file: this.file, line });
      return 0;
    }
    this.startRow();
    if (this.tagField !== undefined) this.addLabel(this.tagField, tape.pathAt(open).local);
    this.context.addContext(batch);
    const plain = this.fields.splitsText ? undefined : this.plain;
    const plainEnd = plain?.add(open, end, this.room, this.context.preserve) ?? 0;
    if (plainEnd !== 0) return plainEnd;
    if (cells) this.grid!.cells.add(cells);
    if (this.computed) this.computed.add(open);
    else this.cells.add(open, this.context.preserve);
    if (this.fields.splitsText) this.splitter.splitRow();
    if (!this.exploder) batch.endRow();
    else if (!this.exploder.endRow(this.room)) this.unevenRecords++;
    return 0;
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
}
