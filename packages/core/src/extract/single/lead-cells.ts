import type { FieldTree } from '../../schema/field-tree.js';
import type { Lead } from '../../xml/tape/tape.js';
import type { CellBatch } from '../batch.js';

/** The cells that lead each row, while the documents come from the cells of a table. */
export class LeadCells {
  /** Whether the current row of the table has yet to lead any row. */
  isUnused = false;
  private lead: Lead = [];
  private readonly ids = new Map<string, number>();

  constructor(private readonly fields: FieldTree) {}

  /** Moves on to a row of the table, or with none past its end. */
  next(lead: Lead | null | undefined): void {
    this.lead = lead ?? [];
    this.isUnused = !!lead;
  }

  add(batch: CellBatch): void {
    for (const [column, text] of this.lead) {
      // A column that is null at first keeps its place too.
      const field = this.fieldOf(column);
      if (text !== null) batch.addText(field, text);
    }
    this.isUnused = false;
  }

  private fieldOf(column: string): number {
    if (!this.ids.has(column)) this.ids.set(column, this.fields.withRole('lead', column).id);
    return this.ids.get(column)!;
  }
}
