import type { FieldTree } from '../../schema/field-tree.js';
import { isExploded, tagPath, type Field } from '../../schema/field.js';
import type { CellBatch } from '../batch.js';
import { CellSlot } from '../cell.js';

/** The cells of an element on an exploded path: the index of its own, and that after its last. */
type Occurrence = readonly [start: number, end: number];

/**
 * Splits a row into one for each occurrence of the elements along a path. Where several paths part,
 * the rows of each branch are paired by position.
 */
export class Exploder {
  private isUneven = false;
  private readonly onPath: boolean[] = [];
  /** By field, how many branches part directly beneath it. */
  private readonly forks: number[] = [];
  private cells: Int32Array = new Int32Array(0);
  /** The cells that all rows at the current level share. */
  private readonly shared: number[] = [];
  private room = 0;

  constructor(
    private readonly batch: CellBatch,
    private readonly fields: FieldTree,
    private readonly branches: readonly string[],
  ) {}

  /** Ends the batch's open row as at most `room` rows. Returns whether its paired lists were of one length. */
  endRow(room: number): boolean {
    this.cells = this.batch.takeRow();
    this.room = room;
    this.isUneven = false;
    this.split(this.fields.root, 0, this.cells.length, this.addRow);
    return !this.isUneven;
  }

  /** Calls `emit` for each row of the cells beneath `parent`, with that row in `shared`. */
  private split(parent: Field, from: number, to: number, emit: () => void): void {
    const { shared } = this;
    const sharedBefore = shared.length;
    const occurrences: Occurrence[] = [];
    for (let at = from; at < to;) {
      if (this.isOnPath(this.fieldAt(at))) {
        const end = this.endOf(at, to);
        occurrences.push([at, end]);
        at = end;
      } else {
        shared.push(at);
        at += CellSlot.Size;
      }
    }
    if (occurrences.length === 0) emit();
    else if (this.forksAt(parent) > 1) this.zip(parent, occurrences, emit);
    else for (const occurrence of occurrences) this.enter(occurrence, emit);
    shared.length = sharedBefore;
  }

  private enter([start, end]: Occurrence, emit: () => void): void {
    this.shared.push(start);
    this.split(this.fieldAt(start), start + CellSlot.Size, end, emit);
    this.shared.pop();
  }

  private zip(parent: Field, occurrences: readonly Occurrence[], emit: () => void): void {
    const { shared } = this;
    const sharedBefore = shared.length;
    const byTag = new Map<string, number[][]>();
    for (const occurrence of occurrences) {
      const { local } = this.fieldAt(occurrence[0]).step;
      const rows = byTag.get(local) ?? [];
      byTag.set(local, rows);
      this.enter(occurrence, () => rows.push(shared.slice(sharedBefore)));
    }
    const lists = [...byTag.values()];
    const longest = Math.max(...lists.map(({ length }) => length));
    this.isUneven ||=
      lists.length < this.forksAt(parent) || lists.some(({ length }) => length < longest);
    for (let index = 0; index < longest; index++) {
      for (const rows of lists) for (const at of rows[index] ?? []) shared.push(at);
      emit();
      shared.length = sharedBefore;
    }
  }

  private readonly addRow = (): void => {
    if (this.room-- <= 0) return;
    const { batch, cells } = this;
    batch.startRow();
    for (const at of this.shared) {
      batch.add(cells[at]!, cells[at + CellSlot.Start]!, cells[at + CellSlot.End]!);
    }
    batch.endRow();
  };

  /** The index after the cells beneath the one at `at`. */
  private endOf(at: number, to: number): number {
    const field = this.fieldAt(at);
    if (field.whole) return at + CellSlot.Size;
    const isBeneath = ({ depth, whole }: Field): boolean => depth > field.depth || whole === field;
    do at += CellSlot.Size;
    while (at < to && isBeneath(this.fieldAt(at)));
    return at;
  }

  private fieldAt(at: number): Field {
    return this.fields.all[this.cells[at]!]!;
  }

  private isOnPath(field: Field): boolean {
    return (this.onPath[field.id] ??= isExploded(field, this.branches));
  }

  private forksAt(parent: Field): number {
    if (this.forks[parent.id] === undefined) {
      const lead = parent.parent ? `${tagPath(parent)}.` : '';
      const beneath = this.branches.filter((path) => path.startsWith(lead));
      this.forks[parent.id] = new Set(
        beneath.map((path) => path.slice(lead.length).split('.')[0]),
      ).size;
    }
    return this.forks[parent.id]!;
  }
}
