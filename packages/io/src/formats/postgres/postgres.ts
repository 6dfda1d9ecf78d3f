import type { Format } from '../format.js';
import { DATABASE_OPTIONS } from '../sql/options.js';

/** Its bytes are the rows of a `COPY`. They have no file: an address asks for this format. */
export const postgres: Format<'postgres'> = {
  name: 'postgres',
  extensions: [],
  options: DATABASE_OPTIONS,
  holdsManyTables: true,
  keepsLists: true,
  keepsEmptyText: true,
  isDatabase: true,
  openWriter: async (sink, table) => new (await import('./copy-writer.js')).CopyWriter(sink, table),
};
