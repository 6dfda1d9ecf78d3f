import { mappingToText, readMapping, streamRows, xmlToMapping, xmlToTable } from '@xmltab/core';
import { describe, expect, test } from 'vitest';
import { failure, noticeOf, records, rowsOf } from '../table/support.js';

const XML = records('<a>1</a><b>x</b><b>y</b>', '<a>2</a><c k="true">2024-01-31</c>');
const mapping = xmlToMapping(XML);

describe("a single table's mapping", () => {
  test('holds the records, columns, lists and order', () => {
    expect(mapping.tables).toEqual([
      {
        name: 'p',
        path: '/r/p',
        columns: [
          { name: 'a', path: 'a', type: 'integer', listDepth: 0 },
          { name: 'b', path: 'b', type: 'string', listDepth: 1 },
          { name: 'c', path: 'c', type: 'date', listDepth: 0 },
          { name: 'c.k', path: 'c/@k', type: 'boolean', listDepth: 0 },
        ],
        repeats: ['b'],
        order: { '.': ['a', 'b', 'c'] },
      },
    ]);
  });

  test('is the same from a stream', async () => {
    expect(await readMapping([XML.slice(0, 50), XML.slice(50)])).toEqual(mapping);
  });

  test('fixes the columns, types and lists of other input', () => {
    expect(rowsOf(records('<b>7</b>'), { mapping: mappingToText(mapping) })).toEqual([
      { a: null, b: ['7'], c: null, 'c.k': null },
    ]);
  });

  test.each([
    [{ names: 'snake', rename: { a: 'first' }, type: { a: 'number' } }],
    [{ explode: 'b', only: ['b', 'a'] }],
    [{ nested: 'xml', records: '/r' }],
    [{ column: { twice: 'a * 2', all: 'b' } }],
    [{ missing: 'NA', context: true }],
  ])('carries the options %j', (options) => {
    const table = xmlToTable(XML, { mapping: xmlToMapping(XML, options) });
    const { columns, rows } = xmlToTable(XML, options);
    expect(table).toMatchObject({ columns, rows });
  });

  test('reports the fields that it lacks', () => {
    const xml = records('<a>1</a><z>1</z>', '<z k="2">3</z>');
    expect(noticeOf(xml, { mapping }, 'VALUES_NOT_MAPPED')).toMatchObject({
      kind: 'left-out',
      message: 'Left out 3 values that the mapping has no column for: z (2), z/@k.',
    });
  });

  test.each([
    ['<a>1.5</a>', 'Row 2 has "1.5" in the column "a", which is no integer.'],
    ['<a>1</a><a>2</a>', 'Row 2 has "a" more than once, and the mapping has room for one.'],
  ])('refuses %s', (content, reason) => {
    expect(failure(records('<a>1</a>', content), { mapping })).toMatchObject({
      code: 'TYPE_MISMATCH',
      reason,
    });
  });

  test('refuses an option that would change its columns, and a mapping of linked tables', () => {
    expect(failure(XML, { mapping, explode: 'b' }).reason).toContain('`explode` would change');
    const linked = xmlToMapping(XML, { tables: true });
    expect(failure(XML, { mapping: linked }).reason).toContain('is that of linked tables');
  });

  test('lets a stream give its first row before the input ends', async () => {
    const seen = [];
    async function* input() {
      yield '<r><p><a>1</a></p>';
      seen.push('more input');
      yield '<p><a>2</a></p></r>';
    }
    for await (const { a } of streamRows(input(), { mapping })) seen.push(a);
    expect(seen).toEqual([1, 'more input', 2]);
  });
});
