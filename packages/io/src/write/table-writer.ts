import type { ByteSink, Notice, Scalar } from '@xmltab/core';
import {
  CellValues,
  plainNumber,
  roundedNotices,
  type CellBatch,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import { ExactValues } from './exact-numbers.js';
import { unusedOptionNotices, type WriteSettings } from './options.js';
import { loadEncoder } from './text/encoder.js';
import { TextCells } from './text/text-cells.js';
import { TextWriter } from './text/text-writer.js';
import type { Sheet } from './xlsx/sheet.js';
import type { Workbook, WorkbookOptions } from './xlsx/workbook.js';

/** Writes the batches of one table, whose columns are known, in any format. */
export interface TableWriter {
  /** `firstRow` is the number of rows before the batch. The batch may be reused once this resolves. */
  write(batch: CellBatch, firstRow: number): Promise<void>;
  /** Finishes the file, and says what writing altered. */
  end(): Promise<Notice[]>;
}

export type CreateWorkbook = (sink: ByteSink, options: WorkbookOptions) => Promise<Workbook>;

/** Rows become JavaScript values this many cells at a time, however wide the table. */
const CELLS_AT_ONCE = 20_000;

export async function openTableWriter(
  sink: ByteSink,
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
  createWorkbook: CreateWorkbook,
): Promise<TableWriter> {
  if (options.format === 'xlsx') {
    const workbook = await createWorkbook(sink, options);
    const sheet = await workbook.addSheet(options.sheet ?? 'Sheet1', layout.columns);
    const { write } = sheetWriter(sheet, layout, settings, options);
    return {
      write,
      end: () => workbook.end().then(() => [...workbook.notices, ...unusedOptionNotices(options)]),
    };
  }
  if (options.format === 'parquet') return parquetWriter(sink, layout, settings, options);
  return new TextWriter(
    sink,
    layout,
    settings,
    options,
    await loadEncoder(options.outEncoding, options.bom),
  );
}

async function parquetWriter(
  sink: ByteSink,
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
): Promise<TableWriter> {
  const { createParquetWriter } = await import('./parquet/writer.js');
  const file = await createParquetWriter(sink, layout.columns);
  const values = new CellValues(layout, settings);
  const row = () => layout.columns.map((column) => values.cell(column));
  return {
    write: (batch) => writeRows(values, batch, row, (rows) => file.write(rows)),
    async end() {
      await file.end();
      return [...file.notices, ...roundedNotices(values.rounded), ...unusedOptionNotices(options)];
    },
  };
}

/** Writes a table to one sheet of a workbook, which keeps the notices. */
export function sheetWriter(
  sheet: Sheet,
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
): { write: TableWriter['write']; end: TableWriter['end'] } {
  // A cell holds its number as text, so it can keep every digit.
  const values = new ExactValues(layout, settings);
  const texts = new TextCells(values, settings, options);
  const readers = layout.columns.map((column): (() => Scalar) => {
    if (column.listDepth > 0) return () => texts.string(column);
    const isNumber = column.type === 'integer' || column.type === 'number';
    if (!isNumber || column.isForced || !texts.keepsSpelling(column))
      return () => values.cell(column) as Scalar;
    // Given as text, `39.90` keeps its last zero in the cell's number format.
    return () => {
      const text = texts.string(column);
      return text?.includes(',') ? plainNumber(text, settings.rules.numbers)! : text;
    };
  });
  const row = (): Scalar[] => readers.map((read) => read());
  return {
    write: (batch) => writeRows(values, batch, row, (rows) => sheet.write(rows)),
    end: () => sheet.end().then(() => []),
  };
}

async function writeRows<Row>(
  values: CellValues,
  batch: CellBatch,
  row: () => Row,
  write: (rows: Row[]) => Promise<void>,
): Promise<void> {
  const most = Math.ceil(CELLS_AT_ONCE / (values.layout.columns.length + 1));
  values.open(batch);
  let rows: Row[] = [];
  while (values.cursor.next()) {
    rows.push(row());
    if (rows.length < most) continue;
    await write(rows);
    rows = [];
  }
  if (rows.length > 0) await write(rows);
}
