import { gzipSync } from 'node:zlib';
import { tablesFromBytes } from '@xmltab/io';
import { openTables } from '@xmltab/io/node';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CsvParser } from '../src/formats/csv/parser.js';
import { scratch } from './scratch.js';
import { contentOf, readFile } from './tables.js';

const read = (content, options?) => readFile('t.csv', content, options);
const PLAIN = 'name,price,note\nZoë,1.5,"a ""b"""\nBo,2,\n';
const CELLS = [
  ['name', 'price', 'note'],
  ['Zoë', '1.5', 'a "b"'],
  ['Bo', '2', null],
];
const using = (delimiter) => PLAIN.replaceAll(',', delimiter);

describe('the same table saved another way', () => {
  it.each([
    ['plainly', PLAIN],
    ['with a byte-order mark', `\ufeff${PLAIN}`],
    ['with CRLF', PLAIN.replaceAll('\n', '\r\n')],
    ['with CR', PLAIN.replaceAll('\n', '\r')],
    ['with no last line end', PLAIN.trimEnd()],
    ['with Ctrl-Z', `${PLAIN}\x1a`],
    ['with semicolons', using(';')],
    ['with a space after each comma', using(', ')],
    ['with bars', using('|')],
    ['as UTF-16 with tabs', Buffer.from(`\ufeff${using('\t')}`, 'utf16le')],
    ['as big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
    ['with a sep line', `sep=^\r\n${using('^')}`],
    ['with blank rows around it', `\n,,\n${PLAIN},,\n \n`],
    ['with empty columns around it', PLAIN.replace(/^.+$/gm, ',$&,,')],
    ['compressed', gzipSync(PLAIN)],
    ['as windows-1252', Buffer.from(PLAIN, 'latin1'), 'ENCODING_GUESSED'],
    ['under a title', `Price list\n${PLAIN}`, 'TITLE_SKIPPED'],
    ['under a title with a comma', `Prices, in euros\n${using(';')}`, 'TITLE_SKIPPED'],
    ['under a padded block', `Prices;;\nAs of;2024-01-31;\n;;\n${using(';')}`, 'TITLE_SKIPPED'],
    ['with a blank row inside', PLAIN.replace('\nBo', '\n\nBo'), 'BLANK_ROWS_SKIPPED'],
  ])('%s', async (_, content, notice?) => {
    expect(await read(content)).toMatchObject({ cells: CELLS, notices: notice ? [notice] : [] });
  });

  it('with decimal commas', async () => {
    const content = using(';').replace('1.5', '1,5');
    expect((await read(content)).notices).toEqual(['DECIMAL_COMMAS']);
    expect(await read(content, { decimal: ',' })).toMatchObject({ cells: CELLS, notices: [] });
  });
});

it.each([
  ['tags\na|b\nc|d\n', [['tags'], ['a|b'], ['c|d']]],
  ['style\nx:1;y:2\nx:3;y:4\n', [['style'], ['x:1;y:2'], ['x:3;y:4']]],
  [
    'id,tags\n1,a|b|c\n2,d;e;f\n',
    [
      ['id', 'tags'],
      ['1', 'a|b|c'],
      ['2', 'd;e;f'],
    ],
  ],
  [
    'name;net, in €\na;1,5\n',
    [
      ['name', 'net, in €'],
      ['a', '1,5'],
    ],
  ],
  [
    'a,b\n"",\n 5" nail, "x,y" \n',
    [
      ['a', 'b'],
      ['', null],
      [' 5" nail', 'x,y'],
    ],
  ],
  [
    ',a\n0,x\n',
    [
      ['column_1', 'a'],
      ['0', 'x'],
    ],
  ],
  ['a,b\n', [['a', 'b']]],
])('reads %j', async (content, cells) => {
  expect((await read(content)).cells).toEqual(cells);
});

it('points out a last row that looks like totals', async () => {
  const { cells, notices } = await read(`${PLAIN}Total,3.5,\n`);
  expect([cells.length, notices]).toEqual([4, ['TOTAL_ROW']]);
});

it('undoes the formula guard and nothing else', async () => {
  const content = "'=h\n'=1+1\n''@a\n'-x\n'tis\n'-5\n";
  expect((await read(content)).cells.flat()).toEqual(['=h', '=1+1', "'@a", '-x', "'tis", "'-5"]);
  expect((await read(content, { formulaGuard: false })).cells.flat().join('\n')).toBe(
    content.trim(),
  );
});

it('numbers rows by their lines, and takes the header from the one it is told', async () => {
  const { cells, numbers } = await read('x,y\na,b\n"1\n2",3\n4,5\n', { headerRow: 2 });
  expect([cells[0], numbers]).toEqual([
    ['a', 'b'],
    [3, 5],
  ]);
});

it.each(['a;b\n', 'a;b\n\nc\n'])('refuses a header row that is blank in %j', async (text) => {
  await expect(read(text, { headerRow: 2 })).rejects.toThrow('Row 2 is blank');
});

it.each([
  ['a,b\n1,2\n1,2,3\n', /:3: Row 3 has 3 fields, but the header has 2/],
  ['a,b\nx,y,z\np,q,r\n', /:2: Row 2 has 3 fields/],
  ['a,b,c\n1,2,3\n1,2\n', /:3: Row 3 has 2 fields, but the header has 3/],
  ['price\n1,5\n2,5\n', /:2: Row 2 has 2 fields/],
  ['a,b\n1,2\n3,"x\n4,5\n', /:3: Row 3 has a quote in field 2 that is never closed/],
  ['a,b\n"x"y,2\n', /:2: Row 2 has text after the closing quote/],
  [Buffer.from('a\n\xcf\xf0\xe8\xe2\xe5\xf2\n', 'latin1'), /neither UTF-8 nor/],
  [Buffer.concat([Buffer.from('a\né\nü\n'), Buffer.of(0xe9, 10)]), /:4: .*utf-8/],
  ['<?xml version="1.0"?><a/>', /XML or HTML, not a table/],
  ['\n\n', /empty/],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('gives back any cells, in pieces of any size', () => {
  const cell = fc.option(fc.string({ unit: fc.constantFrom(...'a ,"\r\né'), maxLength: 5 }));
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }));
  const property = fc.property(
    rows,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 1, max: 9 }),
    (rows, end, size) => {
      const field = (value) =>
        value === null || /^[aé ]+$/.test(value) ? value : `"${value.replaceAll('"', '""')}"`;
      const text = rows.map((row) => row.map(field).join() + end).join('');
      const [parser, batch] = [new CsvParser(',', 't.csv'), { rows: [], numbers: [] }];
      for (let at = 0; at < text.length; at += size)
        parser.write(text.slice(at, at + size), false, batch);
      parser.write('', true, batch);
      expect(batch.rows).toEqual(rows);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 500 });
});

