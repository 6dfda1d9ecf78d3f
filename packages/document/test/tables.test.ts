import { readTable, xmlToTable } from '@xmltab/core';
import { expect, it } from 'vitest';
import { readXml } from '../src/index.js';

const document = readXml('<r><i n="1"/><i n="2"/></r>');

it.each([
  ['a document', document],
  ['a node set', document.findAll('//i')],
])('%s gives a table, with or without waiting', async (_, nodes) => {
  expect(xmlToTable(nodes).rows).toEqual([{ n: 1 }, { n: 2 }]);
  expect((await readTable(nodes)).rows).toEqual([{ n: 1 }, { n: 2 }]);
});
