import { describe, expect, it } from 'vitest';
import { xmlToTable } from '@xmltab/core';
import { failure, noticeOf, records, rowsOf } from './support.js';

const rows = (contents, options = {}) =>
  rowsOf(records(...[contents].flat()), { records: 'p', ...options });
const names = (contents, options = {}) =>
  xmlToTable(records(...[contents].flat()), { records: 'p', ...options }).columns.map(
    ({ name }) => name,
  );

describe('columns', () => {
  it('stay with their parent, however late they appear', () => {
    const late = '<p id="1">t<a u="m">2<c>3</c></a></p>';
    expect(names(['<a><b>1</b></a><z>1</z>', '<a><c>1</c></a>', late])).toEqual([
      'id',
      'p',
      'a',
      'a.u',
      'a.b',
      'a.c',
      'z',
    ]);
  });

  it('give an element a text column if it has text, or never anything else', () => {
    expect(names(['<a/><b k="1"/><c/><d xsi:nil="true"/>', '<c><e/></c>'])).toEqual([
      'a',
      'b.k',
      'c.e',
      'd',
    ]);
    expect(names('<p/>')).toEqual(['p']);
  });

  it('leave out attributes that hold no data', () => {
    expect(
      names('<p xmlns:y="urn:y" xml:space="default" xsi:schemaLocation="a b" xml:lang="en"/>'),
    ).toEqual(['lang']);
  });

  it('keep one kind of field, and count the other', () => {
    const record = '<p id="1"><a u="m">2</a></p>';
    expect(rows(record, { fields: 'tags' })).toEqual([{ a: 2 }]);
    expect(rows(record, { fields: 'attributes' })).toEqual([{ id: 1, 'a.u': 'm' }]);
    expect(
      noticeOf(records(record), { records: 'p', fields: 'tags' }, 'VALUES_DROPPED').count,
    ).toBe(2);
  });

  it('are limited in number', () => {
    const error = failure(records('<a/><b/><c/>'), { records: 'p', maxColumns: 2 });
    expect([error.code, error.hint]).toEqual([
      'LIMIT_EXCEEDED',
      expect.stringContaining('`maxColumns`'),
    ]);
  });
});

describe('names', () => {
  it('part in a clash by @, then by prefix, then by number', () => {
    expect(
      names('<p a="1"><a>1</a><x:a>1</x:a><a xmlns="urn:z">1</a><b.c>1</b.c><b><c>1</c></b></p>'),
    ).toEqual(['@a', 'a', 'x:a', 'a_2', 'b.c', 'b.c_2']);
    expect(names('<p lang="a" xml:lang="b"/>')).toEqual(['lang', 'xml:lang']);
    expect(names('<a><v>1</v></a><x:a><v>1</v></x:a>')).toEqual(['a.v', 'x:a.v']);
  });

  it('come in four styles', () => {
    const record =
      '<p ID="1"><homeAddress><Größe>1</Größe><name>n</name></homeAddress><x:price cur="E">1</x:price><name>m</name><order>1</order></p>';
    expect(names(record, { names: 'path' })).toEqual([
      '@ID',
      'homeAddress/Größe',
      'homeAddress/name',
      'x:price',
      'x:price/@cur',
      'name',
      'order',
    ]);
    expect(names(record, { names: 'snake' })).toEqual([
      'id',
      'home_address_große',
      'home_address_name',
      'price',
      'price_cur',
      'name',
      'order_',
    ]);
    expect(names(record, { names: 'leaf' })).toEqual([
      'ID',
      'Größe',
      'homeAddress.name',
      'price',
      'cur',
      'name',
      'order',
    ]);
  });

  it('ignore namespaces with stripNs', () => {
    expect(rows(['<a>1</a>', '<x:a>2</x:a>', '<und:a>3</und:a>'], { stripNs: true })).toEqual([
      { a: 1 },
      { a: 2 },
      { a: 3 },
    ]);
  });

  it('may be those that JavaScript reserves', () => {
    const [row] = rows('<__proto__><a>1</a></__proto__><constructor>c</constructor>', {
      rename: { '__proto__.a': '__proto__' },
    });
    expect(Object.entries(row)).toEqual([
      ['__proto__', 1],
      ['constructor', 'c'],
    ]);
  });
});

