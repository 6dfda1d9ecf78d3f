import type { ByteSink, Scalar } from '@xmltab/core';
import { plainNumber, type Layout, type OptionTable, type Settings } from '@xmltab/core/internal';
import type { Format } from '../format.js';
import type { WriteSettings } from '../write-options.js';
import { ExactValues } from '../writing/exact-numbers.js';
import {
  writeRows,
  type TableContainer,
  type TableOutput,
  type TableWriter,
} from '../writing/table-writer.js';
import { TextCells } from '../writing/text-cells.js';
import { xlsxTables } from './read/tables.js';
import type { Sheet } from './write/sheet.js';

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
      const sheet = await workbook.addSheet(name, layout.columns);
      return { storedAs: sheet.name, writer: sheetWriter(sheet, layout, settings, options) };
    },
    async end(mapping) {
      if (mapping !== undefined) await workbook.addMetadata(mapping);
      await workbook.end();
      return workbook.notices;
    },
  };
}

/** Writes a table to one sheet of a workbook, which keeps the notices. */
function sheetWriter(
  sheet: Sheet,
  layout: Layout,
  settings: Settings,
  options: WriteSettings,
): TableWriter {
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
