import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeMappings } from '@xmltab/core';
import { convertFiles, convertFilesToTables } from '@xmltab/io/node';
import { expect, it } from 'vitest';
import { scratch } from './scratch.js';

const ORDERS = [
  'Note,doc,Order ID',
  ',"<?xml version=""1.0"" encoding=""utf-16""?><o><l sku=""Zoë""/><l sku=""B""/></o>",1',
  'late,,2',
  ',<o/>,3',
  ',"<!DOCTYPE o [<!ENTITY c ""C"">]><o><l sku=""&c;""/></o>",4',
  'last,,5',
].join('\n');
const LINES = 'Note,Order ID,sku\n,1,Zoë\n,1,B\nlate,2,\n,3,\n,4,C\nlast,5,\n';

async function converted(table, options = {}) {
  const folder = scratch({ 't.csv': table });
  const output = join(folder, 'out');
  const result = await convertFiles(join(folder, 't.csv'), output, {
    xmlColumn: 'doc',
    ...options,
  });
  return { ...result, text: readFileSync(output, 'utf8') };
}

it('leads with the other columns, and keeps the rows that give no record', async () => {
  const { text, columns } = await converted(ORDERS, { records: 'l' });
  expect(text).toBe(LINES);
  expect(columns.map(({ type }) => type)).toEqual(['string', 'integer', 'string']);
});

it('gives the same table by its own mapping, and stops at a limit', async () => {
  const saveMapping = join(scratch(), 'mapping.json');
  await converted(ORDERS, { records: 'l', saveMapping });
  const mapping = JSON.parse(readFileSync(saveMapping, 'utf8'));
  expect((await converted(ORDERS, { mapping })).text).toBe(LINES);
  expect((await converted(ORDERS, { records: 'l', limit: 3 })).text).toBe(
    LINES.slice(0, LINES.indexOf(',3,')),
  );
});

it('keeps apart a column and a field of one name', async () => {
  const { text } = await converted('id,doc\n1,<a><id>7</id><b>8</b></a>\n2,<a><id>9</id></a>');
  const [header, ...rows] = text.trim().split('\n');
  expect(new Set(header.split(',')).size).toBe(3);
  expect([header.split(',')[0], ...rows]).toEqual(['id', '1,7,8', '2,9,']);
});

it('names the row of a broken document, which never runs into the next', async () => {
  const table = 'id,doc\n1,<a><b>1</b></a>\n2,no XML\n3,<a><b>3</b></a>';
  await expect(converted(table)).rejects.toThrow('t.csv (doc in row 3)');
  const { text, notices } = await converted(table, { recover: true, records: 'a' });
  expect(text).toBe('id,b\n1,1\n2,\n3,3\n');
  expect(notices).toContainEqual(expect.objectContaining({ kind: 'left-out' }));
});

it('refuses a column that is not there', async () => {
  await expect(converted(ORDERS, { xmlColumn: 'docs' })).rejects.toMatchObject({
    hint: 'Did you mean "doc"?',
  });
});

async function linked(table, options = {}) {
  const folder = scratch({ 't.csv': table });
  const result = await convertFilesToTables(join(folder, 't.csv'), join(folder, 'out'), {
    xmlColumn: 'doc',
    ...options,
  });
  const texts = result.tables.map(({ name }) =>
    readFileSync(join(folder, `out/${name}.csv`), 'utf8'),
  );
  return { ...result, texts };
}

it('leads the outermost of linked tables, which keeps the rows of empty cells', async () => {
  const { texts, tables, notices } = await linked(ORDERS);
  expect(texts).toEqual([
    '_id,Note,Order ID\n1,,1\n4,late,2\n5,,3\n6,,4\n8,last,5\n',
    '_id,_parent_id,sku\n2,1,Zoë\n3,1,B\n7,6,C\n',
  ]);
  expect(tables[0].columns.map(({ type }) => type)).toEqual(['integer', 'string', 'integer']);
  expect(notices.filter(({ kind }) => kind !== 'info')).toEqual([]);
  const records = await linked(ORDERS, { records: 'l', exclude: 'Note' });
  expect(records.texts).toEqual(['_id,Order ID,sku\n1,1,Zoë\n2,1,B\n3,2,\n4,3,\n5,4,C\n6,5,\n']);
});

it('holds leading columns to a linked mapping, also under another name', async () => {
  const { mapping, texts } = await linked(ORDERS, { rename: { 'Order ID': 'no' } });
  expect(texts[0]).toMatch(/^_id,Note,no\n1,,1\n/);
  expect((await linked(ORDERS, { mapping: mergeMappings([mapping, mapping]) })).texts).toEqual(
    texts,
  );
  await expect(linked('Order ID,doc\nx,<o/>', { mapping })).rejects.toThrow('which is no integer');
  const { notices } = await linked('more,doc\nx,<o/>', { mapping });
  expect(notices).toMatchObject([{ code: 'VALUES_NOT_MAPPED', items: [{ name: 'more' }] }]);
});
