import type { Grid } from '../../mapping.js';
import type { FieldTree } from '../../schema/field-tree.js';
import type { Field } from '../../schema/field.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import type { CellBatch } from '../batch.js';
import type { PathCounts } from '../path-counts.js';
import { spanDirection, type GridCell } from './row-layout.js';

/** Adds the cells of a grid's rows to a batch: each as its whole text, in the field of its column. */
export class GridCells {
  private readonly columns: Field[] = [];

  constructor(
    private readonly tape: Tape,
    private readonly batch: CellBatch,
    private readonly fields: FieldTree,
    private readonly dropped: PathCounts,
    private readonly grid: Grid,
  ) {
    // Every named column has its place, whichever is filled first.
    grid.names.forEach((_, column) => this.fieldOf(column));
  }

  add(cells: readonly GridCell[]): void {
    const { tape, grid } = this;
    for (const { column, text, open } of cells) {
      if (text !== '' || (open !== 0 && grid.names[column]))
        this.batch.addText(this.fieldOf(column).id, text);
      if (open === 0) continue;
      // The rest of the row is read as any record is, without its cells.
      tape.tokens[open]! |= Bits.Taken;
      for (let at = open + Slot.Size; at < tape.closeOf(open); at += Slot.Size) {
        if (tape.kindAt(at) === Token.Attribute && !this.isShown(at, text))
          this.dropped.add(tape.pathAt(at));
      }
    }
  }

  private isShown(attribute: number, text: string): boolean {
    const { tape, grid } = this;
    const { local, role } = tape.pathAt(attribute);
    if (role !== 'data' || local === grid.index?.name || spanDirection(local)) return true;
    return local === grid.valueAttribute && tape.textAt(attribute) === text;
  }

  private fieldOf(column: number): Field {
    return (this.columns[column] ??= this.fields.cell(this.grid, column + 1));
  }
}
