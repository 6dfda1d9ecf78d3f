import type { FieldTree } from '../../schema/field-tree.js';
import { isExploded, type Field } from '../../schema/field.js';
import { CellSlot, type CellBatch } from '../batch.js';

/** Splits a row into one for each occurrence of the elements along a path. */
export class Exploder {
  private readonly onPath: boolean[] = [];
  private cells: Int32Array = new Int32Array(0);
  /** The cells that all rows at the current level share. */
  private readonly shared: number[] = [];
  private room = 0;

  constructor(
    private readonly batch: CellBatch,
    private readonly fields: FieldTree,
    private readonly path: string,
  ) {}

  /** Ends the batch's open row as at most `room` rows. */
  endRow(room: number): void {
    this.cells = this.batch.takeRow();
    this.room = room;
    this.split(0, this.cells.length);
  }

  private split(from: number, to: number): void {
    const { shared } = this;
    const sharedBefore = shared.length;
    const occurrences: [number, number][] = [];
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
    if (occurrences.length === 0) this.addRow();
    for (const [start, end] of occurrences) {
      shared.push(start);
      this.split(start + CellSlot.Size, end);
      shared.pop();
    }
    shared.length = sharedBefore;
  }

  private addRow(): void {
    if (this.room-- <= 0) return;
    const { batch, cells } = this;
    batch.startRow();
    for (const at of this.shared) {
      batch.add(cells[at]!, cells[at + CellSlot.Start]!, cells[at + CellSlot.End]!);
    }
    batch.endRow();
  }

  /** The index after the cells beneath the one at `at`. */
  private endOf(at: number, to: number): number {
    const { depth } = this.fieldAt(at);
    do at += CellSlot.Size;
    while (at < to && this.fieldAt(at).depth > depth);
    return at;
  }

  private fieldAt(at: number): Field {
    return this.fields.all[this.cells[at]!]!;
  }

  private isOnPath(field: Field): boolean {
    return (this.onPath[field.id] ??= isExploded(field, this.path));
  }
}
