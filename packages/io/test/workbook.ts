import { MemorySink } from '@xmltab/io';
import { createWorkbook } from '@xmltab/io/node';

export const COLUMNS = [
  { name: 'text', type: 'string' },
  { name: 'number', type: 'number' },
  { name: 'flag', type: 'boolean' },
  { name: 'day', type: 'date' },
  { name: 'at', type: 'datetime' },
];

export const ROWS = [
  ['007', 1.5, true, '2024-02-29', '2024-02-29T13:05:09'],
  ['=1+1', '39.90', false, '1900-03-01', '2024-02-29T23:59:59.999+01:00'],
  ['', 123_456_789_012_345, null, '1899-12-31', '2024-02-29T00:00:00.0000001Z'],
  [' <Zoë> & 😀\r\n\x7f', 0.1 + 0.2, null, '9999-12-31', '2024-02-29'],
];

/** The bytes and notices of a workbook with these tables. */
export async function workbookOf(tables, { metadata, ...options } = {}, create = createWorkbook) {
  const sink = new MemorySink();
  const workbook = await create(sink, options);
  for (const [name, columns, rows] of tables)
    await (await workbook.addSheet(name, columns)).write(rows);
  if (metadata) await workbook.addMetadata(metadata);
  await workbook.end();
  return { bytes: sink.bytes(), notices: workbook.notices };
}
