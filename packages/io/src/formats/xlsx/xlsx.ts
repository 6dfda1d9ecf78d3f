import type { ByteSink } from '@xmltab/core';
import type { OptionTable } from '@xmltab/core/internal';
import type { Format } from '../format.js';
import type { WriteSettings } from '../write-options.js';
import type { SharedWriter } from '../writing/renderer.js';
import type { TableContainer, TableOutput, TableWriter } from '../writing/table-writer.js';
import { xlsxTables } from './read/tables.js';
import { BatchRows } from './write/batch-rows.js';
import { createSheetRenderer, type SheetRun, type SheetState } from './write/renderer.js';
import type { SheetWriter } from './write/sheet.js';

export const XLSX_OPTIONS = {
  sheet: { type: 'string', describe: "NAME: the sheet's name (from the input's)" },
  password: {
    type: 'string',
    pattern: [/./s, 'text that is not empty'],
    describe: 'TEXT: encrypt the file (or set XMLTAB_PASSWORD)',
  },
  truncate: { type: 'boolean', describe: 'Cut values over 32,767 characters rather than fail' },
} as const satisfies OptionTable;

export const xlsx: Format<'xlsx'> = {
  name: 'xlsx',
  extensions: ['xlsx'],
  otherExtensions: { read: ['xlsm'] },
  signature: 'zip',
  options: XLSX_OPTIONS,
  holdsManyTables: true,
  keepsLists: false,
  keepsEmptyText: false,
  async openWriter(sink, table) {
    const workbook = await openContainer(sink, table);
    const { writer } = await workbook.addTable(table.options.sheet ?? 'Sheet1', table.layout);
    return { ...writer, end: () => workbook.end() };
  },
  openContainer,
  createRenderer: createSheetRenderer,
  openReader: xlsxTables,
};

/** One sheet a table, and the mapping in a hidden one. */
async function openContainer(
  sink: ByteSink,
  { settings, options, createWorkbook }: Omit<TableOutput, 'layout'>,
): Promise<TableContainer> {
  const workbook = await createWorkbook(sink, {
    truncate: options.truncate,
    password: options.password,
  });
  return {
    async addTable(name, layout) {
      // The public type of a sheet leaves out what takes batches.
      const sheet = (await workbook.addSheet(name, layout.columns)) as SheetWriter;
      const rows = new BatchRows(layout, settings, options);
      return { storedAs: sheet.name, writer: sheetWriter(sheet, rows, options) };
    },
    async end(mapping) {
      if (mapping !== undefined) await workbook.addMetadata(mapping);
      await workbook.end();
      return workbook.notices;
    },
  };
}

/** Writes a table to one sheet of a workbook, which keeps the notices. */
function sheetWriter(sheet: SheetWriter, rows: BatchRows, options: WriteSettings): TableWriter {
  const shared: SharedWriter<SheetState, SheetRun> = {
    options,
    isSampling: () => sheet.isSampling,
    stateAt: (range) => sheet.stateAt(range),
    take: (bytes, run) => sheet.take(bytes, run),
  };
  return {
    shared,
    write(batch) {
      rows.values.open(batch);
      return sheet.writeBatch(rows);
    },
    end: () => sheet.end().then(() => []),
  };
}