it('reads bytes in memory, more than once', async () => {
  const [table] = await tablesFromBytes(Buffer.from(`v\n${'Zoë 😀\n'.repeat(20_000)}`), {
    name: 'a.b.csv',
  });
  const { cells } = await contentOf(table);
  expect([table.name, cells.length, new Set(cells.flat()).size]).toEqual(['a.b', 20_001, 2]);
  expect((await contentOf(table)).cells).toEqual(cells);
});

it('reads each table of a folder, with its mapping', async () => {
  const folder = scratch({
    'b.json': '[{"y":1}]',
    'a.csv': 'x\n1\n',
    'mapping.json': '{}',
    'notes.txt': '',
  });
  const tables = await openTables(folder);
  expect(tables.map(({ name, header, metadata }) => [name, header, metadata])).toEqual([
    ['a', ['x'], '{}'],
    ['b', ['y'], '{}'],
  ]);
  expect(tables[0].notices[0].message).toContain('notes.txt');
});

it.each([
  ['t.csv', 'a,b\n1,"2\n', /:2: Row 2 has a quote in field 2 that is not closed within 100,000/],
  ['t.json', '[\n{"a":"', /:2: This record does not end within 100,000/],
])('gives up on an unclosed quote in %s at the longest record', async (name, start, message) => {
  const content = start + '3,4 '.repeat(100_000);
  await expect(readFile(name, content, { longestRecord: 100_000 })).rejects.toThrow(message);
});
