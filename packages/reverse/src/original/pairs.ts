/* Pairs the rows that match no record exactly with the records that they most likely were. */
import { HashIndex, hashOfRow, NONE, type HashedRows } from './hashes.js';

/** A value that more records share than this says too little to look them up by. */
const MOST_CANDIDATES = 8;

/** How well a column tells records apart. */
export interface Weight {
  /** The share of its values that are distinct, so 1 for a key. */
  readonly share: number;
  /** Whether it holds a value of the record itself, not its context or its tag. */
  readonly isOwn: boolean;
}

/** For each of `rows`, which of `records` it is an edit of, or `NONE`. */
export function pairRows(
  rows: HashedRows,
  records: HashedRows,
  weights: readonly Weight[],
): Int32Array {
  const pairs = new Int32Array(rows.length).fill(NONE);
  const isTaken = new Uint8Array(records.length);
  let [openRows, openRecords] = [pairs.map((_, at) => at), records.ids.map((_, at) => at)];
  const scoreOf = (row: number, record: number): number =>
    score(rows.row(row), records.row(record), weights);
  const pair = (row: number, record: number): void => {
    if (record === NONE || isTaken[record] || scoreOf(row, record) === 0) return;
    pairs[row] = record;
    isTaken[record] = 1;
  };

  // Most edits change one cell, and more often a common value than a key.
  const columns = [...weights.keys()].sort(
    (a, b) => weights[a]!.share - weights[b]!.share || b - a,
  );
  for (const column of columns) {
    const keyOf = (all: HashedRows, item: number): number => hashOfRow(all.row(item), column) | 0;
    const index = new HashIndex(openRecords.map((record) => keyOf(records, record)));
    for (const row of openRows) pair(row, openRecords[index.take(keyOf(rows, row))] ?? NONE);
    openRows = openRows.filter((row) => pairs[row] === NONE);
    openRecords = openRecords.filter((record) => !isTaken[record]);
  }

  // The others are found by a rare value that they kept, and the best fits are served first.
  const best = new Int32Array(rows.length).fill(NONE);
  const scores = new Float64Array(rows.length);
  for (const column of columns) {
    const index = new HashIndex(openRecords.map((record) => records.cell(record, column)));
    for (const row of openRows) {
      const cell = rows.cell(row, column);
      if (cell === 0 || index.count(cell) > MOST_CANDIDATES) continue;
      for (const at of index.find(cell)) {
        const record = openRecords[at]!;
        const fit = record === best[row] ? 0 : scoreOf(row, record);
        if (fit > scores[row]!) [best[row], scores[row]] = [record, fit];
      }
    }
  }
  for (const row of openRows.sort((a, b) => scores[b]! - scores[a]!)) pair(row, best[row]!);
  return pairs;
}

/** The weight of the cells that agree, or 0 if they are too few for an edit. */
function score(row: Int32Array, record: Int32Array, weights: readonly Weight[]): number {
  let [kept, changed, hasKey] = [0, 0, false];
  let context = 0;
  weights.forEach(({ share, isOwn }, at) => {
    const isKept = row[at] === record[at] && row[at] !== 0;
    if (!isOwn) context += isKept ? share : 0;
    else if (isKept) [kept, hasKey] = [kept + share, hasKey || share === 1];
    else if (row[at] !== record[at]) changed += share;
  });
  return kept > 0 && (hasKey || kept >= changed) ? kept + context : 0;
}
