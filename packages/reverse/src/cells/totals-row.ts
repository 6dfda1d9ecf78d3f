import { grouped, quoted } from '@xmltab/core/internal';
import type { Notices } from '../notices.js';

const LABEL =
  /^\s*(?:(?:grand |sub)?totals?|totale|totaal|summ?[ae]?|gesamt|итого|合計|合计):?\s*$/i;

/** Notices a row of totals. It cannot be told from a record for sure, so it stays one. */
export class TotalsRow {
  /** By column, over the rows so far: the sum of its numbers, and how many cells had anything. */
  private readonly sums: number[] = [];
  private readonly filled: number[] = [];
  private rowCount = 0;

  constructor(
    private readonly notices: Notices,
    private readonly table?: string,
  ) {}

  /** Takes each row in turn. Only one that `isNew` is in doubt, and the more if it `lacksLinks`. */
  see(cells: readonly unknown[], number: number, isNew = true, lacksLinks = false): void {
    const { sums, filled, rowCount } = this;
    let [texts, numbers, hasSum, hasLabel, hasGap] = [0, 0, false, false, lacksLinks];
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const count = (filled[at] ??= 0);
      if (cell === null || cell === '') {
        hasGap ||= count > 0 && count === rowCount;
        continue;
      }
      filled[at] = count + 1;
      const [value, sum] = [numberIn(cell), (sums[at] ??= 0)];
      if (Number.isNaN(value)) {
        if (++texts === 1) hasLabel = typeof cell === 'string' && LABEL.test(cell);
        continue;
      }
      numbers++;
      // Fewer than two numbers, or zeros, add up by chance.
      hasSum ||= count > 1 && Math.abs(value - sum) < Math.abs(sum) * 1e-11;
      sums[at] = sum + value;
    }
    this.rowCount++;
    const isTotal = hasLabel ? hasSum || (hasGap && numbers > 0) : hasSum && hasGap && texts < 2;
    if (!isNew || !isTotal) return;
    const place = this.table === undefined ? '' : ` of ${quoted(this.table)}`;
    this.notices.add('TOTAL_ROW', `row ${grouped(number)}${place}`);
  }
}

/** `NaN` for any other cell. */
export function numberIn(cell: unknown): number {
  if (typeof cell === 'number') return cell;
  // Most text starts with a letter, and is spared the conversion.
  if (typeof cell !== 'string' || cell.charCodeAt(0) > 0x39) return NaN;
  return Number(cell.includes(',') ? cell.replace(',', '.') : cell);
}
