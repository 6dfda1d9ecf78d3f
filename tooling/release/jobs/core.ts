import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { readTable, streamRows, XmltabError, xmlToTable, type Row } from '@xmltab/core';
import * as lean from '@xmltab/core/lean';

export async function main(): Promise<void> {
  const rows: Row[] = [
    { id: 1, name: 'Café' },
    { id: 2, name: 'Tea' },
  ];
  assert.deepEqual(xmlToTable(readFileSync('in.xml', 'utf8')).rows, rows);
  assert.deepEqual((await readTable(createReadStream('in.xml'))).rows, rows);
  const streamed: Row[] = [];
  for await (const row of streamRows(createReadStream('in.xml'))) streamed.push(row);
  assert.deepEqual(streamed, rows);
  assert.throws(() => xmlToTable('<a><b></a>'), XmltabError);
  assert.deepEqual(lean.xmlToTable(readFileSync('in.xml')).rows, rows);
  assert.throws(() => lean.xmlToTable('<a>&nbsp;</a>'), /the lean entry lacks/);
  assert.throws(() => lean.xmlToTable('<a><b></a>'), XmltabError);
  // @ts-expect-error The declarations are real ones, which refuse a number.
  assert.throws(() => xmlToTable(1));
}
