/*
 * Compares a table with its original. The original is read first, for a hash of each record, and
 * each row then claims a record with its own hash. Only for the rows and records that are left
 * over are the hashes of the cells kept, to pair them up and to say what changed.
 */
import type { Mapping } from '@xmltab/core';
import { quoted, type LateValue } from '@xmltab/core/internal';
import { explodedPath, isExploded } from '../cells/implode.js';
import { TotalsRow } from '../cells/totals-row.js';
import { isContext, type Field, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { TimeSpelling } from '../time-spelling.js';
import { textsIn, type Values } from '../value.js';
import { gapsByOrdinal, type Gap, type Wrapper } from '../wrapper.js';
import { ColumnDamage } from './damage.js';
import { DecimalPlaces } from '../decimal-places.js';
import { HashedRows, HashIndex, hashOfCell, hashOfRow, Integers, NONE } from './hashes.js';
import { pairRows, type Weight } from './pairs.js';
import { lateValues, readRecords } from './rows.js';
import { Totals } from './totals.js';

/** This many records show how well each column tells them apart. */
const SAMPLE = 1000;

export class Comparison {
  /** By ordinal, each record's hash and the gap where it stood. */
  readonly hashes: Float64Array;
  readonly gaps: Gap[];
  /** For each row, the ordinal of a record that is the same, or `NONE`. */
  readonly matches: Integers = new Integers();
  /** The rows and the records that have no match, and for each such row its record in `gone`. */
  readonly fresh: HashedRows;
  readonly gone: HashedRows;
  pairs: Int32Array = new Int32Array(0);
  weights: readonly Weight[] = [];
  /** The records by their hash, without those that a row has claimed. */
  unclaimed!: HashIndex;
  private readonly fields: readonly Field[];
  private readonly freshNumbers = new Integers();
  private readonly damage: readonly ColumnDamage[];
  private readonly totals: Totals;
  private readonly totalsRow: TotalsRow;
  private readonly cells: Int32Array;
  /** By field, whether any row is blank there. */
  private readonly hasBlank: boolean[] = [];
  /** Where a later plan has each of the fields. */
  private places: readonly number[] | undefined = undefined;

  /** The values that come after the records whose context they are. */
  private late: readonly LateValue[] = [];

  private constructor(
    private readonly run: Run,
    private readonly plan: RecordPlan,
    private readonly mapping: Mapping,
    document: Wrapper,
  ) {
    const fields = (this.fields = plan.fields);
    [this.fresh, this.gone] = [new HashedRows(fields.length), new HashedRows(fields.length)];
    this.cells = new Int32Array(fields.length);
    this.damage = fields.map((field) => new ColumnDamage(field));
    this.totals = new Totals(document, fields);
    this.totalsRow = new TotalsRow(run.notices);
    this.gaps = gapsByOrdinal(document);
    this.hashes = new Float64Array(this.gaps.length);
  }

  /** Reads the original's records. `document` is what it has outside them. */
  static *open(run: Run, plan: RecordPlan, mapping: Mapping, document: Wrapper): Task<Comparison> {
    const comparison = new Comparison(run, plan, mapping, document);
    yield* comparison.learn();
    return comparison;
  }

  /** Reads the original's records again. */
  *records(visit: (values: Values, ordinal: number) => void): Task {
    yield* readRecords(this.run, this.plan, this.mapping, visit, this.late);
  }

  /** For each row, the ordinal of the record that it most likely is, or `NONE`. */
  likelyRecords(): Int32Array {
    const { matches, fresh, gone, pairs } = this;
    const records = matches.all.slice();
    pairs.forEach((pair, item) => (records[fresh.ids[item]!] = gone.ids[pair] ?? NONE));
    return records;
  }

  /** Whether rows were added, removed or reordered, once `finish` has paired them. */
  get hasMovedRows(): boolean {
    const records = this.likelyRecords();
    return records.length !== this.hashes.length || records.some((record, row) => record !== row);
  }

  /** The hashes of a row's cells, until the next call. */
  cellsOf(values: Values): Int32Array {
    const { fields, cells } = this;
    for (let at = 0; at < fields.length; at++)
      cells[at] = hashOfCell(values[at]!, fields[at]!.column);
    return cells;
  }

  /** Says that rows come by `plan` from now on. Columns that appear late are not compared. */
  follow(plan: RecordPlan): void {
    if (plan === this.plan) return;
    this.places = this.fields.map(({ header }) =>
      plan.fields.findIndex((it) => it.header.index === header.index),
    );
  }

  /** Takes each row, in the order of the table. */
  addRow(row: Values, number: number): void {
    const values = this.places?.map((at) => row[at]!) ?? row;
    const cells = this.cellsOf(values);
    const hash = hashOfRow(cells);
    const match = this.unclaimed.take(hash);
    for (let at = 0; at < cells.length; at++) this.hasBlank[at] ||= cells[at] === 0;
    this.totalsRow.see(values, number, match === NONE);
    if (match === NONE) {
      this.fresh.add(this.matches.length, cells);
      this.freshNumbers.push(number);
      this.damage.forEach((column, at) => column.addRow(values[at]!, number));
    }
    this.matches.push(match);
  }

  /** Takes each row as it is written. */
  addToTotals(row: Values, gap: Gap): void {
    this.totals.add(this.places?.map((at) => row[at]!) ?? row, gap);
  }

  /** Pairs what is left over, once every row has been added. */
  *finish(): Task {
    if (this.fresh.length === 0) return;
    const isClaimed = new Uint8Array(this.hashes.length);
    for (const match of this.matches.all) if (match !== NONE) isClaimed[match] = 1;
    const noteSplit = this.splitFinder();
    yield* this.records((values, ordinal) => {
      const isGone = !isClaimed[ordinal];
      if (isGone) this.gone.add(ordinal, this.cellsOf(values));
      this.damage.forEach((column, at) => column.addRecord(values[at]!, isGone));
      noteSplit?.(values, isGone);
    });
    this.pairs = pairRows(this.fresh, this.gone, this.weights);
  }

  /** Says what changed, once the document is written. */
  report(): void {
    const { fresh, gone, pairs } = this;
    const { notices } = this.run;
    // A sample's records are not meant to come back.
    if (this.run.settings.options.asSample) return this.totals.report(notices);
    const paired = pairs.map((_, row) => row).filter((row) => pairs[row] !== NONE);
    const unmatched = this.hashes.length - (this.matches.length - fresh.length);
    const counts = {
      added: fresh.length - paired.length,
      removed: unmatched - paired.length,
      changed: paired.length,
    };
    for (const [name, count] of fresh.length + unmatched > 0 ? Object.entries(counts) : []) {
      notices.count('RECORDS_CHANGED', name, count);
    }
    this.fields.forEach(({ header: { name } }, at) => {
      const [now, before] = [fresh.column(at), gone.column(at)];
      const changed = paired.filter((row) => now[row] !== before[pairs[row]!]);
      if (changed.length > 0) notices.count('COLUMNS_CHANGED', name, changed.length);
      this.damage[at]!.report(notices, now, before, (row) => this.freshNumbers.all[row]!);
      // Any text is a placeholder if it has taken the place of every blank.
      const filled = changed.filter((row) => before[pairs[row]!] === 0);
      const isOneText = filled.length > 1 && filled.every((row) => now[row] === now[filled[0]!]);
      if (isOneText && !this.hasBlank[at])
        notices.addAtRow('MISSING_NOT_GIVEN', name, this.freshNumbers.all[filled[0]!]!);
    });
    this.totals.report(notices);
  }

  private *learn(): Task {
    const { fields } = this;
    this.late = yield* lateValues(this.run, this.plan, this.mapping);
    const sample = new HashedRows(fields.length);
    const times = fields.flatMap(({ column }, at) =>
      column?.type === 'datetime' ? [{ column, at, spelling: new TimeSpelling() }] : [],
    );
    const numbers = fields.flatMap(({ column }, at) =>
      column?.type === 'number' && column.decimals === undefined && column.split === undefined
        ? [{ column, at, places: new DecimalPlaces() }]
        : [],
    );
    for (const { column, places } of numbers) this.run.decimalPlaces.set(column, places);
    for (const { column, spelling } of times) this.run.timeSpellings.set(column, spelling);
    yield* this.records((values, ordinal) => {
      for (const { at, places } of numbers)
        for (const text of textsIn(values[at]!)) places.see(text);
      const cells = this.cellsOf(values);
      this.hashes[ordinal] = hashOfRow(cells);
      if (ordinal < SAMPLE) sample.add(ordinal, cells);
      for (const { at, spelling } of times)
        for (const text of textsIn(values[at]!)) spelling.see(text);
      const gap = this.gaps[ordinal];
      if (gap) this.totals.add(values, gap);
    });
    this.totals.findRules();
    this.unclaimed = new HashIndex(this.hashes);
    this.weights = fields.map((field, at) => {
      const filled = sample.column(at).filter(Boolean);
      return {
        share: new Set(filled).size / (filled.length || 1),
        isOwn: !field.isLabel && !isContext(field),
      };
    });
  }

  /** Exploded rows that no longer agree become two records with one key. */
  private splitFinder(): ((values: Values, isGone: boolean) => void) | undefined {
    const { fields, fresh, weights } = this;
    const path = explodedPath(this.plan);
    const key = fields.findIndex(
      ({ steps }, at) =>
        weights[at]!.isOwn && weights[at]!.share === 1 && !isExploded(steps.slice(0, 1), path),
    );
    if (path === undefined || key < 0) return undefined;
    const { column, header } = fields[key]!;
    const index = new HashIndex(fresh.column(key));
    return (values, isGone) => {
      const hash = hashOfCell(values[key]!, column);
      if (hash === 0 || index.count(hash) < (isGone ? 2 : 1)) return;
      const name = `${header.name} ${quoted(textsIn(values[key]!).join())}`;
      const number = this.freshNumbers.all[[...index.find(hash)].at(-1)!]!;
      this.run.notices.addAtRow('RECORDS_SPLIT', name, number);
    };
  }
}
