import { convert, MemorySink, tablesFromBytes } from '@xmltab/io';
import { expect, it } from 'vitest';

async function gridOf(content, options) {
  const [table] = await tablesFromBytes(content, options);
  const grid = [table.header];
  for await (const { rows } of table.read()) grid.push(...rows);
  return grid;
}

it.each(['csv', 'xlsx'])('takes every row of %s for data if there is no header', async (format) => {
  const sink = new MemorySink();
  await convert('<r><p a="1" b="x"/></r>', sink, { format, records: 'p' });
  expect(await gridOf(sink.bytes(), { header: false })).toEqual([
    ['column_1', 'column_2'],
    ['a', 'b'],
    ['1', 'x'],
  ]);
});

it.each([
  [',', ['1234.5', '1.234,5', '1,2', 'a,123']],
  ['.', ['1,234.5', '1234.5', '1.2', 'a,123']],
])('takes the thousands mark %s out of numbers only', async (thousands, cells) => {
  const [, row] = await gridOf('a;b;c;d\n1,234.5;1.234,5;1,2;a,123', { thousands });
  expect(row).toEqual(cells);
});
