import { xmlToMapping, xmlToTables } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { failure, rebuilt, sheet, streamed } from './support.js';

const SHOP =
  '<shop v="1"><order n="A"><lines><line>a</line><line>b</line></lines><sum>2.50</sum><note>x</note><note>y</note></order>' +
  '<order n="B"><lines><line>c</line></lines><sum>1.00</sum></order></shop>';
const mapping = xmlToMapping(SHOP, { tables: true });
const ROWS = {
  shop: ['_id,v', '1,1'],
  order: ['_id,_parent_id,n,sum', '2,1,A,2.5', '7,1,B,1'],
  line: ['_id,_parent_id,line', '3,2,a', '4,2,b', '8,7,c'],
  note: ['_id,_parent_id,note', '5,2,x', '6,2,y'],
};

/** The tables, with these rows in place of their own. */
function sheets(changes = {}) {
  return Object.entries(ROWS).map(([name, [header, ...rows]]) =>
    sheet(name, header, ...(changes[name] ?? rows)),
  );
}
const edited = (changes, options = {}) => streamed(sheets(changes), { mapping, ...options });

describe('linked tables', () => {
  it.each([
    ['as they were', {}, SHOP],
    ['sorted', { line: ['8,7,c', '4,2,b', '3,2,a'], order: ['7,1,B,1', '2,1,A,2.5'] }, SHOP],
    ['with ids as pandas writes them', { line: ['3.0,2.0,a', '4.0,2.0,b', '8.0,7.0,c'] }, SHOP],
    [
      'with a row deleted',
      { line: ['3,2,a', '4,2,b'] },
      SHOP.replace('<lines><line>c</line></lines>', ''),
    ],
    [
      'with a row added',
      { line: ['3,2,a', '4,2,b', '8,7,c', ',2,n'] },
      SHOP.replace('b</line>', 'b</line><line>n</line>'),
    ],
    [
      'with a row inserted',
      { line: ['3,2,a', ',2,n', '4,2,b', '8,7,c'] },
      SHOP.replace('a</line>', 'a</line><line>n</line>'),
    ],
    [
      'with a row moved',
      { note: ['5,2,x', '6,7,y'] },
      SHOP.replace('<note>y</note>', '').replace('1.00</sum>', '$&<note>y</note>'),
    ],
    [
      'with a late id for an early sibling',
      { note: ['5,2,x', '6,2,y', '9,7,z'], line: ['3,2,a', '4,2,b', '8,7,c', '10,7,d'] },
      SHOP.replace('c</line>', 'c</line><line>d</line>').replace('1.00</sum>', '$&<note>z</note>'),
    ],
    [
      'with a new parent and its child',
      { order: ['2,1,A,2.5', '7,1,B,1', 'new1,,C,'], line: ['3,2,a', '4,2,b', '8,7,c', ',new1,n'] },
      SHOP.replace('</shop>', '<order n="C"><lines><line>n</line></lines></order></shop>'),
    ],
  ])('are joined %s', async (_, changes, xml) => {
    expect(await edited(changes)).toMatchObject({ xml, codes: [] });
  });

  it.each([
    [
      { order: ['7,1,B,1'] },
      'line.csv: Row 2 of "line" has the _parent_id "2", but "order" has no row with that _id. The same goes for 3 more rows.',
    ],
    [
      { line: ['3,2,a', '3,2,b'] },
      'line.csv: Row 3 of "line" has the _id "3", and so has row 2 of "line".',
    ],
    [{ line: ['3,,a'] }, 'line.csv: Row 2 of "line" has no _parent_id.'],
    [
      { line: ['3,1,a'] },
      'line.csv: Row 2 of "line" has the _parent_id "1", but "order" has no row',
    ],
    [{ note: ['5,2,\x02'] }, 'note.csv: Row 2 of "note" has the character U+0002'],
    [{ shop: [], order: [], line: [], note: [] }, 'No row is left for the root'],
  ])('are refused in case %#', async (changes, message) => {
    await expect(edited(changes)).rejects.toThrow(message);
  });

  it('leave out orphans on request, and count them', async () => {
    const { xml, notices } = await edited({ order: ['7,1,B,1'] }, { dropOrphans: true });
    expect(xml).toBe(SHOP.replace(/<order n="A">.*?<\/order>/, ''));
    expect(notices).toMatchObject([
      {
        kind: 'left-out',
        items: [
          { name: 'line', count: 2 },
          { name: 'note', count: 2 },
        ],
      },
    ]);
  });

  it('are known by their header when renamed, and named when unknown or missing', async () => {
    const [shop, order, line] = sheets();
    const { xml, notices } = await streamed(
      [shop, order, { ...line, name: 'Mine' }, sheet('Notes', 'x')],
      { mapping },
    );
    expect(xml).toBe(SHOP.replace(/<note>.*<\/note>/, ''));
    expect(notices.map(({ code, items }) => [code, items])).toEqual([
      ['TABLES_UNKNOWN', [{ name: 'Notes' }]],
      ['TABLES_ABSENT', [{ name: 'note' }]],
    ]);
  });

  it('refuse a column that the mapping lacks, until it is excluded or renamed', async () => {
    const tables = [
      ...sheets().slice(0, 3),
      sheet('note', '_id,_parent_id,nota,by', '5,2,x,me', '6,2,y,me'),
    ];
    await expect(streamed(tables, { mapping })).rejects.toMatchObject({
      remedies: [{ set: { rename: { 'note.nota': 'note' } } }, { set: { exclude: 'note.nota' } }],
    });
    const options = { mapping, rename: { 'note.nota': 'note' }, exclude: 'by' };
    expect((await streamed(tables, options)).xml).toBe(SHOP);
  });

  it('take their mapping from the tables or the original, and ask for one otherwise', async () => {
    const carrying = sheets().map((each) => ({ ...each, metadata: JSON.stringify(mapping) }));
    expect((await streamed(carrying)).xml).toBe(SHOP);
    expect((await streamed(carrying[0])).xml).toBe(
      '<root><record><_id>1</_id><v>1</v></record></root>',
    );
    const like = `<?style a?>\n${SHOP}`;
    expect((await streamed(sheets(), { like })).xml).toBe(like);
    await expect(streamed(sheets())).rejects.toThrow('their mapping is missing');
  });

  it('refuse rows that lie inside themselves, and take any depth', () => {
    const { tables, mapping } = xmlToTables(
      '<r><d n="1"><d n="2"><d n="3"/><d n="4"/></d></d></r>',
    );
    const withRows = (rows) => ({ mapping, tables: [tables[0], { ...tables[1], rows }] });
    const circle = [
      { _id: 2, _parent_id: 3 },
      { _id: 3, _parent_id: 2 },
    ];
    expect(failure(() => rebuilt(withRows(circle))).message).toMatch(
      /^Row 1 of "d" lies inside itself/,
    );
    const chain = Array.from({ length: 20_000 }, (_, at) => ({ _id: at + 2, _parent_id: at + 1 }));
    expect(rebuilt(withRows(chain.reverse())).xml).toBe(
      `<r>${'<d>'.repeat(19_999)}<d/>${'</d>'.repeat(19_999)}</r>`,
    );
  });

  it('take text for markup, and a value for nil', () => {
    const start = '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">';
    const linked = xmlToTables(`${start}<p>a <b>b</b></p><n xsi:nil="true"/></r>`);
    Object.assign(linked.tables[0].rows[0], { p: 'Salt & pepper', n: 5 });
    expect(rebuilt(linked)).toMatchObject({
      xml: `${start}<p>Salt &amp; pepper</p><n>5</n></r>`,
      codes: ['NIL_DROPPED'],
    });
    linked.tables[0].rows[0].p = 'a <b>b';
    expect(failure(() => rebuilt(linked)).message).toMatch(/^Row 1 of "r" has markup .* "p"/);
  });
});
