import type { Notice } from '@xmltab/core';
import { counted, listed } from '@xmltab/core/internal';

/** Counts, by column, the values that one notice is about. */
export class ColumnTally {
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly code: string,
    private readonly kind: Notice['kind'],
    /** Words the message, given the likes of `3 values in price, tax`. */
    private readonly message: (values: string) => string,
    private readonly hint?: string,
  ) {}

  add(column: string): void {
    this.counts.set(column, (this.counts.get(column) ?? 0) + 1);
  }

  /** The notice, or none if nothing was counted. */
  notices(): Notice[] {
    if (this.counts.size === 0) return [];
    const items = Array.from(this.counts, ([name, count]) => ({ name, count }));
    const count = items.reduce((sum, item) => sum + item.count, 0);
    const message = this.message(
      `${counted(count, 'value')} in ${listed([...this.counts.keys()])}`,
    );
    const { code, kind, hint } = this;
    return [{ code, kind, message, ...(hint === undefined ? {} : { hint }), count, items }];
  }
}
