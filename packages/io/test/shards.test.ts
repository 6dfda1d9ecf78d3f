import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeMappings } from '@xmltab/core';
import { convertFiles, convertFilesToTables, mapFiles } from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { idsOf, shareOf } from '../src/store/shard.js';
import { query, typesOf } from './duckdb.js';
import { scratch } from './scratch.js';
import { shop, shops } from './shops.js';

const shardsOf = (count) => Array.from({ length: count }, (_, at) => `${at + 1}/${count}`);

async function firstRound(data, count, options = {}) {
  const found = await Promise.all(
    shardsOf(count).map((shard) => mapFiles(data, { ...options, shard })),
  );
  return mergeMappings(found.map(({ mapping }) => mapping));
}

describe('shares', () => {
  const filesOf = (sizes) => sizes.map((size, at) => ({ name: `f${100 + at}`, size }));
  const sharesOf = (files, count) =>
    Array.from({ length: count }, (_, at) => shareOf(files, { index: at + 1, count }));

  it('hold every file once, in name order, however the files were listed', () => {
    const files = filesOf(Array.from({ length: 50 }, (_, at) => (at * 7919) % 100_000));
    for (const count of [1, 2, 7, 50, 80]) {
      expect(sharesOf(files.toReversed(), count).flat()).toEqual(files);
    }
  });

  it('are even in bytes, or in number where sizes are unknown', () => {
    const lengths = (sizes, count) => sharesOf(filesOf(sizes), count).map(({ length }) => length);
    expect(lengths([4e6, 1e6, 1e6, 1e6, 1e6], 2)).toEqual([1, 4]);
    expect(lengths(Array(10).fill(undefined), 3)).toEqual([3, 4, 3]);
    expect(lengths([4e6, 1, 1], 4)).toEqual([1, 1, 1, 0]);
  });

  it.each([2, 999, 1000, 99_999])('have ids of at most 15 digits among %i shards', (count) => {
    const [before, last] = [count - 1, count].map((index) => idsOf({ index, count }));
    expect(before.first + before.count).toBe(last.first);
    expect(last.first + last.count).toBeLessThan(1e15);
  });

  it.each(['0/2', '3/2', '1', '1/2/3', 'a/b'])('cannot be %s', async (shard) => {
    await expect(mapFiles('in.xml', { shard })).rejects.toThrow('`shard` must be I/N');
  });
});

describe('two rounds', () => {
  it.each([
    [3, {}],
    [9, { explode: 'line', rename: { total: 'sum' }, exclude: ['paid'] }],
    [2, { column: { id: '@id', twice: 'total * 2' } }],
  ])('with %i shards and %j give the rows of a single run', async (count, options) => {
    const folder = scratch(shops(7));
    const data = join(folder, 'data');
    const mapping = await firstRound(data, count, options);
    for (const shard of shardsOf(count)) {
      const part = { ...options, shard, mapping, format: 'parquet' };
      await convertFiles(data, join(folder, 'parts'), part);
    }
    await convertFiles(data, join(folder, 'whole.parquet'), options);
    for (const part of readdirSync(join(folder, 'parts'))) {
      expect(await typesOf(folder, `parts/${part}`)).toEqual(
        await typesOf(folder, 'whole.parquet'),
      );
    }
    expect(await query(folder, `FROM 'parts/*.parquet'`)).toEqual(
      await query(folder, `FROM 'whole.parquet'`),
    );
  });

  it('agree on the records, though one shard alone would detect others', async () => {
    const folder = scratch({ 'data/a.xml': shop(1, 8), 'data/b.xml': shop(3, 1) });
    const { mapping } = await mapFiles(join(folder, 'data'), { shard: '2/2' });
    expect(mapping.tables[0].path).toBe('/shop/order');
  });

  it('give linked parts whose ids are distinct and still join', async () => {
    const folder = scratch(shops(7));
    const [data, parts] = [join(folder, 'data'), join(folder, 'parts')];
    const mapping = await firstRound(data, 3, { tables: true });
    // The second shard runs twice.
    for (const shard of [...shardsOf(3), '2/3']) {
      await convertFilesToTables(data, parts, { shard, mapping, format: 'parquet' });
    }
    await convertFilesToTables(data, join(folder, 'whole'), { format: 'parquet' });
    const joined = (file) =>
      query(
        folder,
        `SELECT s._file, o.* EXCLUDE (_id, _parent_id), l.sku, l.qty FROM '${file('shop')}' s
         JOIN '${file('order')}' o ON o._parent_id = s._id
         LEFT JOIN '${file('line')}' l ON l._parent_id = o._id ORDER BY o._id, l._id`,
      );
    expect(await joined((name) => `parts/${name}/*.parquet`)).toEqual(
      await joined((name) => `whole/${name}.parquet`),
    );
    const ids = `SELECT count(*), count(DISTINCT _id) FROM 'parts/*/*.parquet'`;
    expect(await query(folder, ids)).toEqual([['97', '97']]);
  });

  it('refuse a folder with the parts of another number of shards', async () => {
    const folder = scratch(shops(2));
    const run = (shard) => convertFiles(join(folder, 'data'), join(folder, 'parts'), { shard });
    await run('1/2');
    await expect(run('1/3')).rejects.toThrow('part-00001-of-00002.csv, from another number');
  });

  it('fail at the merge if no shard found a record', async () => {
    const data = join(scratch(shops(2)), 'data');
    await expect(firstRound(data, 2, { records: 'none' })).rejects.toThrow('found any records');
  });
});

it('a mapping saved by one run makes the same file in the next', async () => {
  const folder = scratch(shops(3));
  const [data, first, next, saveMapping] = ['data', 'a.csv', 'b.csv', 'm.json'].map((name) =>
    join(folder, name),
  );
  await convertFiles(data, first, { saveMapping });
  const { notices } = await convertFiles(data, next, { mapping: readFileSync(saveMapping) });
  expect(readFileSync(next, 'utf8')).toBe(readFileSync(first, 'utf8'));
  expect(notices.map(({ code }) => code)).toEqual(['LIST_COLUMNS']);
});
