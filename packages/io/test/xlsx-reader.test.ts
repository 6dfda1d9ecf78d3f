import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { XmltabError } from '@xmltab/core';
import { tablesFromBytes } from '@xmltab/io';
import { openTables } from '@xmltab/io/node';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findTool } from '../../../tooling/find-tool.js';
import { nodeDeflater } from '../src/compression/deflate.node.js';
import { ZipWriter } from '../src/compression/zip-writer.js';
import { streamLayout } from '../src/formats/xlsx/write/stream-layout.js';
import { WorkbookWriter } from '../src/formats/xlsx/write/workbook.js';
import { partsOf, text, zipOf } from './handmade-workbook.js';
import { scratchFile } from './scratch.js';
import { contentOf, readFile } from './tables.js';
import { COLUMNS, ROWS, workbookOf } from './workbook.js';

const libreoffice = findTool('libreoffice');
const HEADER = COLUMNS.map(({ name }) => name);
const AS_TEXT = ROWS.map((row) =>
  row.map((cell) => (typeof cell === 'number' ? String(cell) : cell)),
);
const MEMO = [{ name: 'memo', type: 'string' }];

const handmade = async (rows, options?) => readFile('t.xlsx', await zipOf(partsOf(rows, options)));
const cellOf = async (cell, options?) =>
  (await handmade(`<row>${text('v')}</row><row>${cell}</row>`, options)).cells[1][0];

it('gives back what the writer was given, in Node and in a browser', async () => {
  const metadata = `{\n "a": "${'😀 '.repeat(9000)}"\n}`;
  const { bytes } = await workbookOf(
    [
      ['one', COLUMNS, ROWS],
      ['two', MEMO, []],
    ],
    { metadata },
  );
  for (const tables of [await openTables(scratchFile('t', bytes)), await tablesFromBytes(bytes)]) {
    expect(tables.map(({ name }) => name)).toEqual(['one', 'two']);
    expect(tables[1].metadata).toBe(metadata);
    expect(await contentOf(tables[0])).toEqual({
      cells: [HEADER, ...AS_TEXT],
      numbers: [2, 3, 4, 5],
      notices: [],
    });
  }
});

it('gives back any text', async () => {
  const unit = fc.constantFrom(
    ...' \t\r\n\0\x01<&é\uffff',
    '😀',
    '\ud800',
    '_x',
    '0041',
    '_',
    ']]>',
  );
  const rows = fc.sample(fc.string({ unit }), { seed: 7, numRuns: 20_000 }).map((value) => [value]);
  const { bytes } = await workbookOf([['a', MEMO, rows]]);
  expect((await readFile('t.xlsx', bytes)).cells.slice(1)).toEqual(rows);
});

it('continues a long table on further sheets, and joins them again', async () => {
  const create = async (sink) =>
    new WorkbookWriter(new ZipWriter(sink, nodeDeflater), await streamLayout(), {}, 3);
  const rows = [...'abcdef'].map((letter) => [letter]);
  const { bytes, notices } = await workbookOf(
    [
      ['n'.repeat(31), MEMO, rows],
      ['b', MEMO, [['z']]],
    ],
    {},
    create,
  );
  expect(notices.map(({ code }) => code)).toEqual(['SHEET_CONTINUED', 'SHEET_CONTINUED']);
  const tables = await tablesFromBytes(bytes);
  expect([tables.length, (await contentOf(tables[0])).cells.slice(1)]).toEqual([2, rows]);
  for (const sheet of ['B', '4'])
    expect((await readFile('t', bytes, { sheet })).cells[1]).toEqual(['z']);
  await expect(readFile('t', bytes, { sheet: 'c' })).rejects.toThrow(/`sheet` must be one of/);
});

it('opens an encrypted workbook with its password alone', async () => {
  const { bytes } = await workbookOf([['a', MEMO, [['x']]]], { password: 'open' });
  expect((await readFile('t', bytes, { password: 'open' })).cells).toEqual([['memo'], ['x']]);
  for (const password of [undefined, 'shut']) {
    await expect(readFile('t', bytes, { password })).rejects.toMatchObject({
      code: 'BAD_PASSWORD',
    });
  }
});

it.each([
  [14, 45351, '2024-02-29'],
  [14, 59, '1900-02-28'],
  [14, 45351.5, '2024-02-29T12:00:00'],
  [22, 45351, '2024-02-29T00:00:00'],
  [20, 0.75, '18:00:00'],
  [46, 1.5, '36:00:00'],
  ['[$-407]d\\.\\ mmmm\\ yyyy;@', 45351, '2024-02-29'],
  ['yyyy\\-mm\\-dd\\ hh:mm:ss\\Z', 45351.99999999999, '2024-03-01T00:00:00Z'],
  ['00000', 501, '00501'],
  ['000\\-00\\-0000', 1234567, '001-23-4567'],
  ['0.00', -39.9, '-39.90'],
  ['0.00', 1.005, '1.005'],
  ['#,##0.00" days";[Red]0', 1234.5, '1234.5'],
  ['0.00E+00', 1e-7, '0.0000001'],
  ['General', '0.10000000000000001', '0.1'],
  [9, 0.15, '0.15'],
])('reads the format %j on %d as %s', async (format, value, expected) => {
  expect(await cellOf(`<c s="1"><v>${value}</v></c>`, { formats: [format] })).toBe(expected);
});