describe('text', () => {
  it('is trimmed in elements, unless preserved, and never in attributes', () => {
    const record =
      '<p k=" a "><a> b\u00a0</a><b xml:space="preserve"><c> c </c><d xml:space="default"> d </d><e> e </e></b><f> f </f></p>';
    expect(rows(record)).toEqual([
      { k: ' a ', a: 'b\u00a0', 'b.c': ' c ', 'b.d': 'd', 'b.e': ' e ', f: 'f' },
    ]);
    expect(rows('<a> b </a>', { trim: false })).toEqual([{ a: ' b ' }]);
    expect(rowsOf('<r xml:space="preserve"><p> a </p></r>', { records: 'p' })).toEqual([
      { p: ' a ' },
    ]);
  });

  it('among children is prose, whole and in reading order', () => {
    const xml = records('<t k="1"><b>One</b> <i href="u">two</i>, three</t>');
    expect(rowsOf(xml, { records: 'p' })).toEqual([{ t: 'One two, three', 't.k': 1 }]);
    expect(xmlToTable(xml, { records: 'p' }).notices.map(({ code }) => code)).toEqual([
      'VALUES_DROPPED',
      'PROSE_AS_TEXT',
    ]);
  });

  it('in a record is held whole, and its children stay fields', () => {
    expect(rows('See <a>this</a>.')).toEqual([{ p: 'See this.', a: 'this' }]);
  });

  it.each([
    ['skip', { n: 1 }],
    ['text', { n: 1, a: 'x<23', 'a.k': 'v' }],
    ['xml', { n: 1, a: 'x&lt;<b>2</b><x:c u="1"><d>3</d></x:c>', 'a.k': 'v' }],
    ['pack', { n: 1, a: 'x<|b~2||c~|d~3||', 'a.k': 'v' }],
  ])('of a field with children follows nested: %s', (nested, wanted) => {
    expect(rows('<n>1</n><a k="v">x&lt;<b>2</b><x:c u="1"><d>3</d></x:c></a>', { nested })).toEqual(
      [wanted],
    );
  });
});

describe('lists', () => {
  it('are lists in every row, aligned, and absent with no member', () => {
    expect(rows(['<g><a>1</a></g>', '<g><b>x</b></g><g/><g><a>2</a></g>', ''])).toEqual([
      { 'g.a': [1], 'g.b': null },
      { 'g.a': [null, null, 2], 'g.b': ['x', null, null] },
      { 'g.a': null, 'g.b': null },
    ]);
  });

  it('nest', () => {
    const table = xmlToTable(records('<g k="a"><v>1</v><v>2</v></g><g k="b"/><g><v>3</v></g>'), {
      records: 'p',
    });
    expect(table.rows).toEqual([{ 'g.k': ['a', 'b', null], 'g.v': [[1, 2], null, [3]] }]);
    expect(table.columns.map(({ listDepth }) => listDepth)).toEqual([1, 2]);
  });

  const ORDER = [
    '<id>1</id><ls><l><s>a</s><t>1</t><t>2</t></l><l><s>b</s></l></ls><n>x</n><n>y</n>',
    '<id>2</id>',
  ];

  it('explode into rows that repeat the other fields', () => {
    expect(rows(ORDER, { explode: 'ls/l' })).toEqual([
      { id: 1, 'ls.l.s': 'a', 'ls.l.t': [1, 2], n: ['x', 'y'] },
      { id: 1, 'ls.l.s': 'b', 'ls.l.t': null, n: ['x', 'y'] },
      { id: 2, 'ls.l.s': null, 'ls.l.t': null, n: null },
    ]);
    expect(
      rows(ORDER, { explode: ['ls.l', 'ls/l/t'], limit: 3 }).map((row) => [
        row['ls.l.s'],
        row['ls.l.t'],
      ]),
    ).toEqual([
      ['a', 1],
      ['a', 2],
      ['b', null],
    ]);
  });

  it('do not explode on separate branches or unknown paths', () => {
    expect(failure(records(...ORDER), { explode: ['ls/l', 'n'] })).toMatchObject({
      code: 'INVALID_OPTION',
      remedies: [{ set: { zip: true } }, { set: { tables: true } }],
    });
    expect(failure(records(...ORDER), { records: 'p', explode: 'l' }).hint).toBe(
      'Did you mean "ls.l"?',
    );
  });
});

