import { grouped, listed, quoted } from '@xmltab/core/internal';
import type { Notices } from '../notices.js';
import type { Field } from '../plan/plan.js';
import { textsIn, type Values } from '../value.js';
import { numberIn } from './totals-row.js';

/** The rows after the first that are looked at. */
const SAMPLE_ROWS = 50;

const STARTS_AS_NUMBER = /^\s*[-+]?[.,]?\d/;
const PLACEHOLDER = /^(?:n\/?a|#n\/a|null|none|nan|-+|\?)$/i;

/**
 * Notices a first row of units or descriptions: it has no number, and mostly has words where the other
 * rows have numbers or dates. It cannot be told from a record for sure, so it stays one.
 */
export class UnitsRow {
  private first: { number: number; filled: number } | undefined = undefined;
  /** The first row's texts by column, for as long as only numbers have come beneath them. */
  private readonly suspects = new Map<number, { text: string; numbers: number }>();
  private rowCount = 0;

  /** Takes each row in turn. `fields` are those that cells feed. */
  see(values: Values, number: number, fields: readonly Field[]): void {
    if (this.rowCount++ === 0) return this.seeFirst(values, number, fields);
    if (this.rowCount > SAMPLE_ROWS) return;
    for (const [at, suspect] of this.suspects) {
      const texts = textsIn(values[at]!).filter(Boolean);
      if (!texts.every((text) => STARTS_AS_NUMBER.test(text))) this.suspects.delete(at);
      else if (texts.length > 0) suspect.numbers++;
    }
  }

  report(notices: Notices): void {
    const units = [...this.suspects.values()].filter(({ numbers }) => numbers > 1);
    if (!this.first || units.length === 0 || 2 * units.length < this.first.filled) return;
    const name = `row ${grouped(this.first.number)}`;
    notices.add(
      'UNITS_ROW',
      name,
      () => `${name} (${listed(units.map(({ text }) => quoted(text)))})`,
    );
  }

  private seeFirst(values: Values, number: number, fields: readonly Field[]): void {
    const texts = values.map((value, at) =>
      fields[at]!.header.index < 0 ? '' : textsIn(value).join().trim(),
    );
    if (texts.some((text) => text !== '' && !Number.isNaN(numberIn(text)))) return;
    this.first = { number, filled: texts.filter(Boolean).length };
    texts.forEach((text, at) => {
      if (text !== '' && !STARTS_AS_NUMBER.test(text) && !PLACEHOLDER.test(text))
        this.suspects.set(at, { text, numbers: 0 });
    });
  }
}
