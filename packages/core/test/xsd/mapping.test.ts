import { mappingToText, xmlToTable, xmlToTables, XmltabError, type Table } from '@xmltab/core';
import { readXsdMapping, xsdToMapping, type Xsd, type XsdMappingOptions } from '@xmltab/core/xsd';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, OPTIONAL, parent, schema } from './schemas.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function table(xsd: Xsd, xml: string, options: XsdMappingOptions = {}): Table {
  const mapping = mappingToText(xsdToMapping(xsd, { records: 'i', ...options }));
  return xmlToTable(xml, { mapping });
}

function items(particles: string, attributes = '', definitions = ''): Xsd {
  return schema(parent('r', parent('i', particles, MANY, attributes)) + definitions);
}

function leftOut({ notices }: Pick<Table, 'notices'>): string[] {
  return notices.flatMap(({ kind, items = [] }) =>
    kind === 'left-out' ? items.map(({ name }) => name) : [],
  );
}

function refusal(attempt: () => unknown): XmltabError {
  try {
    attempt();
  } catch (error) {
    if (error instanceof XmltabError) return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

const SHOP = schema(
  parent(
    'shop',
    leaf('name') +
      parent(
        'day',
        leaf('on', 'date') +
          parent(
            'i',
            leaf('zip') + parent('line', leaf('qty', 'int'), `${OPTIONAL} ${MANY}`),
            MANY,
          ),
        MANY,
      ),
  ),
  'targetNamespace="urn:1" elementFormDefault="qualified"',
);
const SALES = `<shop xmlns="urn:1"><name>A</name><day><on>2025-01-02</on>
  <i><zip>1</zip><line><qty>02</qty></line></i><i><zip>2</zip></i><i><zip>3</zip></i></day></shop>`;

const NODES = schema(`<xs:element name="r" type="Node"/><xs:complexType name="Node"><xs:sequence>
  <xs:element name="i" type="Node" ${OPTIONAL} ${MANY}/></xs:sequence><xs:attribute name="n" type="xs:int"/></xs:complexType>`);
const NESTED = '<r n="0"><i n="1"><i n="2"><i n="3"/></i></i></r>';

describe('a single table from a schema', () => {
  it('has its columns, order, types and lists, whatever the document holds', () => {
    const xsd = items(
      `${leaf('code')}<xs:choice>${leaf('ok', 'boolean')}${leaf('at', 'dateTime')}</xs:choice>
       ${leaf('price', 'decimal')}${leaf('big', 'long')}${leaf('day', 'date', 'nillable="true"')}${leaf('tag', 'double', MANY)}`,
      '<xs:attribute name="code" type="xs:int"/>',
    );
    const { rows, columns, notices } = table(
      xsd,
      `<r ${XSI}><i code="007"><code>12</code><ok>1</ok><price>+1.10</price><big>9007199254740993</big><day xsi:nil="true"/><tag>1e2</tag></i></r>`,
    );
    expect(Object.entries(rows[0]!)).toEqual([
      ['@code', 7],
      ['code', '12'],
      ['ok', true],
      ['at', null],
      ['price', '1.10'],
      ['big', '9007199254740993'],
      ['day', null],
      ['tag', [100]],
    ]);
    expect(columns.map(({ type }) => type).join(' ')).toBe(
      'integer string boolean datetime decimal decimal date number',
    );
    expect(leftOut({ notices })).toEqual([]);
  });

  it('gives a union the type that holds all its members, and splits a list', () => {
    const union = (name: string, members: string): string =>
      `<xs:element name="${name}"><xs:simpleType><xs:union memberTypes="${members}"/></xs:simpleType></xs:element>`;
    const xsd = items(
      union('when', 'xs:date xs:dateTime') +
        union('size', 'xs:int xs:token') +
        union('sum', 'xs:int xs:decimal') +
        '<xs:element name="pos"><xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType></xs:element>',
    );
    const { rows, columns } = table(
      xsd,
      '<r><i><when>2025-01-02+01:00</when><size>5</size><sum>01</sum><pos> 1  2 </pos></i></r>',
    );
    expect(columns.map(({ type }) => type)).toEqual(['datetime', 'string', 'decimal', 'integer']);
    expect(rows).toEqual([{ when: '2025-01-02+01:00', size: '5', sum: '1', pos: [1, 2] }]);
  });

  it('reads the doubles that are not finite', () => {
    const xsd = items(leaf('v', 'double', MANY));
    const { rows } = table(xsd, '<r><i><v>INF</v><v>-INF</v><v>NaN</v><v>1E3</v></i></r>');
    expect(rows).toEqual([{ v: [Infinity, -Infinity, NaN, 1000] }]);
  });

  it('explodes the items of a list, and splits other text on request', () => {
    const xsd = items(leaf('ids', 'NMTOKENS') + leaf('tags'));
    const xml = '<r><i><ids>a b</ids><tags>x;y</tags></i></r>';
    expect(table(xsd, xml, { explode: 'ids', split: 'tags=;' }).rows).toEqual([
      { ids: 'a', tags: ['x', 'y'] },
      { ids: 'b', tags: ['x', 'y'] },
    ]);
    expect(() => table(xsd, xml, { split: 'tag' })).toThrow(/no such column/);
  });

  it('has the columns of substitutes and of the types that xsi:type may name', () => {
    const derived = (name: string, particles: string): string =>
      `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Base"><xs:sequence>${particles}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
    const xsd = items(
      '<xs:element name="p" type="Base"/><xs:element ref="head"/>',
      '',
      `<xs:complexType name="Base" abstract="true"/>${derived('A', leaf('v', 'int'))}${derived('B', leaf('v') + leaf('w'))}
       ${leaf('head', 'int', 'abstract="true"')}<xs:element name="x" substitutionGroup="head"/>`,
    );
    expect(table(xsd, `<r ${XSI}><i><p xsi:type="A"><v>1</v></p><x>2</x></i></r>`).rows).toEqual([
      { 'p.type': 'A', 'p.v': '1', 'p.w': null, x: 2 },
    ]);
  });

  it('keeps what a wildcard holds as XML, and counts what has no column', () => {
    const xsd = items(`${parent('extra', '<xs:any/>')}<xs:any/>`);
    const result = table(xsd, '<r><i k="1"><extra><a b="1">x</a></extra><loose>y</loose></i></r>');
    expect(result.rows).toEqual([{ extra: '<a b="1">x</a>' }]);
    expect(leftOut(result)).toEqual(['@k', 'loose']);
  });

  it('stops where the schema recurses, or at the given depth', () => {
    expect(table(NODES, NESTED).rows).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
    expect(leftOut(table(NODES, NESTED, { records: 'r' }))).toEqual(['i/i/@n', 'i/i/i/@n']);
    expect(table(NODES, NESTED, { records: 'r', xsdDepth: 3 }).rows).toEqual([
      { n: 0, 'i.n': [1], 'i.i.n': [[2]], 'i.i.i.n': [[[3]]] },
    ]);
  });

  it('takes the options that shape a table', () => {
    const options = { explode: 'line', context: true, names: 'snake', exclude: 'zip' } as const;
    expect(table(SHOP, SALES, options).rows[0]).toEqual({
      shop_name: 'A',
      day_on: '2025-01-02',
      line_qty: 2,
    });
    expect(table(SHOP, SALES, { nested: 'xml' }).rows[0]).toEqual({
      zip: '1',
      line: ['<qty>02</qty>'],
    });
    expect(table(SHOP, SALES, { records: "/shop/day/i[zip = '2']" }).rows).toMatchObject([
      { zip: '2' },
    ]);
    expect(table(SHOP, SALES, { records: ['name', 'on'] }).rows[1]).toEqual({
      _record: 'on',
      name: null,
      on: '2025-01-02',
    });
    expect(() => table(SHOP, SALES, { explode: 'lines' })).toThrow(/no such field/);
    expect(() => xsdToMapping(SHOP, { tidy: true } as object)).toThrow(/cannot go with/);
  });

  it('detects the records from an input, and adds the ancestors that may repeat', async () => {
    const mapping = await readXsdMapping(SHOP, SALES);
    expect(xmlToTable(SALES, { mapping }).rows[0]).toEqual({
      'day.on': '2025-01-02',
      zip: '1',
      'line.qty': [2],
    });
    expect(() => xsdToMapping(SHOP)).toThrow(/which elements are the rows/);
  });

  it('refuses another namespace, unless namespaces are ignored', async () => {
    const newer = SALES.replace('urn:1', 'urn:2');
    await expect(readXsdMapping(SHOP, newer)).rejects.toMatchObject({
      remedies: [{ set: { stripNs: true } }],
    });
    const mapping = await readXsdMapping(SHOP, newer, { stripNs: true });
    expect(xmlToTable(newer, { mapping }).rows[0]).toMatchObject({ zip: '1' });
  });
});

describe('linked tables from a schema', () => {
  it('has a table for each element that may repeat', () => {
    const mapping = xsdToMapping(SHOP, { tables: true });
    const { tables, notices } = xmlToTables(SALES, { mapping });
    expect(tables.map(({ name, rows }) => `${name} ${rows.length}`)).toEqual([
      'shop 1',
      'day 1',
      'i 3',
      'line 1',
    ]);
    expect(tables[3]!.rows).toEqual([{ _id: 4, _parent_id: 3, qty: 2 }]);
    expect(notices).toEqual([]);
  });

  const inTurn = (names: string) =>
    `<xs:sequence>${[...names].map((name) => leaf(name)).join('')}</xs:sequence>`;

  it.each([
    [
      'alternatives that end alike',
      `<xs:choice>${inTurn('ac')}${inTurn('bc')}</xs:choice>`,
      ['a', 'b', 'c'],
    ],
    [
      'alternatives that disagree',
      `<xs:choice>${inTurn('abc')}${inTurn('bac')}</xs:choice>`,
      [['b', 'a'], 'c'],
    ],
    ['an element that comes again', inTurn('abac'), [['a', 'b'], 'c']],
    ['xs:all', `<xs:all>${leaf('a')}${leaf('b')}</xs:all>`, [['a', 'b']]],
  ])('knows the order of %s', (_, group, order) => {
    const xsd = schema(
      `<xs:element name="r"><xs:complexType>${group}</xs:complexType></xs:element>`,
    );
    expect(xsdToMapping(xsd, { tables: true }).tables[0]!.order).toEqual({ '.': order });
  });

  it('names only the columns of XML that hold any', () => {
    const open = (name: string) => parent(name, `<xs:any ${OPTIONAL}/>`, OPTIONAL);
    const mapping = xsdToMapping(schema(parent('r', open('a') + open('b'))), { tables: true });
    expect(xmlToTables('<r><b><x/></b></r>', { mapping }).notices).toMatchObject([
      { code: 'MIXED_AS_XML', items: [{ name: 'r.b' }] },
    ]);
  });

  it('holds every depth of a recursion', () => {
    const { tables, notices } = xmlToTables(NESTED, {
      mapping: xsdToMapping(NODES, { tables: true }),
    });
    expect(tables.flatMap(({ rows }) => rows.map(({ n }) => n))).toEqual([0, 1, 2, 3]);
    expect(notices).toEqual([]);
  });
});

describe('a schema that doubles at each level', () => {
  const types = Array.from({ length: 60 }, (_, level) => {
    const type = level === 59 ? 'xs:int' : `T${level + 1}`;
    return `<xs:complexType name="T${level}"><xs:sequence><xs:element name="a" type="${type}"/><xs:element name="b" type="${type}"/>${leaf('v')}</xs:sequence></xs:complexType>`;
  });
  const xsd = schema(`<xs:element name="r" type="T0"/>${types.join('')}`);
  const options = { records: 'r', maxColumns: 500 };

  it('is refused, with ways out that work', () => {
    const { code, remedies } = refusal(() => xsdToMapping(xsd, options));
    expect(code).toBe('LIMIT_EXCEEDED');
    expect(remedies.slice(0, 2)).toEqual([{ set: { xsdDepth: 8 } }, { set: { tables: true } }]);
    expect(xsdToMapping(xsd, { ...options, xsdDepth: 8 }).tables[0]!.columns).toHaveLength(255);
    expect(xsdToMapping(xsd, { ...options, tables: true }).tables.length).toBeLessThan(120);
  });
});
