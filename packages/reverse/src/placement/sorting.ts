import { isList, type Values } from '../value.js';

let collator: Intl.Collator | undefined;
const byLocale = (a: string, b: string): number =>
  (collator ??= new Intl.Collator('en')).compare(a, b);

/** How programs order cells: by code, as a dictionary does, and as numbers. */
const ORDERS: readonly ((a: string, b: string) => number)[] = [
  (a, b) => (a < b ? -1 : 1),
  byLocale,
  (a, b) => {
    const difference = Number(a.replace(',', '.')) - Number(b.replace(',', '.'));
    return Number.isNaN(difference) ? byLocale(a, b) : difference;
  },
];

/** Each order has a bit for a step up and one for a step down, and so has a step to or from a blank. */
const BLANKS = 0b11 << (2 * ORDERS.length);
const VALUES = (1 << (2 * ORDERS.length)) - 1;

/** Tells by which columns some rows may have been sorted, with blank cells at either end. */
export class Sorting {
  private readonly steps: number[] = [];
  private readonly latest: string[] = [];
  private previous: Values | undefined = undefined;

  add(values: Values): void {
    values.forEach((value, at) => {
      if (!this.mayBeSorted(at)) return;
      const text = isList(value) ? value.join('|') : value;
      const latest = this.latest[at];
      let steps = this.steps[at] ?? 0;
      if (this.previous && !text !== !this.previous[at])
        steps |= (text ? 1 : 2) << (2 * ORDERS.length);
      if (text && latest && text !== latest) {
        ORDERS.forEach((compare, order) => {
          const sign = compare(latest, text);
          if (sign !== 0) steps |= (sign < 0 ? 1 : 2) << (2 * order);
        });
      }
      if (text) this.latest[at] = text;
      this.steps[at] = steps;
    });
    this.previous = values;
  }

  mayBeSorted(column: number): boolean {
    const steps = this.steps[column] ?? 0;
    return (steps & BLANKS) !== BLANKS && (steps & VALUES) !== VALUES;
  }

  varies(column: number): boolean {
    return (this.steps[column] ?? 0) !== 0;
  }
}
