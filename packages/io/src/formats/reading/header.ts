import type { Cell } from '@xmltab/core';

type Row = readonly Cell[];

/** No title block is longer. */
const MOST_TITLE_ROWS = 30;

export function isFilled(cell: Cell | undefined): boolean {
  return cell != null && (typeof cell !== 'string' || cell.trim() !== '');
}

/**
 * The index of the header among the first rows of a grid, or -1 if they are all blank. It is the
 * first row, unless that leaves columns unnamed and a later, fuller row names them.
 */
export function findHeader(rows: readonly Row[]): number {
  const counts = rows.map((row) => row.filter(isFilled).length);
  const first = counts.findIndex((count) => count > 0);
  if (first < 0 || rows.slice(first + 1).every((row) => isCovered(row, rows[first]!))) return first;
  let widestTitle = counts[first]!;
  for (let index = first + 1; index < Math.min(rows.length, first + MOST_TITLE_ROWS); index++) {
    const header = rows[index]!;
    const count = counts[index]!;
    const isSetApart = counts[index - 1] === 0;
    const body = rows.filter((_, at) => at > index && counts[at]! > 0);
    const isHeader =
      count > widestTitle &&
      (isSetApart ||
        (widestTitle * 2 <= count &&
          body.some((row) => row.filter(isFilled).length > widestTitle))) &&
      readsAsNames(header, isSetApart) &&
      body.filter((row) => isCovered(row, header)).length * 2 >= body.length;
    if (isHeader) return index;
    widestTitle = Math.max(widestTitle, count);
  }
  return first;
}

function isCovered(row: Row, header: Row): boolean {
  return row.every((cell, index) => !isFilled(cell) || isFilled(header[index]));
}

function readsAsNames(row: Row, isSetApart: boolean): boolean {
  const names = row.filter(isFilled).map(String);
  // Years make good names, but any other number marks a row of data.
  const data = names.filter((name) => !/\p{L}/u.test(name) && !/^((19|20)\d\d|[#%])$/.test(name));
  return new Set(names).size === names.length && data.length <= (isSetApart ? names.length / 2 : 0);
}
