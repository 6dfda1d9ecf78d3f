import { DuckDBInstance } from '@duckdb/node-api';
import { createParquetWriter, MemorySink } from '@xmltab/io';
import { expect, it } from 'vitest';
import { scratchFile } from './scratch.js';

const column = (name, type, listDepth = 0) => ({ name, type, listDepth });

async function written(columns, rows, options?) {
  const sink = new MemorySink();
  const writer = await createParquetWriter(sink, columns, options);
  await writer.write(rows);
  await writer.end();
  const path = scratchFile('out.parquet', sink.bytes());
  const connection = await (await DuckDBInstance.create()).connect();
  const query = async (sql) =>
    (await connection.runAndReadAll(sql.replace('FILE', `'${path}'`))).getRowsJson();
  return { query, notices: writer.notices, sink };
}

it('gives DuckDB the right types and values', async () => {
  const { query, notices } = await written(
    [
      column('id', 'integer'),
      column('price.net', 'number'),
      column('__proto__', 'boolean'),
      column('day', 'date'),
      column('at', 'datetime'),
      column('tags', 'string', 1),
      column('grid', 'integer', 3),
    ],
    [
      [
        -999_999_999_999_999,
        0.1,
        true,
        '0033-04-03',
        '1969-12-31T23:59:59.5',
        ['Zoë 😀', '', null],
        [[[1, null], []], null, [null]],
      ],
      [null, null, null, null, null, null, null],
      [0, 2, false, '2024-02-29', '2024-02-29', [], []],
    ],
  );
  expect((await query('describe from FILE')).map(([name, type]) => `${name} ${type}`)).toEqual([
    'id BIGINT',
    'price.net DOUBLE',
    '__proto__ BOOLEAN',
    'day DATE',
    'at TIMESTAMP',
    'tags VARCHAR[]',
    'grid BIGINT[][][]',
  ]);
  expect(await query('from FILE')).toEqual([
    [
      '-999999999999999',
      0.1,
      true,
      '0033-04-03',
      '1969-12-31 23:59:59.5',
      ['Zoë 😀', '', null],
      [[['1', null], []], null, [null]],
    ],
    [null, null, null, null, null, null, null],
    ['0', 2, false, '2024-02-29', '2024-02-29 00:00:00', [], []],
  ]);
  expect(notices).toEqual([]);
});

it('says what a timestamp cannot keep', async () => {
  const times = ['2024-01-01T00:30+01', '2024-01-01 10:00:00.1234567-0230', '2024-01-01T10:00:00'];
  const { query, notices } = await written(
    [column('at', 'datetime')],
    times.map((time) => [time]),
  );
  expect((await query('from FILE')).flat()).toEqual([
    '2023-12-31 23:30:00',
    '2024-01-01 12:30:00.123456',
    '2024-01-01 10:00:00',
  ]);
  expect(notices.map(({ code, count }) => [code, count])).toEqual([
    ['TIMES_IN_UTC', 2],
    ['TIMES_ROUNDED', 1],
    ['TIMES_MIXED', undefined],
  ]);
});

it('streams row groups that are bounded by bytes', async () => {
  const rows = Array.from({ length: 5000 }, (_, i) => [
    i,
    `${i % 7}`.repeat(200),
    i % 3 ? [i % 2 === 0] : null,
  ]);
  const columns = [column('n', 'integer'), column('text', 'string'), column('flags', 'boolean', 1)];
  const { query, sink } = await written(columns, rows, { rowGroupBytes: 100_000 });
  const [[groups]] = await query('select num_row_groups from parquet_file_metadata(FILE)');
  expect(Number(groups)).toBeGreaterThan(10);
  expect(sink.chunks.length).toBeGreaterThan(10);
  expect(await query('select n::int, text, flags from FILE')).toEqual(rows);
});

it('refuses lists that are nested too deep', async () => {
  await expect(written([column('a', 'string', 101)], [])).rejects.toThrow('over 100 deep');
});

it('writes a table with no rows', async () => {
  const { query } = await written([column('a', 'string')], []);
  expect(await query('select count(a)::int from FILE')).toEqual([[0]]);
});

it('names the row of a value that does not fit', async () => {
  await expect(written([column('n', 'integer')], [[1], [1.5]])).rejects.toThrow(
    'Row 2 has "1.5" in the integer column "n".',
  );
});
