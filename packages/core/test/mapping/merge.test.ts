import {
  mappingToText,
  mergeMappings,
  readTable,
  xmlToMapping,
  xmlToTable,
  xmlToTables,
} from '@xmltab/core';
import { describe, expect, test } from 'vitest';
import { root } from '../../../../tooling/fuzz/documents.js';
import { Random } from '../../../../tooling/fuzz/random.js';
import { records } from '../table/support.js';

const merged = (documents, options) =>
  mergeMappings(documents.map((xml) => mappingToText(xmlToMapping(xml, options))));
const columnsOf = ({ columns }) =>
  columns.map(({ name, type, listDepth }) => `${name} ${type}${'[]'.repeat(listDepth)}`);

describe('merging mappings', () => {
  test('gives the union of columns, with types widened and lists kept', () => {
    const mapping = merged(
      [
        records('<a>1</a><b>2024-01-01</b><c>1</c><d/><l>1</l>'),
        records('<a>1.5</a><b>2024-01-01T10:00:00</b><c>x</c><d>true</d><l>1</l><l>2</l><e>1</e>'),
      ],
      { records: 'p' },
    );
    expect(columnsOf(mapping.tables[0])).toEqual([
      'a number',
      'b datetime',
      'c string',
      'd boolean',
      'l integer[]',
      'e integer',
    ]);
  });

  test('gives a table to an element that repeats in any of them', () => {
    const documents = ['<r><p><a>1</a></p></r>', '<r><p><a>x</a></p><p><b>2</b></p></r>'];
    expect(merged(documents, { tables: true }).tables.map(columnsOf)).toEqual([
      ['_id integer'],
      ['_id integer', '_parent_id integer', 'a string', 'b integer'],
    ]);
  });

  test('knows a namespace by its URI, whatever its prefix', () => {
    const documents = [
      '<r xmlns:x="urn:1"><p><x:a>1</x:a></p></r>',
      '<r xmlns:x="urn:2" xmlns:y="urn:1"><p><y:a>2</y:a><x:b>3</x:b></p></r>',
    ];
    const mapping = merged(documents, { records: 'p' });
    expect(documents.flatMap((xml) => xmlToTable(xml, { mapping }).rows)).toEqual([
      { a: 1, b: null },
      { a: 2, b: 3 },
    ]);
  });

  test.each([{ records: 'p' }, { tables: true }])('keeps shared decimals with %j', (options) => {
    const documents = [
      records('<a>1.50</a><b>1.5</b><c>1.5</c><d>1.5</d>', '<d>2</d>'),
      records('<a>2.00</a><b>1.25</b><c>1</c>'),
    ];
    const { columns } = merged(documents, options).tables.at(-1);
    expect(columns.filter((column) => 'decimals' in column)).toMatchObject([
      { name: 'a', decimals: 2 },
    ]);
  });

  test('keeps a name that the user chose', () => {
    const mapping = mergeMappings([
      xmlToMapping(records('<a>1</a>'), { records: 'p', rename: { a: 'first' } }),
      xmlToMapping(records('<a>2</a><b>x</b>'), { records: 'p' }),
    ]);
    expect(columnsOf(mapping.tables[0])).toEqual(['first integer', 'b string']);
  });

  test('refuses mappings that were made with other options', () => {
    const xml = records('<a>1</a>', '<a>2</a>');
    const mappings = [xmlToMapping(xml), xmlToMapping(xml, { nested: 'xml' })];
    expect(() => mergeMappings(mappings, ['a.json', 'b.json'])).toThrow(
      'Cannot merge a.json and b.json, which differ in `nested`.',
    );
  });
});

describe('on generated documents', () => {
  const SEEDS = Array.from({ length: 50 }, (_, seed) => seed);
  const documentsOf = (seed) => {
    const random = new Random(seed);
    return Array.from({ length: 3 }, () => root(random, false));
  };
  const leftOut = ({ notices }) =>
    notices.filter(({ kind, code }) => kind === 'left-out' && code !== 'COMMENTS_DROPPED');

  test('a saved linked mapping gives the same tables again, and leaves no value out', () => {
    for (const xml of SEEDS.flatMap(documentsOf)) {
      const own = xmlToTables(xml);
      expect(leftOut(own), xml).toEqual([]);
      expect(xmlToTables(xml, { mapping: mappingToText(own.mapping) }), xml).toEqual(own);
    }
  });

  test('a merged linked mapping has room for every value of each', () => {
    for (const documents of SEEDS.map(documentsOf)) {
      const mapping = mappingToText(merged(documents, { tables: true }));
      for (const xml of documents) expect(leftOut(xmlToTables(xml, { mapping })), xml).toEqual([]);
    }
  });

  test('a merged single mapping gives the rows of one run over them all', async () => {
    const options = { records: '/r/*', fieldNames: false };
    // Where names clash, the two may name and place the columns differently.
    const cellsOf = ({ _file, ...row }) =>
      Object.values(row)
        .map((cell) => JSON.stringify(cell))
        .sort();
    for (const seed of SEEDS) {
      const documents = documentsOf(seed).map((xml) => xml.replace(/<\/r>$/, '<a/></r>'));
      const mapping = merged(documents, options);
      const sources = documents.map((xml) => ({ name: 'in.xml', open: () => [xml] }));
      const whole = await readTable(sources, options);
      const rows = documents.flatMap((xml) => xmlToTable(xml, { mapping }).rows);
      expect(rows.map(cellsOf), `seed ${seed}`).toEqual(whole.rows.map(cellsOf));
    }
  });
});
