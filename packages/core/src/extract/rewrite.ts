// What is done to the cells of a batch between extraction and writing.
import type { TidyFacts } from '../mapping.js';
import type { Settings } from '../options/settings.js';
import type { LateValue, Layout, LayoutColumn } from '../schema/layout.js';
import { isoFromOtherDate } from '../types/other-dates.js';
import type { CellBatch } from './batch.js';
import { CellSlot, NoText } from './cell.js';
import { checkForcedTypes } from './mismatch.js';

const TRUE = 'true';

/** Readies a batch that follows `firstRow` other rows to be read by a final layout. */
export function prepareBatch(
  batch: CellBatch,
  firstRow: number,
  layout: Layout,
  settings: Settings,
): void {
  if (layout.late) addLateCells(batch, firstRow, layout.late);
  rewriteCells(batch, layout.columns);
  checkForcedTypes(batch, firstRow, layout, settings);
}

/** Gives flags their `true`, and dates their ISO 8601 spelling. Doing it twice changes nothing. */
export function rewriteCells(batch: CellBatch, columns: readonly LayoutColumn[]): void {
  const byField: (TidyFacts | undefined)[] = [];
  for (const column of columns)
    if (column.flag ?? column.dateExample) byField[column.field] = column;
  if (byField.length === 0) return;
  const { cells, length, values } = batch;
  for (let at = 0; at < length; at += CellSlot.Size) {
    const tidy = byField[cells[at]!];
    const start = cells[at + CellSlot.Start]!;
    const end = cells[at + CellSlot.End]!;
    if (!tidy || start < 0 || (start === end) !== (tidy.flag === true)) continue;
    const text = tidy.flag ? TRUE : isoFromOtherDate(values.text(start, end));
    if (text === undefined) continue;
    cells[at + CellSlot.Start] = values.size;
    values.addText(text);
    cells[at + CellSlot.End] = values.size;
  }
}

/** Adds to a batch that follows `firstRow` other rows the values that came after those rows. */
export function addLateCells(batch: CellBatch, firstRow: number, late: readonly LateValue[]): void {
  const byRow: number[][] = [];
  const { values, length, rowCount } = batch;
  for (const { field, text, isNull, fromRow, toRow } of late) {
    if (toRow <= firstRow || fromRow >= firstRow + rowCount) continue;
    const start = isNull ? NoText.Nil : values.size;
    values.addText(text);
    const end = Math.min(toRow - firstRow, rowCount);
    for (let row = Math.max(0, fromRow - firstRow); row < end; row++)
      (byRow[row] ??= []).push(field, start, values.size);
  }
  if (byRow.length === 0) return;
  const cells = batch.cells.slice(0, length);
  batch.clear();
  for (let at = 0; at < length; at = cells[at + CellSlot.End]!) {
    batch.startRow();
    batch.addCells(cells.subarray(at + CellSlot.Size, cells[at + CellSlot.End]));
    batch.addCells(byRow[batch.rowCount] ?? []);
    batch.endRow();
  }
}
