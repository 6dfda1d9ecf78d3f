import type { Cell } from '@xmltab/core';
import { SAMPLE_ROWS, type Batch } from '../reading/grid.js';
import { findHeader, isFilled } from '../reading/header.js';
import { CsvParser } from './parser.js';

/** In a tie the earlier wins: a comma is the likeliest to be part of a value. */
const CANDIDATES = ['\t', ';', ',', '|'];

/** The delimiter that a first line such as `sep=;` names, as Excel reads it. */
export function declaredDelimiter(start: string): string | undefined {
  return /^("?)sep=([^"\r\n])\1\2* *[\r\n]/i.exec(start)?.[2];
}

/**
 * The delimiter that splits the header and the rows beneath it most evenly, or `usual` if none
 * splits the header.
 */
export function detectDelimiter(
  start: string,
  isWhole: boolean,
  usual: string,
  headerRow?: number,
): string {
  let best = { delimiter: usual, score: 0 };
  for (const delimiter of usual === '\t' ? [usual, ...CANDIDATES.slice(1)] : CANDIDATES) {
    if (!start.includes(delimiter)) continue;
    const batch: Batch = { rows: [], numbers: [] };
    let penalty = 1;
    try {
      new CsvParser(delimiter, '').write(start, isWhole, batch);
    } catch {
      // It may still be the right one, and reading will then report the fault with its line.
      penalty = 0.5;
    }
    const rows = batch.rows
      .filter((_, index) => batch.numbers[index]! >= (headerRow ?? 1))
      .slice(0, SAMPLE_ROWS);
    const header = headerRow === undefined ? findHeader(rows) : 0;
    const score = isOneColumn(rows, header, delimiter) ? 0 : evenness(rows, header) * penalty;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Above 0 if the header has several fields, and highest if every row has as many. */
function evenness(rows: readonly Cell[][], header: number): number {
  const width = rows[header]?.length ?? 0;
  if (width < 2) return 0;
  const filled = rows.filter((row) => row.some(isFilled));
  const even = filled.filter((row) => row.length === width).length;
  // A title line counts against a reading, and of two even readings the wider one wins.
  return even / filled.length + Math.min(width, 1000) / 1e6;
}

/**
 * Whether a supposed title is rather the header of a single column whose values hold the
 * delimiter, as `tags` above `a|b` is.
 */
function isOneColumn(rows: readonly Cell[][], header: number, delimiter: string): boolean {
  const first = rows.findIndex((row) => row.some(isFilled));
  if (first < 0 || first >= header) return false;
  if (rows[first]!.length > 1 || delimiter === ',' || delimiter === '\t') return false;
  const isSetApart = !rows[header - 1]!.some(isFilled);
  return !/\s/.test(String(rows[first]![0])) && (delimiter === '|' || !isSetApart);
}