it.each([
  ['<c><f>A1-A1</f><v>0</v></c>', '0'],
  ['<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', '0.3'],
  ['<c t="str"><f>A1</f><v>a_x000D_</v></c>', 'a\r'],
  ['<c t="b"><f>FALSE()</f><v>0</v></c>', false],
  ['<c t="d" s="1"><v>2024-02-29T00:00:00</v></c>', '2024-02-29'],
  ['<c s="1"><v>0</v></c>', '1904-01-01'],
  ['<c t="s"><v>1</v></c>', 'rich text'],
])('reads %s', async (cell, expected) => {
  const strings =
    '<si><t/></si><si><r><rPr><b/></rPr><t>rich</t></r> <r><t> text</t></r><rPh><t>guide</t></rPh></si>';
  expect(await cellOf(cell, { formats: [14], properties: 'date1904="true"', strings })).toBe(
    expected,
  );
});

it.each([
  ['<c t="inlineStr"><v>1.0</v><is><t>1.</t></is></c>', '1.'],
  ['<c t="inlineStr"><v>only</v></c>', 'only'],
  ['<c><v>12</v><is><t>12</t></is></c>', '12'],
])('reads one value from %s', async (cell, expected) => {
  expect(await cellOf(cell)).toBe(expected);
});

it.each([
  ['0"000"', '12'],
  ['0\\0\\0\\0', '12'],
  ['0".00"', '12'],
  ['000"."00', '12'],
  ['000"-"00', '000-12'],
])('takes no digits from the literals of the format %s', async (format, expected) => {
  expect(await cellOf('<c s="1"><v>12</v></c>', { formats: [format] })).toBe(expected);
});

it('finds a table under a title and beside a margin, and notes error cells', async () => {
  const rows =
    `<row r="1">${text('Prices', 'B1')}</row><row r="3">${text('a', 'B3')}${text('b')}</row>` +
    `<row r="4"><c r="C4" t="e"><v>#N/A</v></c><c r="F4" s="0"/></row>`;
  expect(
    await handmade(rows, { after: '<mergeCells><mergeCell ref="B1:C1"/></mergeCells>' }),
  ).toEqual({
    cells: [
      ['a', 'b'],
      [null, '#N/A'],
    ],
    numbers: [4],
    notices: ['TITLE_SKIPPED', 'ERROR_CELLS', 'MERGED_CELLS'],
  });
});

it.each([
  ['<c><f>1+1</f><v/></c>', /Cell A2 of sheet "Data" has a formula that was never calculated/],
  [
    '<c><v>1</v></c><c r="D2"><v>2</v></c>',
    /Row 2 in sheet "Data" has "2" in column D, which has no header/,
  ],
  ['<c t="s"><v>9</v></c>', /damaged: cell A2/],
  ['<c>', /damaged: xl\/one.xml/],
])('refuses %s', async (cell, message) => {
  await expect(cellOf(cell)).rejects.toThrow(message);
});

it.skipIf(!libreoffice)('survives being saved again by LibreOffice', async () => {
  const { bytes } = await workbookOf([['a', COLUMNS, ROWS.slice(0, 3)]], {
    metadata: '{\n "a": 1\n}',
  });
  const path = scratchFile('t.xlsx', bytes);
  const folder = join(dirname(path), 'saved');
  const profile = `-env:UserInstallation=file://${dirname(path)}/profile`;
  execFileSync(
    libreoffice!,
    [profile, '--headless', '--convert-to', 'xlsx', '--outdir', folder, path],
    { stdio: 'ignore' },
  );
  const [table] = await openTables(join(folder, 't.xlsx'));
  expect(table.metadata).toBe('{\n "a": 1\n}');
  // LibreOffice has no empty strings.
  const rows = AS_TEXT.slice(0, 3).map((row) => row.map((cell) => (cell === '' ? null : cell)));
  expect((await contentOf(table)).cells).toEqual([HEADER, ...rows]);
});

it('gives a table or an XmltabError for a mutated workbook', async () => {
  const rows = `<row r="1">${text('a', 'A1')}</row><row r="2"><c r="A2" s="1"><f>1</f><v>45351.5</v></c></row><row><c t="s"><v>0</v></c></row>`;
  const parts = partsOf(rows, {
    formats: ['yyyy-mm-dd hh:mm:ss.0"Z"'],
    strings: '<si><t>x</t></si>',
  });
  const whole = await zipOf(parts);
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(9),
    fc.constantFrom('', '-1', '1e999', '9999999999', '"', '<', '[h]', 'ZZZZ', '../'),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(parts), 'zip'),
    edit,
    async (name, [seed, length, insert]) => {
      const mutate = (xml, at = seed % xml.length) =>
        xml.slice(0, at) + insert + xml.slice(at + length);
      const bytes =
        name === 'zip'
          ? whole.with(seed % whole.length, 255 - length)
          : await zipOf({ ...parts, [name]: mutate(parts[name]) });
      const outcome = await tablesFromBytes(bytes)
        .then(([table]) => contentOf(table))
        .catch((error) => error);
      expect(outcome instanceof Error ? outcome : undefined).toSatisfy(
        (error) => !error || error instanceof XmltabError,
      );
    },
  );
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.XMLTAB_FUZZ_RUNS ?? 200) });
});
