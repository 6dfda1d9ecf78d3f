import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import {
  mappingToTypeScript,
  readMapping,
  readTable,
  readTables,
  streamRows,
  XmltabError,
  xmlToMapping,
  xmlToTable,
  xmlToTables,
} from '../src/index.js';
import { asFlag, command, option, phrase, set, unset, worded } from '../src/remedy.js';

const XML = '<r><i n="1"><t>é</t></i><i n="2"><t>b</t><t>c</t></i></r>';
const bytes = new TextEncoder().encode(XML);

describe.each([
  ['text', () => XML],
  ['bytes', () => bytes],
  ['an ArrayBuffer', () => bytes.slice().buffer],
  ['a Blob', () => new Blob([XML])],
  ['a File', () => new File([XML], 'a.xml')],
  ['a Response', () => new Response(XML)],
  ['a web stream', () => new Blob([XML]).stream()],
  ['a Node stream', () => Readable.from([Buffer.from(XML)])],
])('%s', (_, input) => {
  test('is read by every function that may wait', async () => {
    expect(await readTable(input())).toEqual(xmlToTable(XML));
    expect(await readTables(input())).toEqual(xmlToTables(XML));
    expect(await readMapping(input())).toEqual(xmlToMapping(XML));
    const rows = [];
    for await (const row of streamRows(input())) rows.push(row);
    expect(rows).toEqual(xmlToTable(XML).rows);
  });
});

test('several files start their rows with their names', async () => {
  const { rows } = await readTable(
    ['a', 'b'].map((name) => new File([XML], name)),
    { records: 'i' },
  );
  expect(rows.map(({ _file }) => _file)).toEqual(['a', 'a', 'b', 'b']);
});

test("a response is read in its server's charset", async () => {
  const body = Buffer.from('<r><i>é</i><i>ü</i></r>', 'latin1');
  const headers = { 'content-type': 'text/xml; charset=iso-8859-1' };
  expect((await readTable(new Response(body, { headers }))).rows).toEqual([{ i: 'é' }, { i: 'ü' }]);
});

test.each([
  ['READ_FAILED', () => new Response('gone', { status: 404 }), {}],
  ['READ_FAILED', () => createReadStream('/no/such/file.xml'), {}],
  ['INVALID_OPTION', () => Promise.resolve(XML), {}],
  ['INVALID_OPTION', () => 7, {}],
  ['INVALID_OPTION', () => [{}], {}],
  ['INVALID_OPTION', () => XML, null],
  ['INVALID_OPTION', () => XML, { trim: 'no' }],
  ['INVALID_OPTION', () => XML, { decimal: 5 }],
  ['INVALID_OPTION', () => XML, { rename: [1] }],
  ['INVALID_OPTION', () => XML, { dateFormat: {} }],
  ['INVALID_OPTION', () => XML, { onProgress: true }],
  ['INVALID_OPTION', () => XML, { dtd: 1 }],
])('fails with %s in case %#', async (code, input, options) => {
  const error = await readTable(input(), options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(XmltabError);
  expect(error.code).toBe(code);
});

test('a misspelled option gets a notice with a suggestion', () => {
  const { rows, notices } = xmlToTable(XML, { record: 't', limit: null });
  expect(rows).toHaveLength(2);
  expect(notices[0]).toMatchObject({ code: 'UNKNOWN_OPTION', remedies: [{ option: 'records' }] });
});

describe('allowEmpty', () => {
  const empty = '<r><title>Nothing today</title></r>';

  test('makes no records a table with no rows, and a mapping gives it columns', () => {
    expect(() => xmlToTable(empty, { records: 'i' })).toThrow('No element matches i.');
    expect(xmlToTable(empty, { records: 'i', only: 'n', allowEmpty: true }).rows).toEqual([]);
    expect(xmlToTable('<r/>', { allowEmpty: true }).rows).toEqual([]);
    const { columns, rows } = xmlToTable(empty, { mapping: xmlToMapping(XML), allowEmpty: true });
    expect([columns.map(({ name }) => name), rows]).toEqual([['n', 't'], []]);
  });
});

describe('streamRows', () => {
  const many = `<r>${'<i n="1"/>'.repeat(7)}</r>`;

  test('has its columns before the first row, and loses no row by that', async () => {
    const stream = streamRows([...many]);
    expect(await stream.readColumns()).toMatchObject([{ name: 'n', type: 'integer' }]);
    const sizes = [];
    for await (const batch of stream.batches(3)) sizes.push(batch.length);
    expect(sizes).toEqual([3, 3, 1]);
  });

  test('has the columns of a mapping at once', () => {
    expect(streamRows(many, { mapping: xmlToMapping(XML) }).columns).toHaveLength(2);
  });
});

test('a forced number that loses digits gets a notice', async () => {
  const xml = '<r><v>1234567890123456.78</v><v>007.50</v></r>';
  const options = { type: { v: 'number' } };
  const stream = streamRows(xml, options);
  for await (const row of stream) expect(typeof row.v).toBe('number');
  for (const { notices } of [xmlToTable(xml, options), stream]) {
    expect(notices).toMatchObject([
      { code: 'NUMBERS_ROUNDED', count: 1, remedies: [{ set: { type: { v: 'string' } } }] },
    ]);
  }
});

test('a mapping is printed as TypeScript', () => {
  const mapping = xmlToMapping(
    '<r><line-item ok="true"><a.b>1</a.b><a.b>2</a.b></line-item><line-item/></r>',
  );
  expect(mappingToTypeScript(mapping)).toBe(
    'export interface LineItem {\n  ok: boolean | null;\n  "a.b": (number | null)[] | null;\n}\n',
  );
  expect(mappingToTypeScript(xmlToMapping(XML, { tables: true }))).toContain(
    'export interface T {\n  _id: number;',
  );
});

test('a remedy is worded as an option or as a flag', () => {
  const words = phrase`${set({ records: 'a b', trim: false, type: { 'x=': 'date' } })}, ${unset('maxDepth')}, ${option('ns', 'P=URI')}, ${command('tree', 'getTree')}`;
  expect(worded(words)).toBe(
    '`records: "a b", trim: false, type: {"x=":"date"}`, `maxDepth`, `ns`, `getTree`',
  );
  expect(worded(words, asFlag)).toBe(
    "--records 'a b' --no-trim --type 'x\\==date', --max-depth, --ns P=URI, xmltab tree",
  );
});
