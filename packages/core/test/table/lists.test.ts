import { describe, expect, it } from 'vitest';
import {
  mergeMappings,
  readMapping,
  streamRows,
  xmlToTable,
  xmlToTables,
  type Notice,
  type Row,
  type TableOptions,
} from '../../src/index.js';

const stations = (...contents: string[]): string =>
  `<r>${contents.map((content) => `<s>${content}</s>`).join('')}</r>`;
const countOf = (notices: readonly Notice[], code: string): number | undefined =>
  notices.find((each) => each.code === code)?.count;

/** The rows of a table, which its mapping, merged with itself, and a stream must give too. */
async function rowsOf(xml: string, given: TableOptions): Promise<Row[]> {
  const options = { records: 's', ...given };
  const { rows } = xmlToTable(xml, options);
  const mapping = await readMapping(xml, options);
  expect(mapping.version).toBe(2);
  expect(xmlToTable(xml, { mapping }).rows).toEqual(rows);
  expect(xmlToTable(xml, { mapping: mergeMappings([mapping, mapping]) }).rows).toEqual(rows);
  const streamed: Row[] = [];
  for await (const row of streamRows(xml, options)) streamed.push(row);
  expect(streamed).toEqual(rows);
  return rows;
}

describe('null', () => {
  const xml = '<r><s k="N/A"><v> -999 </v></s><s k="a"><v>1.5</v></s><s k="N/Ax"/></r>';
  const options = { null: ['-999', 'N/A'] };
  const rows = [
    { k: null, v: null },
    { k: 'a', v: 1.5 },
    { k: 'N/Ax', v: null },
  ];

  it('takes placeholders out before types are inferred, and counts them', async () => {
    expect(await rowsOf(xml, options)).toEqual(rows);
    expect(countOf(xmlToTable(xml, options).notices, 'PLACEHOLDERS_AS_NULL')).toBe(2);
  });

  it('does the same in linked tables', () => {
    const { tables, notices } = xmlToTables(xml, options);
    expect(tables[1]!.rows).toMatchObject(rows);
    expect(countOf(notices, 'PLACEHOLDERS_AS_NULL')).toBe(2);
  });

  it('reaches values that follow their rows by more than the sample', () => {
    const padded = `<s><v>${'x'.repeat(1 << 20)}</v></s>`.repeat(14);
    const late = `<r>${padded}<note>N/A</note><codes>1 N/A 3</codes></r>`;
    const tidy = { records: 's', tidy: true, tidySkip: 'blanks', split: 'r.codes' } as const;
    const table = xmlToTable(late, { ...options, ...tidy });
    expect(Object.values(table.rows[0]!).slice(1)).toEqual([null, [1, null, 3]]);
    expect(countOf(table.notices, 'PLACEHOLDERS_AS_NULL')).toBe(28);
  });
});

describe('split', () => {
  it('makes a typed list, and leaves the attributes beside it single', async () => {
    const xml = stations('<v u="m"> 1.5  2.5\n3 </v><w>x</w>', '<v u="m">4</v>', '<v/>');
    expect(await rowsOf(xml, { split: 'v' })).toEqual([
      { v: [1.5, 2.5, 3], 'v.u': 'm', w: 'x' },
      { v: [4], 'v.u': 'm', w: null },
      { v: null, 'v.u': null, w: null },
    ]);
  });

  it('adds a level to a field that repeats', async () => {
    const xml = stations('<v>1 2</v><v>3</v>');
    expect(await rowsOf(xml, { split: 'v' })).toEqual([{ v: [[1, 2], [3]] }]);
  });

  it('takes a separator, attributes, own text and computed columns', async () => {
    const xml = '<r><s k="a :: b::::c">1;N/A</s><s k="d">N/A</s></r>';
    expect(await rowsOf(xml, { split: ['k=::', 's=;'], null: 'N/A' })).toEqual([
      { k: ['a', 'b', '', 'c'], s: [1, null] },
      { k: ['d'], s: null },
    ]);
    const column = { c: 'concat("x ", name())' };
    expect((await rowsOf(xml, { column, split: 'c' }))[0]).toEqual({ c: ['x', 's'] });
  });

  it('keeps equal items under tidy', async () => {
    const rows = await rowsOf(stations('<v>1 1</v>', '<v>2 2</v>'), { split: 'v', tidy: true });
    expect(rows).toEqual([{ v: [1, 1] }, { v: [2, 2] }]);
  });

  it('refuses what it cannot name, with a hint that works', () => {
    const xml = stations('<a><v>1,2</v></a>');
    const options = { records: 's', names: 'leaf' } as const;
    expect(() => xmlToTable(xml, { ...options, split: 'a' })).toThrow(/no such column/);
    expect(() => xmlToTable(xml, { ...options, split: 'v=,' })).toThrow(
      expect.objectContaining({ remedies: [{ set: { split: 'a/v=,' } }] }),
    );
    expect(xmlToTable(xml, { ...options, split: 'a/v=,' }).rows).toEqual([{ v: [1, 2] }]);
    expect(() => xmlToTables(xml, { split: 'v' } as object)).toThrow(/cannot go with/);
  });
});

describe('zip', () => {
  const zip = { explode: ['at', 'mm'], zip: true };

  it('pairs lists by position, and counts the records where they differ', async () => {
    const xml = stations(
      '<at>6</at><at>7</at><mm>1</mm><mm>2</mm>',
      '<at>8</at><at>9</at><mm>3</mm>',
      '<mm>4</mm>',
      '',
    );
    const pairs = (await rowsOf(xml, zip)).map(({ at, mm }) => [at, mm]);
    expect(pairs).toEqual([
      [6, 1],
      [7, 2],
      [8, 3],
      [9, null],
      [null, 4],
      [null, null],
    ]);
    expect(countOf(xmlToTable(xml, { records: 's', ...zip }).notices, 'ZIP_UNEVEN')).toBe(2);
  });

  it('pairs within each parent that the lists share', async () => {
    const xml = stations('<d><a>1</a><a>2</a><b><c>x</c></b></d><d><a>3</a><b><c>y</c></b></d>');
    const rows = await rowsOf(xml, { explode: ['d/a', 'd/b/c'], zip: true });
    expect(rows.map(Object.values)).toEqual([
      [1, 'x'],
      [2, null],
      [3, 'y'],
    ]);
  });

  it('pairs the items of split texts', async () => {
    const xml = '<r><s at="6 7"><mm u="l">1,2</mm></s></r>';
    expect(await rowsOf(xml, { ...zip, split: ['at', 'mm=,'] })).toEqual([
      { at: 6, mm: 1, 'mm.u': 'l' },
      { at: 7, mm: 2, 'mm.u': 'l' },
    ]);
  });

  it('needs two lists that exist', () => {
    const xml = stations('<at>6</at>');
    expect(() => xmlToTable(xml, { explode: 'at', zip: true })).toThrow(/two lists/);
    expect(() => xmlToTable(xml, { records: 's', ...zip })).toThrow(/"mm"/);
  });
});
