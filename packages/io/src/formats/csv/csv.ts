import type { OptionTable } from '@xmltab/core/internal';
import type { Format } from '../format.js';
import { textRuns, type CreateTextRenderer } from '../writing/text-renderer.js';
import { openTextWriter } from '../writing/text-writer.js';
import { csvNotices } from './notices.js';
import { csvTable } from './reader.js';
import { CsvRenderer } from './renderer.js';

export const CSV_OPTIONS = {
  delimiter: {
    type: 'string',
    pattern: [/^([^"\r\n\0]|tab|\\t)$/iu, 'one character other than a quote or line end, or "tab"'],
    describe: 'CHAR: what separates the cells (a comma); "tab" for a tab',
  },
  outDecimal: {
    type: 'string',
    pattern: [/^[^\w\s+-]$/, 'one punctuation mark'],
    describe: 'CHAR: the decimal separator in the output',
  },
  outEncoding: { type: 'string', describe: 'NAME: the encoding of the output (UTF-8)' },
  bom: { type: 'boolean', describe: 'Start with a byte-order mark, for Excel' },
  crlf: { type: 'boolean', describe: 'End lines with CR and LF' },
  quoteAll: { type: 'boolean', describe: 'Quote every value' },
  header: { type: 'boolean', isOn: true, describe: 'Leave out the header' },
  formulaGuard: {
    type: 'boolean',
    isOn: true,
    describe: "Put no ' before cells that look like formulas",
  },
} as const satisfies OptionTable;

export const csv: Format<'csv'> = {
  ...delimited(','),
  name: 'csv',
  extensions: ['csv'],
  otherExtensions: { write: ['txt'] },
};

export const tsv: Format<'tsv'> = { ...delimited('\t'), name: 'tsv', extensions: ['tsv', 'tab'] };

function delimited(delimiter: string): Omit<Format, 'name' | 'extensions'> {
  const createRenderer: CreateTextRenderer = (layout, settings, options) =>
    new CsvRenderer(layout, settings, options);
  return {
    options: CSV_OPTIONS,
    holdsManyTables: false,
    keepsLists: false,
    keepsEmptyText: true,
    delimiter,
    createRenderer: textRuns(createRenderer),
    openWriter: (sink, table) => openTextWriter(sink, table, createRenderer, csvNotices),
    openReader: async (file) => [await csvTable(file, delimiter)],
  };
}
