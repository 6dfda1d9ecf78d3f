import { describe, expect, test } from 'vitest';
import {
  mergeMappings,
  readTables,
  xmlToMapping,
  xmlToTable,
  xmlToTables,
} from '../../src/index.js';

const rowsOf = ({ tables }) => Object.fromEntries(tables.map(({ name, rows }) => [name, rows]));
const noticeOf = ({ notices }, code) => notices.find((notice) => notice.code === code);

const SHOP = `<shop name="Corner"><note>closed on Mondays</note>
  <order id="1"><line><sku>a</sku></line><line><sku>b</sku><qty>2</qty></line></order>
  <order id="2"><line><sku>c</sku><qty/></line></order>
  <order id="3"><gift>yes</gift></order></shop>`;

describe('linked tables of some records', () => {
  test('start at those records, and count what lies outside', () => {
    const made = xmlToTables(SHOP.replace('<qty/>', ''), {
      records: 'order[line]',
      only: ['id', 'sku'],
    });
    expect(rowsOf(made)).toEqual({
      order: [
        { _id: 1, id: 1 },
        { _id: 4, id: 2 },
      ],
      line: [
        { _id: 2, _parent_id: 1, sku: 'a' },
        { _id: 3, _parent_id: 1, sku: 'b' },
        { _id: 5, _parent_id: 4, sku: 'c' },
      ],
    });
    expect(noticeOf(made, 'VALUES_OUTSIDE_RECORDS').count).toBe(4);
    expect(made.mapping).toMatchObject({
      version: 2,
      tables: [{ path: '/shop/order', isRecord: true }, {}],
    });
  });

  test('share one table wherever they are, and keep the xml:space around them', () => {
    const xml = '<r><a><p>1</p></a><b xml:space="preserve"><p> 2 </p></b></r>';
    expect(rowsOf(xmlToTables(xml, { records: 'p' }))).toEqual({
      p: [
        { _id: 1, p: '1' },
        { _id: 2, p: ' 2 ' },
      ],
    });
  });

  test('are an error if there are none, unless that is allowed', () => {
    expect(() => xmlToTables(SHOP, { records: 'ordr' })).toThrow('No element matches ordr.');
    expect(xmlToTables(SHOP, { records: 'ordr', allowEmpty: true }).tables).toEqual([]);
  });
});

describe('linked tables with a limit', () => {
  test.each([{}, { records: 'order' }])(
    'have that many records whole, with %o',
    async (options) => {
      const broken = SHOP.replace('</shop>', '<oops></shop>');
      const made = xmlToTables(broken, { ...options, limit: 2 });
      expect(rowsOf(made).order.map(({ id }) => id)).toEqual([1, 2]);
      expect(rowsOf(made).line.map(({ sku }) => sku)).toEqual(['a', 'b', 'c']);
      expect(made.tables.flatMap(({ columns }) => columns.map(({ name }) => name))).not.toContain(
        'gift',
      );
      expect(await readTables([...broken], { ...options, limit: 2 })).toEqual(made);
    },
  );
});

describe('linked tables with field names', () => {
  const MAP = `<map>
    <node id="1" k="own"><tag k="name" v="Elm Street"/><tag k="lanes" v="2"/><ref/></node>
    <node id="2"><tag k="lanes" v="1"/><tag v="no key"/></node></map>`;

  test('have a column for each key, and rows with that attribute stay rows', () => {
    const made = xmlToTables(MAP, { fieldNames: 'k', fieldValues: 'v', exclude: 'ref' });
    expect(rowsOf(made).node).toEqual([
      { _id: 2, _parent_id: 1, id: 1, k: 'own', name: 'Elm Street', lanes: 2, 'tag.v': null },
      { _id: 3, _parent_id: 1, id: 2, k: null, name: null, lanes: 1, 'tag.v': 'no key' },
    ]);
    expect(made.tables[1].columns[4].path).toBe("tag[@k='name']/@v");
    expect(rowsOf(xmlToTables(MAP, { mapping: made.mapping }))).toEqual(rowsOf(made));
  });

  test('take keys from children, and give a key that repeats a table', async () => {
    const pair = (key, value) => `<e><key>${key}</key><value>${value}</value></e>`;
    const xml = `<r><p>${pair('a', 1)}${pair('b', 'x')}${pair('b', 'y')}</p><p>${pair('a', 2)}</p></r>`;
    const options = { fieldNames: 'key', fieldValues: 'value' };
    const made = xmlToTables(xml, options);
    expect(rowsOf(made).p.map(({ a }) => a)).toEqual([1, 2]);
    expect(rowsOf(made).b.map(({ value }) => value)).toEqual(['x', 'y']);
    expect(await readTables([...xml], options)).toEqual(made);
  });

  test('keep the keys inside a cell of XML', () => {
    const xml = '<r><p>see <a name="x">this</a></p><p>and <a name="y"/></p></r>';
    expect(rowsOf(xmlToTables(xml, { fieldNames: 'name' })).p[0].p).toBe(
      'see <a name="x">this</a>',
    );
  });

  test('say so if the key names nothing', () => {
    expect(
      noticeOf(xmlToTables(MAP, { fieldNames: 'nope' }), 'UNKNOWN_FIELD_KEY').message,
    ).toContain('"nope"');
  });
});

test('linked tables fill empty and absent cells, and count the fillers toward a type', () => {
  const qty = (options) => rowsOf(xmlToTables(SHOP, options)).line.map((row) => row.qty);
  expect(qty({ empty: '0' })).toEqual([0, 2, 0]);
  expect(qty({ empty: 'E', missing: 'M' })).toEqual(['M', '2', 'E']);
  const mapping = xmlToMapping(SHOP, { tables: true });
  expect(() => qty({ mapping, missing: 'M' })).toThrow(
    '"M" in the column "qty", which is no integer',
  );
});

test('linked tables note where a single element stood among siblings that change places', () => {
  const xml =
    '<r><p><a/><n>1</n><a/><m>2</m><a/></p><p><n>3</n><m>4</m></p><p><m>5</m><n>6</n></p></r>';
  expect(rowsOf(xmlToTables(xml)).p.map(({ _order }) => _order)).toEqual(['n+1 m+2', null, 'm n']);
  expect(xmlToTables(SHOP).mapping.version).toBe(1);
});

test.each([true, false])(
  'linked tables count comments and trimmed spaces, with fast: %s',
  (fast) => {
    const made = xmlToTables('<!-- a --><r><!-- b --><?c d?><i> a </i><i>\n  b\n</i></r>', {
      fast,
    });
    expect(noticeOf(made, 'COMMENTS_DROPPED').count).toBe(3);
    expect(noticeOf(made, 'SPACES_TRIMMED')).toMatchObject({
      count: 1,
      remedies: [{ set: { trim: false } }],
    });
  },
);

test.each([false, true])(
  'a mapping remembers what was left out on purpose, with tables: %s',
  (tables) => {
    const mapping = mergeMappings([xmlToMapping(SHOP, { tables, exclude: 'gift' })]);
    expect(mapping.tables.flatMap(({ excluded = [] }) => excluded)).toEqual([
      { name: 'gift', path: 'gift' },
    ]);
    const { notices } = (tables ? xmlToTables : xmlToTable)(
      SHOP.replace('<gift>', '<new>1</new><gift>'),
      { mapping },
    );
    expect(noticeOf({ notices }, 'COLUMNS_EXCLUDED').message).toContain('gift');
    expect(noticeOf({ notices }, 'VALUES_NOT_MAPPED').items).toEqual([
      { name: expect.stringContaining('new'), count: 1 },
    ]);
  },
);