describe('fields named by a key', () => {
  it('take it from an attribute or a child, and keep their tag without one', () => {
    expect(
      rows('<f name="Year" u="y">2016</f><f><name>Kind</name>oak</f><f>other</f>', {
        fieldNames: 'name',
      }),
    ).toEqual([{ Year: 2016, 'Year.u': 'y', Kind: 'oak', f: 'other' }]);
  });

  it('take their value from another', () => {
    const table = xmlToTable(
      records('<tags><tag k="a" v="1"/><tag k="it\'s"><v>2</v></tag></tags>'),
      { records: 'p', fieldNames: 'k', fieldValues: 'v' },
    );
    expect(table.rows).toEqual([{ 'tags.a': 1, "tags.it's": 2 }]);
    expect(table.columns.map(({ path }) => path)).toEqual([
      "tags/tag[@k='a']/@v",
      `tags/tag[@k="it's"]/v`,
    ]);
  });

  it('are found by themselves, unless told not to', () => {
    const contents = [1, 2, 3].map(
      (n) => `<id>${n}</id><opt name="size" value="${n}"/><opt name="hue" value="h${n}"/>`,
    );
    expect(rows(contents)[0]).toEqual({ id: 1, size: 1, hue: 'h1' });
    expect(rows(contents, { fieldNames: false })[0]).toEqual({
      id: 1,
      'opt.name': ['size', 'hue'],
      'opt.value': ['1', 'h1'],
    });
    expect(rows(contents, { explode: 'opt' })[1]).toEqual({
      id: 1,
      'opt.name': 'hue',
      'opt.value': 'h1',
    });
  });
});

describe('computed columns', () => {
  const xml = '<r v="9"><head>H</head><p id="1"><q>2</q><q>3</q></p><p id="2"/></r>';

  it('are exactly those given, with ancestors in reach', () => {
    const column = { total: 'sum(q)', all: 'q', v: '../@v', double: 'q * 2', none: 'z' };
    expect(xmlToTable(xml, { records: 'p', column })).toMatchObject({
      rows: [
        { total: 5, all: [2, 3], v: 9, double: 4, none: null },
        { total: 0, all: null, v: 9, double: null, none: null },
      ],
      columns: Object.entries(column).map(([name, path]) => ({ name, path })),
    });
  });

  it('load the document to look further', () => {
    const options = { records: 'p', column: { head: '/r/head', next: 'following-sibling::p/@id' } };
    expect(rowsOf(xml, options)).toEqual([
      { head: 'H', next: 2 },
      { head: 'H', next: null },
    ]);
    expect(noticeOf(xml, options, 'DOCUMENT_LOADED')).toBeDefined();
  });
});

describe('choosing columns', () => {
  const record = '<p id="1"><addr><city>c</city><zip>z</zip></addr><cost cur="E">1</cost></p>';

  it('keeps, drops, orders and renames', () => {
    expect(names(record, { only: ['addr', 'id'] })).toEqual(['addr.city', 'addr.zip', 'id']);
    expect(names(record, { only: ['cost', 'addr.*'], exclude: 'addr.zip' })).toEqual([
      'cost',
      'addr.city',
    ]);
    expect(names(record, { exclude: ['cost.*', 'addr'], rename: { id: 'key' } })).toEqual([
      'key',
      'cost',
    ]);
    expect(names(record, { names: 'snake', only: 'addr.*' })).toEqual(['addr_city', 'addr_zip']);
  });

  it('suggests a name for one that matches nothing', () => {
    expect(failure(records(record), { records: 'p', only: 'addr.cty' })).toMatchObject({
      code: 'UNKNOWN_COLUMN',
      hint: 'Did you mean "addr.city"?',
    });
    expect(failure(records(record), { records: 'p', rename: { id: 'cost' } }).message).toContain(
      'two columns',
    );
  });
});

describe('empty and absent fields', () => {
  const contents = ['<s/><n/><z xsi:nil="true"/>', '<s>a</s><n>1</n><z>a</z>', '<q>1</q>'];
  const cells = (options) => rows(contents, options).map(({ s, n, z }) => [s, n, z]);

  it('differ by default only in a string column', () => {
    expect(cells({})).toEqual([
      ['', null, null],
      ['a', 1, 'a'],
      [null, null, null],
    ]);
  });

  it('take the given texts, which count towards the type', () => {
    expect(cells({ empty: '0' })).toEqual([
      ['0', 0, '0'],
      ['a', 1, 'a'],
      ['0', 0, '0'],
    ]);
    expect(cells({ empty: 'E', missing: 'M' })).toEqual([
      ['E', 'E', 'E'],
      ['a', '1', 'a'],
      ['M', 'M', 'M'],
    ]);
  });
});

it.each([
  [{ limit: 0 }, '`limit` must be a whole number from 1 up, but is 0.'],
  [{ nested: 'flat' }, '`nested` must be one of flatten, skip, text, xml, pack, but is "flat".'],
  [{ decimal: ',', thousands: ',' }, '`thousands` must differ from `decimal`, but is ",".'],
  [{ fieldValues: 'v' }, '`fieldValues` needs `fieldNames`, to say what names each value.'],
])('refuses the options %j before reading', (options, message) => {
  expect(failure('not XML', options)).toMatchObject({ code: 'INVALID_OPTION', message });
});
