import { isDateType, isNumberType } from '@xmltab/core/internal';
import type { Sort } from '../../jobs/questions.js';
import type { Effort } from '../task.js';
import type { KeptTable } from './kept-table.js';
import { compareDecimals, compareTexts } from './order.js';
import { scan, shareOf } from './scan.js';

type Compare = (a: number, b: number) => number;

/** Runs of this length are sorted in one go, and then merged. */
const RUN = 1024;

/** The rows by a column, and a list by its first item. Empty cells come last, and ties keep their order. */
export async function sortedRows(
  table: KeptTable,
  rows: Uint32Array,
  { column: name, isDescending }: Sort,
  effort: Effort,
): Promise<Uint32Array> {
  const column = table.column(name);
  const hasMagnitude = isNumberType(column.type) || isDateType(column.type);
  const hasText = !hasMagnitude || column.type === 'decimal';
  // Each distinct text is ranked once, as comparing texts is slow.
  const ids = new Map<string, number>();
  const magnitudes: number[] = [];
  const keys = new Float64Array(table.rowCount);
  const filled: number[] = [];
  const empty: number[] = [];
  await scan(rows.length, shareOf(effort, 0, 0.4), (index) => {
    const row = rows[index]!;
    table.seek(row);
    const [at] = table.filledCells(column);
    (at === undefined ? empty : filled).push(row);
    if (at === undefined) return;
    if (!hasText) {
      keys[row] = table.magnitude(at, column);
      return;
    }
    const text = table.text(at, column);
    if (!ids.has(text)) {
      ids.set(text, ids.size);
      if (hasMagnitude) magnitudes.push(table.magnitude(at, column));
    }
    keys[row] = ids.get(text)!;
  });
  if (hasText) {
    const texts = [...ids.keys()];
    const compare: Compare = hasMagnitude
      ? (a, b) => magnitudes[a]! - magnitudes[b]! || compareDecimals(texts[a]!, texts[b]!)
      : (a, b) => compareTexts(texts[a]!, texts[b]!);
    const ranks = await ranksOf(texts.length, compare, shareOf(effort, 0.4, 0.7));
    for (const row of filled) keys[row] = ranks[keys[row]!]!;
  }
  const sign = isDescending ? -1 : 1;
  const byKey: Compare = (a, b) => sign * (keys[a]! - keys[b]!);
  const sorted = new Uint32Array(rows.length);
  sorted.set(await mergeSort(Uint32Array.from(filled), byKey, shareOf(effort, 0.7, 1)));
  sorted.set(empty, filled.length);
  return sorted;
}

/** The place of each index below `count` in the order that `compare` gives. */
async function ranksOf(count: number, compare: Compare, effort: Effort): Promise<Uint32Array> {
  const indexes = new Uint32Array(count).map((_, index) => index);
  const ranks = new Uint32Array(count);
  (await mergeSort(indexes, compare, effort)).forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

/** A stable sort that can be cancelled, which the built-in one cannot. */
async function mergeSort(
  items: Uint32Array,
  compare: Compare,
  effort: Effort,
): Promise<Uint32Array> {
  const { length } = items;
  const passes = 1 + Math.ceil(Math.log2(Math.max(1, length / RUN)));
  const shareOfPass = (pass: number): Effort => shareOf(effort, pass / passes, (pass + 1) / passes);
  let [from, to]: [Uint32Array, Uint32Array] = [items, new Uint32Array(length)];
  await scan(length, shareOfPass(0), (at) => {
    if (at % RUN === 0) from.subarray(at, at + RUN).sort(compare);
  });
  for (let pass = 1, width = RUN; width < length; pass++, width *= 2) {
    let [left, middle, right, end] = [0, 0, 0, 0];
    await scan(length, shareOfPass(pass), (at) => {
      if (at === end) {
        left = at;
        right = middle = Math.min(length, at + width);
        end = Math.min(length, middle + width);
      }
      const takesLeft = right === end || (left < middle && compare(from[left]!, from[right]!) <= 0);
      to[at] = takesLeft ? from[left++]! : from[right++]!;
    });
    [from, to] = [to, from];
  }
  return from;
}
