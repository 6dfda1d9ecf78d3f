import type { Values } from '../value.js';

/** Notices the columns that have lost their empty cells, which spreadsheets save as absent. */
export class EmptyWatch {
  private readonly withEmpty = new Set<number>();
  private readonly withAbsent = new Set<number>();

  /** `fields` are those that were empty in places when the table was made. */
  see(values: Values, fields: readonly number[]): void {
    for (const field of fields) {
      if (values[field] === '') this.withEmpty.add(field);
      else if (values[field] === null) this.withAbsent.add(field);
    }
  }

  lost(): number[] {
    return [...this.withAbsent].filter((field) => !this.withEmpty.has(field));
  }
}
