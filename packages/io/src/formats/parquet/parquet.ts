import type { Cell } from '@xmltab/core';
import { CellValues, roundedNotices } from '@xmltab/core/internal';
import type { Format } from '../format.js';
import { writeRows } from '../writing/table-writer.js';
import { parquetTable } from './read/table.js';
import { createParquetWriter } from './write/writer.js';

export const parquet: Format<'parquet'> = {
  name: 'parquet',
  extensions: ['parquet'],
  signature: 'parquet',
  options: {},
  holdsManyTables: false,
  keepsLists: true,
  keepsEmptyText: true,
  namesFolders: true,
  async openWriter(sink, { layout, settings }) {
    const file = await createParquetWriter(sink, layout.columns);
    const values = new CellValues(layout, settings);
    const row = (): Cell[] => layout.columns.map((column) => values.cell(column));
    return {
      write: (batch) => writeRows(values, batch, row, (rows) => file.write(rows)),
      async end() {
        await file.end();
        return [...file.notices, ...roundedNotices(values.rounded)];
      },
    };
  },
  openReader: async (file) => [await parquetTable(file)],
};
