import type { Format } from '../format.js';
import { parquetTable } from './read/table.js';
import { createParquetRenderer, openParquetWriter } from './write/batches.js';

export const parquet: Format<'parquet'> = {
  name: 'parquet',
  extensions: ['parquet'],
  signature: 'parquet',
  options: {},
  holdsManyTables: false,
  keepsLists: true,
  keepsEmptyText: true,
  namesFolders: true,
  createRenderer: createParquetRenderer,
  openWriter: openParquetWriter,
  openReader: async (file) => [await parquetTable(file)],
};
