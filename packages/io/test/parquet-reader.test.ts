import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { createParquetWriter, MemorySink } from '@xmltab/io';
import { expect, it } from 'vitest';
import { scratch } from './scratch.js';
import { readFile } from './tables.js';

async function fromDuckDb(select, codec = 'snappy') {
  const path = join(scratch(), 't.parquet');
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`copy (select ${select}) to '${path}' (compression ${codec})`);
  return readFileSync(path);
}

it.each([
  ['9007199254740993::bigint', '9007199254740993'],
  ['18446744073709551615::ubigint', '18446744073709551615'],
  ['-0.05::decimal(4,2)', '-0.05'],
  ["'-12345678901234567890.120'::decimal(30,3)", '-12345678901234567890.120'],
  ['0.1::float', '0.1'],
  ['1e-7::double', '0.0000001'],
  ["date '0033-04-03'", '0033-04-03'],
  ["timestamp '1969-12-31 23:59:59.000001'", '1969-12-31T23:59:59.000001'],
  ["timestamp_ns '2024-01-01 00:00:00.123456789'", '2024-01-01T00:00:00.123456789'],
  ["timestamptz '2024-01-01 01:00:00+01'", '2024-01-01T00:00:00Z'],
  ["time '13:05:09'", '13:05:09'],
  ["[[date '2024-01-01', null], []]", [['2024-01-01', null], []]],
  ['true', true],
])('reads %s exactly', async (expression, value) => {
  expect((await readFile('t', await fromDuckDb(`${expression} as v`))).cells).toEqual([
    ['v'],
    [value],
  ]);
});

it.each(['zstd', 'gzip', 'brotli', 'lz4'])('reads %s', async (codec) => {
  const { cells } = await readFile(
    't',
    await fromDuckDb("'Zoë' || range as v from range(3000)", codec),
  );
  expect([cells.length, cells.at(-1)]).toEqual([3001, ['Zoë2999']]);
});

it('names the fields of structs and maps with dots', async () => {
  const bytes = await fromDuckDb("[{'day': date '2024-01-01'}, null] as a, map {'k': 1.50} as m");
  expect((await readFile('t', bytes)).cells).toEqual([
    ['a.day', 'm.k'],
    [['2024-01-01', null], '1.50'],
  ]);
});

it('gives back what the writer was given, across row groups', async () => {
  const sink = new MemorySink();
  const columns = [
    { name: 'at', type: 'datetime', listDepth: 0 },
    { name: '__proto__', type: 'string', listDepth: 1 },
  ];
  const rows = [
    ['2024-01-01T10:00:00Z', ['', null]],
    [null, null],
    ['2024-01-01T10:00:00.25Z', ['b']],
  ];
  const writer = await createParquetWriter(sink, columns, { rowGroupBytes: 1 });
  await writer.write(rows);
  await writer.end();
  expect(await readFile('t', sink.bytes())).toMatchObject({
    cells: [['at', '__proto__'], ...rows],
    numbers: [1, 2, 3],
  });
});

it('refuses a file that is cut short, and binary data', async () => {
  const bytes = await fromDuckDb("'\\xFF'::blob as v");
  await expect(readFile('t', bytes.subarray(0, -9))).rejects.toThrow(/cut short/);
  await expect(readFile('t', bytes)).rejects.toThrow(/binary data/);
});
