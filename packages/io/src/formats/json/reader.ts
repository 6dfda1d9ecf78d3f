import type { Notice } from '@xmltab/core';
import type { StoredTable, TableFile } from '../read-options.js';
import { recordsTable, type Records } from '../reading/records.js';
import { encodingOf, textOf } from '../reading/text.js';
import { JsonParser } from './parser.js';

/** A JSON array of objects, or one object a line. */
export async function jsonTable(table: TableFile): Promise<StoredTable> {
  const notices: Notice[] = [];
  const encoding = await encodingOf(table, notices);
  async function* batches(): AsyncGenerator<Records> {
    const parser = new JsonParser(table.file, table.options.longestRecord);
    for await (const piece of textOf(table, encoding)) yield parser.write(piece, false);
    yield parser.write('', true);
  }
  return recordsTable(table, batches, notices);
}
