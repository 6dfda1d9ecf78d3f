import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMapping, xmlToTables } from '@xmltab/core';
import { convertToTables, MemorySink, previewTables, tablesFromBytes } from '@xmltab/io';
import { convertFiles, convertFilesToTables } from '@xmltab/io/node';
import { describe, expect, it } from 'vitest';
import { webGunzip } from '../src/compression/gzip.js';
import { listZip, readMember } from '../src/compression/zip-reader.js';
import { storedFromBytes } from '../src/stored.js';
import { query, typesOf } from './duckdb.js';
import { scratch, textOf } from './scratch.js';
import { shop } from './shops.js';

async function split(xml, output, options = {}, files = {}) {
  const folder = scratch({ 'in.xml': xml, ...files });
  const result = await convertFilesToTables(join(folder, 'in.xml'), join(folder, output), options);
  const read = (name) => readFileSync(join(folder, output, name), 'utf8');
  return { folder, read, ...result };
}

async function rowsIn(table) {
  const all = [];
  for await (const { rows } of table.read()) all.push(...rows);
  return all;
}

describe('linked tables in Parquet, read by DuckDB', () => {
  it('have the right types', async () => {
    const late = '<order><total>0.5</total><sent>2024-03-01T10:00:00</sent></order>';
    const { folder } = await split(shop(1, 4, late), 'out', { format: 'parquet' });
    expect(await typesOf(folder, 'out/order.parquet')).toEqual([
      '_id BIGINT',
      '_parent_id BIGINT',
      'id BIGINT',
      'paid BOOLEAN',
      'placed DATE',
      'total DOUBLE',
      'sent TIMESTAMP',
    ]);
  });

  it('join on _parent_id to the rows of explode', async () => {
    const { folder } = await split(shop(1, 20_000), 'out', { format: 'parquet' });
    const options = { records: 'order', explode: 'line' };
    await convertFiles(join(folder, 'in.xml'), join(folder, 'flat.parquet'), options);
    const joined = await query(
      folder,
      `SELECT o.* EXCLUDE (_id, _parent_id), l.sku, l.qty FROM 'out/order.parquet' o
       LEFT JOIN 'out/line.parquet' l ON l._parent_id = o._id ORDER BY o._id, l._id`,
    );
    expect(joined).toHaveLength(35_000);
    expect(joined.join('\n')).toBe((await query(folder, `FROM 'flat.parquet'`)).join('\n'));
  });
});

describe('a folder of linked tables', () => {
  it('has a file for each table, and the mapping', async () => {
    const { folder, read, mapping } = await split(shop(1, 2), 'out');
    expect(readdirSync(join(folder, 'out'))).toEqual([
      'line.csv',
      'mapping.json',
      'order.csv',
      'shop.csv',
    ]);
    expect(read('line.csv')).toBe('_id,_parent_id,sku,qty\n3,2,01-0,1\n5,4,02-0,1\n6,4,02-1,2\n');
    expect(parseMapping(read('mapping.json'))).toEqual(mapping);
  });

  it('gives other file names to tables that a file system would refuse or confuse', async () => {
    const long = 'é'.repeat(200);
    const xml = `<mapping><aux/><aux/><${long}/><${long}/><a./><a./></mapping>`;
    const { read, mapping } = await split(xml, 'out', { format: 'json' });
    const stems = mapping.tables.map(({ storedAs }) => storedAs);
    expect(stems).toEqual(['mapping_2', 'aux_', 'é'.repeat(100), 'a_']);
    expect(stems.map((stem) => JSON.parse(read(`${stem}.json`)).length)).toEqual([1, 2, 2, 2]);
  });

  it('keeps a table that a mapping names as a path inside the folder', async () => {
    const mapping = JSON.stringify(xmlToTables('<r/>').mapping).replace('"r"', '"../r"');
    const { read } = await split('<r/>', 'out', { mapping });
    expect(read('_._r.csv')).toBe('_id,r\n1,""\n');
  });

  it('stays as it was when a later table cannot be written', async () => {
    const folder = scratch({ 'in.xml': '<r><p>1</p><p>東</p></r>', 'out/r.csv': 'older' });
    const options = { outEncoding: 'windows-1252' };
    await expect(
      convertFilesToTables(join(folder, 'in.xml'), join(folder, 'out'), options),
    ).rejects.toMatchObject({ location: { file: 'p.csv' } });
    expect(readdirSync(join(folder, 'out'))).toEqual(['r.csv']);
    expect(readFileSync(join(folder, 'out/r.csv'), 'utf8')).toBe('older');
  });

  it('names the tables of an earlier run, and leaves them', async () => {
    const { read, notices } = await split('<r/>', 'out', {}, { 'out/old.csv': 'a' });
    expect(notices[0].message).toContain('did not write: old.csv');
    expect(read('old.csv')).toBe('a');
  });

  it.each([
    ['out.csv', {}, 'one CSV file holds one'],
    ['out.xlsx', { sheet: 'a' }, '`sheet` cannot go with'],
    ['out', { mapping: xmlToTables('<other/>').mapping }, 'No input has the root /other'],
  ])('is refused as %s with %j', async (output, options, message) => {
    await expect(split('<r/>', output, options)).rejects.toThrow(message);
  });
});

describe('linked tables with only what a browser has', () => {
  const long = 'a-name-that-is-too-long-for-a-sheet';
  const xml = `<r><${long}><a>x</a></${long}><${long}><a/></${long}></r>`;

  it('make a workbook that carries its mapping, and notes empty text beside the cell', async () => {
    const sink = new MemorySink();
    await convertToTables([xml], sink, { format: 'xlsx' });
    const [root, table] = await tablesFromBytes(sink.bytes());
    expect(parseMapping(root.metadata).tables[1]).toMatchObject({
      name: long,
      storedAs: table.name,
    });
    expect(table.header).toEqual(['_id', '_parent_id', 'a', '_empty']);
    expect((await rowsIn(table)).map((row) => row.slice(2))).toEqual([
      ['x', null],
      ['', 'a'],
    ]);
  });

  it('make a zip of the files that a folder gets', async () => {
    const sink = new MemorySink();
    await convertToTables([shop(1, 3)], sink);
    const stored = storedFromBytes(sink.bytes());
    const { folder, read } = await split(shop(1, 3), 'out');
    const members = listZip(stored, 'out.zip');
    expect(members.map(({ name }) => name).sort()).toEqual(readdirSync(join(folder, 'out')));
    for (const member of members) {
      const open = () => readMember(stored, member, webGunzip, 'out.zip');
      expect(await textOf({ open })).toBe(read(member.name));
    }
  });

  it('preview the first rows of each table, and count them all', async () => {
    const { tables } = await previewTables([shop(1, 100)], 1);
    expect(tables.map(({ rowCount, rows }) => [rowCount, rows])).toEqual([
      [1, [['1']]],
      [100, [['2', '1', '1', 'false', '2024-03-11', '1']]],
      [150, [['3', '2', '01-0', '1']]],
    ]);
  });

  it('refuse an input that changes between its two readings', async () => {
    const versions = [shop(1, 2), shop(1, 3)];
    const source = { name: 'in.xml', open: () => [versions.shift()] };
    await expect(previewTables(source, 1)).rejects.toThrow('changed between its two readings');
  });
});
