import { readTable, xmlToTable } from '@xmltab/core';
import { expect, it } from 'vitest';
import { readXml } from '../src/index.js';

const document = readXml('<r><i n="1"/><i n="2"/></r>');

it.each([
  ['a document', document],
  ['a node set', document.findAll('//i')],
])('%s gives a table, and is pointed there from a call that reads streams', async (_, nodes) => {
  expect(xmlToTable(nodes).rows).toEqual([{ n: 1 }, { n: 2 }]);
  await expect(readTable(nodes as never)).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    hint: expect.stringContaining('xmlToTable'),
  });
});
