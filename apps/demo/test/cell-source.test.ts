import { mappingToText, xmlToMapping } from '@xmltab/core';
import { expect, test } from 'vitest';
import type { Choices } from '../src/jobs/protocol.js';
import { hold } from './worker.js';

const TRIP = `<log><boat>Tern</boat>
  <trip no="1"><stop at="Oban"><dueDate>20310402</dueDate><fact k="berth" v="4"/><fact k="fuel" v="no"/><late/></stop>
    <stop at="Oban"><dueDate>20310403</dueDate><fact k="berth" v="4"/><fact k="fuel" v="yes"/></stop></trip>
  <trip no="2"><stop at="Mull"><dueDate>20310409</dueDate><fact k="berth" v="1"/><fact k="fuel" v="no"/></stop></trip>
  <signedDate>20310501</signedDate>
</log>`;

/** The XML of a cell on one line, with what is marked in brackets. */
async function sourceOf(
  xml: string | Record<string, string>,
  choices: Choices,
  row: number,
  column: string,
  tableName?: string,
): Promise<string> {
  const { preview, ask } = await hold(xml, choices);
  const table = Math.max(
    0,
    preview.tables.findIndex(({ name }) => name === tableName),
  );
  const { name } = preview.tables[table]!.columns.find(({ name }) => name.endsWith(column))!;
  const lines = await ask('source', { table, row, column: name });
  return lines
    .flatMap(({ parts }) => parts.map(([kind, text]) => (kind === 'mark' ? `[${text}]` : text)))
    .join('');
}

const BY_STOP: Choices = { tidy: true, records: 'trip', explode: 'stop' };

test.for<[string, Choices, number, string, RegExp]>([
  ['the very one of two equal values', BY_STOP, 1, 'at', /at="Oban">.*at="\[Oban\]">/],
  ['the value of a pair', BY_STOP, 1, 'berth', /v="4".*v="\[4\]"/],
  ['a date as the file spells it', BY_STOP, 1, 'dueDate', />20310402<.*>\[20310403\]</],
  ['an empty element that is true', BY_STOP, 0, 'late', /\[<late\]\/>/],
  ['nothing for an empty cell', BY_STOP, 1, 'late', /^[^[]+$/],
  [
    'a value before the records',
    BY_STOP,
    2,
    'boat',
    /^<log><boat>\[Tern\]<\/boat>…<trip no="2">.*<\/trip>…<\/log>$/,
  ],
  ['a value after them', BY_STOP, 2, 'signedDate', /<\/trip><signedDate>\[20310501\]/],
  [
    'an attribute of an ancestor',
    { records: 'stop', context: true },
    2,
    'no',
    /<trip no="\[2\]"><stop at="Mull">/,
  ],
  ['every item of a list', { records: 'trip' }, 0, 'at', /\[Oban\].*\[Oban\]/],
  ['a record that a test selects', { records: 'stop[@at="Mull"]' }, 0, 'at', /\[Mull\]/],
])('marks %s', async ([, choices, row, column, expected]) => {
  expect(await sourceOf(TRIP, choices, row, column)).toMatch(expected);
});

test('marks the same by a mapping, in a linked table, and in a later file', async () => {
  const mapping = { name: 'trip.json', text: mappingToText(xmlToMapping(TRIP, BY_STOP)) };
  expect(await sourceOf(TRIP, { mapping }, 1, 'fuel')).toContain('v="[yes]"');
  expect(await sourceOf(TRIP, { tables: true }, 3, 'v', 'fact')).toContain(
    '<stop at="Oban">…<fact k="fuel" v="[yes]"/></stop>',
  );
  const files = { 'a.xml': TRIP, 'b.xml': TRIP.replace('Mull', 'Skye') };
  expect(await sourceOf(files, BY_STOP, 5, 'at')).toContain('[Skye]');
});

test('tells linked rows from namesakes in another namespace', async () => {
  const xml = '<r xmlns:a="urn:a"><link>home</link><a:link rel="self"/><a:link rel="hub"/></r>';
  const { preview } = await hold(xml, { tables: true });
  const table = preview.tables.find(({ rowCount }) => rowCount === 2)!.name;
  expect(await sourceOf(xml, { tables: true }, 0, 'rel', table)).toContain('rel="[self]"');
});

test('marks running text piece by piece, and escapes it', async () => {
  const xml = '<r><x><p>one</p></x><x><p>salt &amp; <b>pepper</b> too</p></x></r>';
  expect(await sourceOf(xml, { records: 'x' }, 1, 'p')).toBe(
    '<r>…<x><p>[salt &amp;]<b>[pepper]</b>[too]</p></x></r>',
  );
});

test('cuts a long record short, but not its marked value', async () => {
  const record = `<x>${'<n>1</n>'.repeat(1000)}<last>z</last></x>`;
  const source = await sourceOf(`<r>${record}</r>`, { records: 'x' }, 0, 'last');
  expect(source).toMatch(/<n>1<\/n>…<last>\[z\]<\/last><\/x><\/r>$/);
  expect(source.length).toBeLessThan(3000);
});

test('finds a record far into a large file, and one that was read in several pieces', async () => {
  const long = `<x n="0">${`<t>${'é'.repeat(50_000)}</t>`.repeat(90)}</x>`;
  const rest = Array.from({ length: 40_000 }, (_, at) => `<x n="${at + 1}"><t>t${at + 1}</t></x>`);
  const xml = `<r>${long}${rest.join('')}</r>`;
  const { ask } = await hold(xml, { records: 'x' });
  const marked = async (row: number) =>
    (await ask('source', { table: 0, row, column: 't' }))
      .flatMap(({ parts }) => parts.filter(([kind]) => kind === 'mark'))
      .map(([, text]) => text);
  expect(await marked(39_999)).toEqual(['t39999']);
  expect(await marked(0)).toEqual(Array(90).fill(`${'é'.repeat(2000)}…`));
});

test('marks the text of a linked row, and a cell of a sheet', async () => {
  expect(await sourceOf('<r><x>a</x><x>b</x></r>', { tables: true }, 1, 'x', 'x')).toContain(
    '<x>[b]</x>',
  );
  const rowOf = (...cells: string[]): string =>
    `<Row>${cells.map((cell) => `<Cell><Data>${cell}</Data></Cell>`).join('')}</Row>`;
  const rows = [
    rowOf('port', 'berths'),
    rowOf('Oban', '4'),
    rowOf('Mull', '7'),
    rowOf('Skye', '2'),
  ];
  const sheet = `<Table>${rows.join('')}</Table>`;
  expect(await sourceOf(sheet, {}, 1, 'berths')).toContain('<Data>[7]</Data>');
  expect(await sourceOf(sheet, { tables: true }, 1, 'berths', 'Row')).toContain('<Data>[7]</Data>');
});
