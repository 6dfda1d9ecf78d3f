import type { ByteSink } from '@xmltab/core';
import type { ContainerOutput, Format } from '../format.js';
import { DATABASE_OPTIONS } from '../sql/options.js';
import { soleTableWriter } from '../sql/output.js';
import type { TableContainer } from '../writing/table-writer.js';

export const sqlite: Format<'sqlite'> = {
  name: 'sqlite',
  extensions: ['sqlite', 'sqlite3'],
  // Other files go by this too, such as Thumbs.db in a folder of tables. A database has its signature.
  otherExtensions: { write: ['db'] },
  signature: 'sqlite',
  options: DATABASE_OPTIONS,
  holdsManyTables: true,
  keepsLists: true,
  keepsEmptyText: true,
  isDatabase: true,
  openWriter: async (sink, table) => soleTableWriter(await openContainer(sink, table), table),
  openContainer,
  openReader: async (file) => (await import('./read/tables.js')).sqliteTables(file),
};

async function openContainer(sink: ByteSink, output: ContainerOutput): Promise<TableContainer> {
  return (await import('./write/file.js')).containerOnSink(sink, output);
}
