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
  ["'infinity'::date", 'infinity'],
  ["'-infinity'::date", '-infinity'],
  ["'infinity'::timestamptz", 'infinity'],
  ["'-infinity'::timestamp", '-infinity'],
  ["'infinity'::timestamp_ns", 'infinity'],
  ["date '5000000-02-28'", '5000000-02-28'],
  ["'a word'::variant", 'a word'],
  ["(date '2024-02-29')::variant", '2024-02-29'],
  ["'12345678901234567890.120'::decimal(30,3)::variant", '12345678901234567890.120'],
  ['[1.50, null]::variant', ['1.50', null]],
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

it.each([
  ["map {date '1970-01-01': 'a', date '2024-02-29': 'b'}", ['m.1970-01-01', 'm.2024-02-29']],
  ["map {0.00: 'a', 1.50: 'b'}", ['m.0.00', 'm.1.50']],
  ["map {0: 'a', 7: 'b'}", ['m.0', 'm.7']],
  ["map {'': 'a', '__proto__': 'b'}", ['m.', 'm.__proto__']],
  ["map {[1, 2]: 'a', [3]: 'b'}", ['m.1,2', 'm.3']],
])('keeps the keys of %s', async (expression, header) => {
  const bytes = await fromDuckDb(`unnest([${expression}, map {}, null]) as m`);
  expect((await readFile('t', bytes)).cells).toEqual([
    header,
    ['a', 'b'],
    [null, null],
    [null, null],
  ]);
});

it('reads maps within lists and maps', async () => {
  const bytes = await fromDuckDb('[map {1: map {2: [3.0]}}, null] as m');
  expect((await readFile('t', bytes)).cells).toEqual([['m.1.2'], [[['3.0'], null]]]);
});

it('reads the values of a variant exactly, whether shredded or not', async () => {
  const values = [
    ['-7::tinyint', '-7'],
    ['-300::smallint', '-300'],
    ['70000', '70000'],
    ['9007199254740993', '9007199254740993'],
    ['0.1::float', '0.1'],
    ['0.25::double', '0.25'],
    ['-1.50', '-1.50'],
    ['1234567890123456.78', '1234567890123456.78'],
    ["'-12345678901234567890.120'::decimal(30,3)", '-12345678901234567890.120'],
    ["date '2024-02-29'", '2024-02-29'],
    ["time '13:05:09.5'", '13:05:09.5'],
    ["timestamp '2024-02-29 13:05:09'", '2024-02-29T13:05:09'],
    ["timestamptz '2024-02-29 13:05:09+00'", '2024-02-29T13:05:09Z'],
    ["timestamp_ns '2024-02-29 13:05:09.123456789'", '2024-02-29T13:05:09.123456789'],
    ["'00112233-4455-6677-8899-aabbccddeeff'::uuid", '00112233-4455-6677-8899-aabbccddeeff'],
    ["repeat('é', 70)", 'é'.repeat(70)],
    ['false', false],
    ["[date '2024-02-29', null]", ['2024-02-29', null]],
  ];
  const object = `{'in': {${values.map(([sql], index) => `'f${index + 10}': ${sql}`).join()}}}::variant`;
  const expected = Object.fromEntries(
    values.map(([, text], index) => [`v.in.f${index + 10}`, text]),
  );
  // DuckDB shreds the commonest type, and encodes the others.
  for (const others of ['', ', 1::variant, 2::variant']) {
    const { cells } = await readFile('t', await fromDuckDb(`unnest([${object}${others}]) as v`));
    expect(Object.fromEntries(cells[0].map((name, at) => [name, cells[1][at]]))).toMatchObject(
      expected,
    );
  }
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
