import { describe, expect, it } from 'vitest';
import { xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';

const line = (row, cell, ...texts) =>
  `<${row}>${texts.map((text) => `<${cell}>${text}</${cell}>`).join('')}</${row}>`;
const row = (...texts) => line('row', 'c', ...texts);
const sheet = (name, ...rows) => `<sheet name="${name}">${rows.join('')}</sheet>`;
const FRUIT = [row('fruit', 'kilos'), row('pear', 14), row('fig', 9), row('lime', 22)];
const STAFF = [row('who', 'age'), row('Clerk', 41)];
const fruit = [
  { fruit: 'pear', kilos: 14 },
  { fruit: 'fig', kilos: 9 },
  { fruit: 'lime', kilos: 22 },
];

describe('cells by position', () => {
  it('are named by a header row', () => {
    expect(xmlToTable(`<book>${FRUIT.join('')}</book>`).rows).toEqual(fruit);
  });

  it('are named by a list of equal length', () => {
    const xml = `<db><cols><col name="fruit" t="s"/><col name="kilos" t="n"/></cols><data>${FRUIT.slice(1).join('')}</data></db>`;
    expect(xmlToTable(xml).rows).toEqual(fruit);
  });

  it('are placed by an index where some are skipped', () => {
    const xml = `<book>${row('a', 'b', 'c')}${row(1, 2, 3)}<row><c>4</c><c index="3">6</c></row></book>`;
    expect(xmlToTable(xml).rows[1]).toEqual({ a: 4, b: null, c: 6 });
  });

  it('fill every place that they span', () => {
    const body =
      '<tr><td rowspan="2">oak</td><td>1</td><td>2</td></tr><tr><td colspan="2">3</td></tr>';
    expect(xmlToTable(`<table>${line('tr', 'th', 'tree', 'x', 'y')}${body}</table>`).rows).toEqual([
      { tree: 'oak', x: 1, y: 2 },
      { tree: 'oak', x: 3, y: 3 },
    ]);
  });

  it('keep their paragraphs and lines apart', () => {
    const xml = `<table>${line('tr', 'th', 'a', 'b')}${line('tr', 'td', '<p>one</p><p>two</p>', 'x<br/>y <i>z</i>')}</table>`;
    expect(xmlToTable(xml).rows).toEqual([{ a: 'one\ntwo', b: 'x\ny z' }]);
  });

  it('of sheets with one header are one table', () => {
    const { rows } = xmlToTable(`<book>${sheet('May', ...FRUIT)}${sheet('June', ...FRUIT)}</book>`);
    expect(rows).toHaveLength(6);
    expect(rows[3]).toEqual({ 'sheet.name': 'June', ...fruit[0] });
  });

  it('are kept by a mapping', () => {
    const xml = `<book>${FRUIT.join('')}</book>`;
    const mapping = JSON.stringify(xmlToMapping(xml));
    expect(xmlToTable(xml.replace('pear', 'plum'), { mapping }).rows[0]).toEqual({
      fruit: 'plum',
      kilos: 14,
    });
  });

  it('stay lists in records that were named, or on request', () => {
    const xml = `<book>${FRUIT.join('')}</book>`;
    for (const options of [{ records: 'row' }, { fieldNames: false }]) {
      expect(xmlToTable(xml, options).rows[0]).toEqual({ c: ['fruit', 'kilos'] });
    }
  });

  it.each([
    [
      'keys whose values happen to rise',
      '<r><o><t k="a" v="1"/><t k="b" v="2"/></o><o><t k="a" v="3"/><t k="b" v="4"/></o></r>',
    ],
    [
      'lists of sentences',
      `<log>${line('ul', 'li', 'Explain where the icons of a catalogue go', 'Expand the notes on what a release is')}${line('ul', 'li', 'Fix 2 leaks', 'Add 1 test', 'Drop 3 files')}${line('ul', 'li', 'Mend 4 links')}</log>`,
    ],
    [
      'fields of which only some are lists',
      `<r><d><i n="a">1</i><i n="b">${line('x', 'i', 'Ash', 'Elm')}</i><i n="c">3</i></d><d><i n="a">4</i><i n="b">${line('x', 'i', 'f1', 'f2')}</i></d></r>`,
    ],
  ])('are not %s', (_, xml) => {
    expect(xmlToTable(xml).notices.map(({ code }) => code)).not.toContain('CELLS_BY_POSITION');
  });
});

describe('grids with different headers', () => {
  const xml = `<book>${sheet('Staff', ...STAFF)}${sheet('Fruit', ...FRUIT)}</book>`;

  it('give the largest, and name the others', () => {
    const { rows, notices } = xmlToTable(xml, { context: false });
    expect(rows).toEqual(fruit);
    expect(notices.find(({ code }) => code === 'OTHER_GRIDS')).toMatchObject({
      items: [{ name: '(who, age)' }],
      remedies: [{ set: { tables: true } }],
    });
  });

  it('each have their own among linked tables, with or without a mapping', () => {
    const { tables, mapping } = xmlToTables(xml);
    const named = (name) => tables.find((table) => table.name === name).rows;
    expect(named('Fruit')).toMatchObject(fruit);
    expect(named('Staff')).toMatchObject([{ who: 'Clerk', age: 41 }]);
    expect(xmlToTables(xml, { mapping: JSON.stringify(mapping) }).tables).toEqual(tables);
  });
});

describe('a key before its value', () => {
  it('names a column, and an empty value stands for its tag', () => {
    const entry = (title, lent) =>
      `<map><key>title</key><text>${title}</text><key>lent</key><${lent}/></map>`;
    const xml = `<shelf>${entry('Moss', true)}${entry('', false)}</shelf>`;
    const rows = [
      { title: 'Moss', lent: true },
      { title: '', lent: false },
    ];
    expect(xmlToTable(xml).rows).toEqual(rows);
    expect(xmlToTable(xml, { mapping: JSON.stringify(xmlToMapping(xml)) }).rows).toEqual(rows);
  });
});
