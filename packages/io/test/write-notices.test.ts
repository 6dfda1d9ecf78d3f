import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertFiles, convertFilesToTables } from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { gunzip } from '../src/compression/gzip.node.js';
import { listZip, readMember } from '../src/compression/zip-reader.js';
import { storedFromBytes } from '../src/stored.js';
import { query } from './duckdb.js';
import { scratch, textOf } from './scratch.js';
import { readFile } from './tables.js';

const xmlOf = (values) =>
  `<r>${values.map((value) => `<i><k>1</k><v>${value}</v></i>`).join('')}</r>`;

function sheetXml(path) {
  const stored = storedFromBytes(readFileSync(path));
  const member = listZip(stored, path).find(({ name }) => name === 'xl/worksheets/sheet1.xml');
  return textOf({ open: () => readMember(stored, member, gunzip, path) });
}

async function write(values, name, options = {}, convert = convertFiles) {
  const folder = scratch({ 'in.xml': xmlOf(values) });
  const path = join(folder, name);
  const { notices } = await convert(join(folder, 'in.xml'), path, options);
  const only = (code) => notices.filter((notice) => notice.code === code);
  return { folder, path, only };
}

describe('a forced number with more digits than a double holds', () => {
  const VALUES = ['1234567890123456.78', '+0.30000000000000001', '007.50', '1234567890123456.5'];
  const options = { type: { v: 'number' } };

  it('is whole in XLSX', async () => {
    const { path, only } = await write(VALUES, 't.xlsx', options);
    const sheet = await sheetXml(path);
    const numbers = Array.from(sheet.matchAll(/r="B\d"[^>]*><v>(.*?)</g), (match) => match[1]);
    expect(numbers).toEqual([
      '1234567890123456.78',
      '0.30000000000000001',
      '7.5',
      '1234567890123456.5',
    ]);
    expect(only('NUMBERS_PAST_15_DIGITS')).toMatchObject([{ count: 3 }]);
    expect((await readFile('t.xlsx', readFileSync(path))).cells[1][1]).toBe(VALUES[0]);
  });

  it('is counted in Parquet', async () => {
    const { folder, only } = await write(VALUES, 't.parquet', options);
    expect(await query(folder, `SELECT v FROM 't.parquet' LIMIT 1`)).toEqual([
      [1234567890123456.8],
    ]);
    expect(only('NUMBERS_ROUNDED')).toMatchObject([
      { kind: 'altered', items: [{ name: 'v', count: 2 }] },
    ]);
  });
});

it('counts the marks of UTC that Parquet drops, and keeps them as the hint says', async () => {
  const times = ['2024-01-01T10:00:00Z', '2024-01-01T10:00:00+00:00', '2024-01-01T10:00:00+01:00'];
  const { only } = await write(times, 't.parquet');
  expect(only('TIME_ZONES_DROPPED')).toMatchObject([{ kind: 'altered', count: 2 }]);
  const { folder } = await write(times, 't.parquet', { type: { v: 'string' } });
  expect((await query(folder, `SELECT v FROM 't.parquet'`)).flat()).toEqual(times);
});

it.each([
  ['t.csv', [], convertFiles],
  ['t.xlsx', ['`header: false`', '`formulaGuard: false`'], convertFiles],
  ['t.xlsx', ['`header: false`', '`formulaGuard: false`'], convertFilesToTables],
  ['t.json', ['`header: false`', '`formulaGuard: false`', '`listSeparator`'], convertFiles],
  ['t.parquet', ['`header: false`', '`formulaGuard: false`', '`listSeparator`'], convertFiles],
])('names the options that do nothing for %s', async (name, flags, convert) => {
  const options = { header: false, formulaGuard: false, listSeparator: ';' };
  const { only } = await write(['a', 'b'], name, options, convert);
  expect(only('OPTION_UNUSED').map(({ message }) => message.split(' has ')[0])).toEqual(flags);
});

describe('the hint to set bom', () => {
  it.each([
    ['Zoë', 't.csv', {}, 1],
    ['Zoë', 't.tsv', {}, 1],
    ['Zoe', 't.csv', {}, 0],
    ['Zoë', 't.csv', { bom: true }, 0],
    ['Zoë', 't.csv', { outEncoding: 'windows-1252' }, 0],
    ['Zoë', 't.json', {}, 0],
  ])('for %s in %s with %o', async (value, name, options, count) => {
    expect((await write(['a', value], name, options)).only('NO_BYTE_ORDER_MARK')).toHaveLength(
      count,
    );
  });

  it.each([
    ['Zoë', 1],
    ['Zoe', 0],
  ])('for %s at the end of a large input', async (last, count) => {
    const values = [...Array(150_000).fill('a'.repeat(100)), last];
    expect((await write(values, 't.csv')).only('NO_BYTE_ORDER_MARK')).toHaveLength(count);
  });

  it('comes once for a folder of tables', async () => {
    const { only } = await write(
      ['<w>é</w><w>é</w><x>é</x>', '<x>é</x>'],
      't',
      {},
      convertFilesToTables,
    );
    expect(only('NO_BYTE_ORDER_MARK')).toHaveLength(1);
  });
});
