import { readTables, xmlToMapping, xmlToTables } from '@xmltab/core';
import { describe, expect, test } from 'vitest';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const SHOP = `<shop name="North">
  <order id="1"><who><name>Ann</name></who><line><qty>2</qty></line><line><qty>3</qty></line></order>
  <order id="2"><line><qty>5</qty></line></order>
</shop>`;

const byName = ({ tables }) => Object.fromEntries(tables.map(({ name, rows }) => [name, rows]));
const split = (xml, options = {}) => byName(xmlToTables(xml, options));
const source = (name, xml) => ({ name, open: () => [xml] });

describe('linked tables', () => {
  test('the root and each repeating element get a table, with ids in document order', () => {
    expect(split(SHOP)).toEqual({
      shop: [{ _id: 1, name: 'North' }],
      order: [
        { _id: 2, _parent_id: 1, id: 1, 'who.name': 'Ann' },
        { _id: 5, _parent_id: 1, id: 2, 'who.name': null },
      ],
      line: [
        { _id: 3, _parent_id: 2, qty: 2 },
        { _id: 4, _parent_id: 2, qty: 3 },
        { _id: 6, _parent_id: 5, qty: 5 },
      ],
    });
  });

  test("tables whose names clash, even by case alone, gain their parents' names", () => {
    const xml = '<r><a><tag/><tag/></a><b><Tag/><Tag/></b><c/><c/><C/><C/></r>';
    expect(Object.keys(split(xml))).toEqual(['r', 'a_tag', 'b_Tag', 'c', 'C_2']);
  });

  test('an element that nests in its own kind has one table at every depth', () => {
    const xml = '<r><dir n="a"><dir n="b"><dir n="c"/></dir></dir><dir n="d"/></r>';
    expect(split(xml).dir.map(Object.values)).toEqual([
      [2, 1, 'a'],
      [3, 2, 'b'],
      [4, 3, 'c'],
      [5, 1, 'd'],
    ]);
  });

  test('mixed content is inner XML', () => {
    const { tables, notices } = xmlToTables('<r><p>a <b k="1">&lt;b</b></p><p>c &amp; d</p></r>');
    expect(tables[1].rows.map(({ p }) => p)).toEqual(['a <b k="1">&lt;b</b>', 'c &amp; d']);
    expect(notices.map(({ code }) => code)).toEqual(['MIXED_AS_XML']);
  });

  test('nested: flatten splits mixed content too, and counts the text that it leaves out', () => {
    const result = xmlToTables('<r>slip<p>1</p><p>2</p></r>', { nested: 'flatten' });
    expect(byName(result).p.map(({ p }) => p)).toEqual([1, 2]);
    expect(result.notices).toMatchObject([{ code: 'STRAY_TEXT', kind: 'left-out', count: 1 }]);
  });

  test('empty, absent and nil stay apart in a typed column', () => {
    const xml = `<r ${XSI}><p><n>1</n></p><p><n/></p><p/><p><n xsi:nil="true"/></p></r>`;
    expect(split(xml).p.map((row) => [row.n, row['n.nil'], row._empty])).toEqual([
      [1, null, null],
      [null, null, 'n'],
      [null, null, null],
      [null, true, null],
    ]);
  });

  test("a field of the document named _id gives way to the table's own", () => {
    expect(split('<r _id="x"/>').r).toEqual([{ _id: 1, _id_2: 'x' }]);
  });

  test('the roots of several inputs say their file', async () => {
    const inputs = [source('a.xml', '<r><p>1</p></r>'), source('b.xml', '<r><p>2</p><p>x</p></r>')];
    expect(byName(await readTables(inputs))).toEqual({
      r: [
        { _id: 1, _file: 'a.xml' },
        { _id: 3, _file: 'b.xml' },
      ],
      p: [
        { _id: 2, _parent_id: 1, p: '1' },
        { _id: 4, _parent_id: 3, p: '2' },
        { _id: 5, _parent_id: 3, p: 'x' },
      ],
    });
  });

  test('a stream that can be read once gives the same tables', async () => {
    async function* pieces() {
      for (let at = 0; at < SHOP.length; at += 7) yield SHOP.slice(at, at + 7);
    }
    expect(await readTables(pieces())).toEqual(xmlToTables(SHOP));
  });

  test('columns are picked, renamed and typed by their name, or by table and name', () => {
    const options = { exclude: ['who'], rename: { 'line.qty': 'n' }, type: { id: 'string' } };
    const { order, line } = split(SHOP, options);
    expect(order[0]).toEqual({ _id: 2, _parent_id: 1, id: '1' });
    expect(line[0]).toEqual({ _id: 3, _parent_id: 2, n: 2 });
  });

  test('an option that reshapes one table is refused', () => {
    expect(() => split(SHOP, { explode: 'line' })).toThrow('`explode` cannot go with');
  });

  test('recover finds the text around a broken part, whatever line that is on', () => {
    const good = `<p><m>one <b/></m></p>${'<p><m><b/></m></p>'.repeat(4)}`;
    const xml = `<r>${good}<p><m><!bad><b/>two<b/></m></p></r>`;
    for (let lines = 0; lines < 12; lines++) {
      const { notices } = xmlToTables('\n'.repeat(lines) + xml, { recover: true });
      const codes = notices.map(({ code }) => code);
      expect(codes).toEqual(['INPUT_SKIPPED', 'RECORDS_SKIPPED', 'MIXED_AS_XML']);
    }
  });

  test('recover skips a broken row and says so', () => {
    const xml = '<r><p><a>1</a></p><p><a>2</b></p><p><a>3</a></p></r>';
    const result = xmlToTables(xml, { recover: true });
    expect(byName(result).p.map(({ a }) => a)).toEqual([1, 3]);
    expect(result.notices).toContainEqual(
      expect.objectContaining({ code: 'RECORDS_SKIPPED', count: 1 }),
    );
  });
});

describe('linked tables with a given mapping', () => {
  const mapping = xmlToMapping(SHOP, { tables: true });

  test('every table of the mapping is there, with rows or none', () => {
    expect(split('<shop><order id="7"/></shop>', { mapping })).toEqual({
      shop: [{ _id: 1, name: null }],
      order: [{ _id: 2, _parent_id: 1, id: 7, 'who.name': null }],
      line: [],
    });
  });

  test('what it lacks is counted by path', () => {
    const xml = '<shop><order new="1"><gift>y</gift></order><order new="2"/></shop>';
    expect(xmlToTables(xml, { mapping }).notices[0]).toMatchObject({
      code: 'VALUES_NOT_MAPPED',
      kind: 'left-out',
      items: [
        { name: '/shop/order/@new', count: 2 },
        { name: '/shop/order/gift', count: 1 },
      ],
    });
  });

  test('a misfit or an unexpected repeat is an error that names its row', () => {
    expect(() => split('<shop><order id="1"/><order id="x"/></shop>', { mapping })).toThrow(
      'Row 2 of the table "order" has "x" in the column "id", which is no integer.',
    );
    expect(() => split('<shop><order><who/><who/></order></shop>', { mapping })).toThrow(
      'Row 1 of the table "order" has "who" more than once',
    );
  });
});
