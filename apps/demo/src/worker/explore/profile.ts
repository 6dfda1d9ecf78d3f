import { addCount, isDateType, isNumberType, type LayoutColumn } from '@xmltab/core/internal';
import type { ColumnProfile } from '../../jobs/questions.js';
import type { Effort } from '../task.js';
import { DAY_MS, type KeptTable } from './kept-table.js';
import { scan } from './scan.js';

const MOST_DISTINCT = 200_000;
const MOST_COMMON = 5;
const BARS = 20;

/** What a column holds, over all the rows. Each item of a list is a value. */
export async function profileOf(
  table: KeptTable,
  column: LayoutColumn,
  effort: Effort,
): Promise<ColumnProfile> {
  const hasMagnitude = isNumberType(column.type) || isDateType(column.type);
  const counts = new Map<string, number>();
  const spread = new Spread();
  let filledCount = 0;
  let hasMoreDistinct = false;
  await scan(table.rowCount, effort, (row) => {
    table.seek(row);
    const cells = table.filledCells(column);
    if (cells.length > 0) filledCount++;
    for (const at of cells) {
      const text = table.text(at, column);
      if (counts.size < MOST_DISTINCT || counts.has(text)) addCount(counts, text);
      else hasMoreDistinct = true;
      if (hasMagnitude) spread.add(table.magnitude(at, column), text);
    }
  });
  const { sum, values, range } = spread;
  return {
    rowCount: table.rowCount,
    filledCount,
    distinctCount: counts.size,
    hasMoreDistinct,
    common: [...counts].sort(([, a], [, b]) => b - a).slice(0, MOST_COMMON),
    ...(values.length > 0 && { range, histogram: spread.histogram(stepOf(column)) }),
    ...(values.length > 0 && isNumberType(column.type) && { sum, mean: sum / values.length }),
  };
}

/** The distance between neighbouring values, where there is one. */
function stepOf({ type }: LayoutColumn): number {
  if (type === 'date') return DAY_MS;
  return type === 'integer' ? 1 : 0;
}

/** Where the numbers or dates of a column lie. */
class Spread {
  readonly values: number[] = [];
  readonly range: [least: string, most: string] = ['', ''];
  sum = 0;
  private least = Infinity;
  private most = -Infinity;

  add(value: number, text: string): void {
    this.values.push(value);
    this.sum += value;
    if (value < this.least) [this.least, this.range[0]] = [value, text];
    if (value > this.most) [this.most, this.range[1]] = [value, text];
  }

  /** Each bar covers equally many steps, or an even spread would look like a comb. */
  histogram(step: number): number[] {
    const span = this.most - this.least;
    if (span === 0) return [this.values.length];
    const width = step ? Math.ceil((span / step + 1) / BARS) * step : span / BARS;
    const bars = new Array<number>(step ? Math.floor(span / width) + 1 : BARS).fill(0);
    for (const value of this.values) {
      bars[Math.min(bars.length - 1, Math.floor((value - this.least) / width))]!++;
    }
    return bars;
  }
}
