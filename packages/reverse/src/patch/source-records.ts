import { XmltabError, type Mapping } from '@xmltab/core';
import { feed, type TapeDriver } from '@xmltab/core/internal';
import type { Values } from '../value.js';
import type { Comparison } from '../original/comparison.js';
import { NONE } from '../original/hashes.js';
import { readOriginal, rowPass } from '../original/read.js';
import { recordReading } from '../original/rows.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { settled, type Task } from '../task.js';
import { RecordTrees, type RecordTree } from './record-trees.js';

/** The record that a row was made from, with the values that the row had then. */
export interface SourceRecord extends RecordTree {
  readonly values: Values;
}

/**
 * Reads the original in step with the rows as they are written. A record is held from when it is
 * read until its row comes, so memory grows only as far as the rows have changed places.
 */
export class SourceRecords {
  /** For each row, the ordinal of its record, or `NONE` if it is new. */
  readonly ordinals: Int32Array;
  private readonly values = new Map<number, Values>();
  private readonly trees: RecordTrees;
  private readonly driver: TapeDriver;
  private chunks: AsyncIterator<unknown> | undefined = undefined;
  private isRead = false;

  constructor(
    private readonly run: Run,
    plan: RecordPlan,
    mapping: Mapping,
    private readonly comparison: Comparison,
  ) {
    this.ordinals = sourcesOf(comparison);
    const isWanted = new Uint8Array(comparison.gaps.length);
    for (const ordinal of this.ordinals) if (ordinal !== NONE) isWanted[ordinal] = 1;
    const reading = recordReading(plan, mapping);
    let count = 0;
    this.driver = rowPass(run, reading.mapping, (row) => {
      if (isWanted[count]) this.values.set(count, reading.valuesOf(row));
      count++;
    }).driver;
    this.trees = new RecordTrees(this.driver.tape, mapping.detected ?? {}, (ordinal) =>
      isWanted[ordinal] ? comparison.gaps[ordinal]!.parent : undefined,
    );
    this.driver.add(this.trees);
  }

  /** The record of the row at this index. It can be taken once. */
  *take(row: number): Task<SourceRecord | undefined> {
    const ordinal = this.ordinals[row]!;
    if (ordinal === NONE) return undefined;
    const { trees } = this.trees;
    while (!this.isRead && !(trees.has(ordinal) && this.values.has(ordinal))) yield* this.readOn();
    const [tree, values] = [trees.get(ordinal), this.values.get(ordinal)];
    if (!tree || !values)
      throw new XmltabError('READ_FAILED', 'The original changed while it was being read.');
    trees.delete(ordinal);
    this.values.delete(ordinal);
    return { ...tree, values };
  }

  /** Whether `count` records from that of `row` on still follow each other, with these fields unedited. */
  areUnchanged(row: number, count: number, fields: readonly number[]): boolean {
    const { gaps, fresh, gone } = this.comparison;
    const first = this.ordinals[row]!;
    for (let offset = 0; offset < count; offset++) {
      const ordinal = this.ordinals[row + offset];
      if (gaps[first + offset]?.parent !== gaps[first]!.parent) return ordinal !== NONE;
      if (ordinal !== first + offset) return false;
      const item = fresh.find(row + offset);
      const isEdited = (field: number): boolean =>
        fresh.cell(item, field) !== gone.cell(gone.find(ordinal), field);
      if (item !== NONE && fields.some(isEdited)) return false;
    }
    return true;
  }

  private *readOn(): Task {
    const { run, driver } = this;
    if (!run.mayWait) {
      yield* readOriginal(run, driver);
      this.isRead = true;
      return;
    }
    const { signal } = run.settings.options;
    this.chunks ??= run.closing(feed(driver, run.original!, { signal }));
    this.isRead = (yield* settled(this.chunks.next())).done === true;
    if (this.isRead) driver.drain();
  }
}

/** A row that shares no value with any record is still an edit, if it stands just where one is gone. */
function sourcesOf(comparison: Comparison): Int32Array {
  const ordinals = comparison.likelyRecords();
  const count = comparison.gaps.length;
  const isTaken = new Uint8Array(count);
  for (const ordinal of ordinals) if (ordinal !== NONE) isTaken[ordinal] = 1;
  ordinals.forEach((ordinal, row) => {
    const [before, after] = [ordinals[row - 1], ordinals[row + 1]];
    if (ordinal !== NONE || before === NONE) return;
    const between = (before ?? -1) + 1;
    if ((after ?? count) !== between + 1 || isTaken[between]) return;
    ordinals[row] = between;
    isTaken[between] = 1;
  });
  return ordinals;
}
