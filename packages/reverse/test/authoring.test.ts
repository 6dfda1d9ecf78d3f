import { xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, OPTIONAL, parent, schema } from '../../core/test/xsd/schemas.js';
import { comparable } from '../src/cells/spelling.js';
import { failure, rebuilt, sheet, streamed } from './support.js';

const ITEM = parent('item', leaf('fee', 'decimal') + leaf('paid', 'boolean', OPTIONAL), MANY);
const BATCH = parent('batch', leaf('day', 'date') + ITEM + leaf('sum', 'decimal'), MANY);
const VERSION = '<xs:attribute name="v" type="xs:int" use="required" fixed="2"/>';
const xsd = schema(parent('run', leaf('id') + BATCH, '', VERSION));

describe('by a schema', () => {
  it('groups rows in first-seen order, spells values, and sums exactly', () => {
    const rows = [
      { paid: 'WAHR', fee: '0.10', day: '02.03.2025' },
      { fee: '5', day: '2025-03-01 00:00:00' },
      { fee: '0.2', day: '2025-03-02' },
    ];
    const given = { set: { id: 'A' }, compute: { sum: 'sum(../item/fee)' } };
    expect(rebuilt(rows, { xsd, records: 'item', dateFormat: 'DD.MM.YYYY', ...given }).xml).toBe(
      '<run v="2"><id>A</id><batch><day>2025-03-02</day><item><fee>0.10</fee><paid>true</paid></item>' +
        '<item><fee>0.2</fee></item><sum>0.30</sum></batch>' +
        '<batch><day>2025-03-01</day><item><fee>5</fee></item><sum>5</sum></batch></run>',
    );
  });

  it('spells infinity as a schema does', () => {
    const own = schema(parent('r', parent('i', leaf('x', 'double'), MANY)));
    const { xml } = rebuilt([{ x: Infinity }, { x: -Infinity }], { xsd: own, records: 'i' });
    expect(xml).toBe('<r><i><x>INF</x></i><i><x>-INF</x></i></r>');
  });

  it('lists what is required and missing', () => {
    const rows = [
      { fee: 1, day: '2025-03-01', sum: 1 },
      { day: '2025-03-01', sum: 1 },
    ];
    const faults: unknown[] = [];
    const onFault = (fault: unknown) => faults.push(fault);
    const { hint } = failure(() => rebuilt(rows, { xsd, records: 'item', onFault }));
    expect(hint).toMatch(/^id is required.*set.*\nIn row 2, fee is blank/);
    expect(faults).toMatchObject([
      { row: undefined, columns: [], places: ['/run/id'] },
      { row: 2, columns: [0], problem: 'is blank, but is required: a number.' },
    ]);
  });

  it('lists rows that disagree about a single field among the other faults', () => {
    const rows = [
      { id: '1', day: '2025-03-01', fee: '1', sum: 1 },
      { id: '2', day: '2025-03-01', fee: '1', sum: 1 },
      { id: '1', day: '2025-03-02', sum: 1 },
    ];
    const faults: unknown[] = [];
    const onFault = (fault: unknown) => faults.push(fault);
    const { code, hint } = failure(() => rebuilt(rows, { xsd, records: 'item', onFault }));
    expect(code).toBe('VALIDATION_FAILED');
    expect(hint).toMatch(
      /^In row 2, id is "2", but an earlier row has "1"\..*\nIn row 3, fee is blank/,
    );
    expect(faults).toMatchObject([
      { row: 2, columns: [0], places: ['/run/id'] },
      { row: 3, columns: [2] },
    ]);
  });

  it('lists rows that call for different types of a single element', () => {
    const kind = (name: string) =>
      `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Party"><xs:sequence>${leaf(name.toLowerCase())}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
    const types = `<xs:complexType name="Party" abstract="true"/>${kind('Firm')}${kind('Person')}`;
    const from = '<xs:element name="from" type="Party"/>';
    const own = schema(types + parent('r', from + parent('i', leaf('n'), MANY)));
    const rows = [
      { firm: 'A', n: 1 },
      { person: 'B', n: 2 },
    ];
    expect(failure(() => rebuilt(rows, { xsd: own, records: 'i' })).hint).toMatch(
      /^In row 2, .* is "Person", but an earlier row has "Firm"/,
    );
  });

  it('repeats a constant for each item of a list, and writes nil', () => {
    const lines = parent('line', leaf('sku') + leaf('unit'), MANY);
    const own = schema(parent('r', parent('o', leaf('n', 'int', 'nillable="true"') + lines, MANY)));
    const { xml } = rebuilt([{ sku: ['a', 'b'] }], { xsd: own, records: 'o', set: { unit: 'kg' } });
    expect(xml).toContain(
      '<o><n xsi:nil="true"/><line><sku>a</sku><unit>kg</unit></line><line><sku>b</sku><unit>kg</unit></line></o>',
    );
  });
});

describe('repeated headers under a schema', () => {
  it('make an element for each group that has a value', async () => {
    const line = parent('line', leaf('sku') + leaf('note', 'string', `${OPTIONAL} ${MANY}`), MANY);
    const own = schema(parent('r', parent('o', line, MANY)));
    const table = sheet('t', 'sku,note,sku,note', 'a,,b,x', ',,c,');
    expect((await streamed(table, { xsd: own, records: 'o' })).xml).toBe(
      '<r><o><line><sku>a</sku></line><line><sku>b</sku><note>x</note></line></o><o><line><sku>c</sku></line></o></r>',
    );
  });
});

describe('repeated headers outside the record', () => {
  const balance = parent('bal', leaf('kind') + leaf('amt'), `minOccurs="2" ${MANY}`);
  const options = {
    xsd: schema(parent('r', balance + parent('i', leaf('n'), MANY))),
    records: 'i',
  };

  it('fill an element each, in any order', async () => {
    const { xml } = await streamed(
      sheet('t', 'kind,kind,n,amt,amt', 'a,b,1,5,6', 'a,b,2,5,6'),
      options,
    );
    expect(xml).toBe(
      '<r><bal><kind>a</kind><amt>5</amt></bal><bal><kind>b</kind><amt>6</amt></bal><i><n>1</n></i><i><n>2</n></i></r>',
    );
  });

  it('are asked for where the schema needs them, or a cell has a list', () => {
    const { hint } = failure(() => rebuilt([{ kind: 'a', amt: [5, 6], n: 1 }], options));
    expect(hint).toMatch(
      /^kind is required.*another column.*bal 2\.\n.*\nIn row 1, amt has a list/,
    );
  });
});

describe('xsi:type', () => {
  const extension = (name: string, base: string, particles: string) =>
    `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="${base}"><xs:sequence>${particles}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
  const typed = (isAbstract: boolean, attributes = '') =>
    schema(
      parent('r', `<xs:element name="pay" type="Pay" ${MANY}/>`) +
        `<xs:complexType name="Pay" abstract="${isAbstract}"><xs:sequence>${leaf('sum')}</xs:sequence></xs:complexType>` +
        extension('Card', 'Pay', leaf('pan', 'string', OPTIONAL)) +
        extension('Debit', 'Card', leaf('pin')) +
        extension('Wire', 'Pay', leaf('iban', 'string', OPTIONAL)),
      attributes,
    );
  const typesOf = (rows: object[], xsd, more = {}) =>
    rebuilt(rows, { xsd, records: 'pay', ...more }).xml.match(/<pay[^>]*>/g);

  it("is the most general type that has a row's values", () => {
    const rows = [{ sum: 1 }, { sum: 1, pan: 2 }, { sum: 1, pan: 2, pin: 3 }, { sum: 1, iban: 4 }];
    expect(typesOf(rows, typed(false))).toEqual([
      '<pay>',
      ...['Card', 'Debit', 'Wire'].map((name) => `<pay xsi:type="${name}">`),
    ]);
  });

  it('gets a prefix where its namespace is not the default, as does one that is given', () => {
    const xsd = typed(true, 'targetNamespace="urn:t" xmlns="urn:t" xmlns:t="urn:t"');
    const rows = [
      { sum: 1, pan: 2 },
      { sum: 1, type: 'Wire' },
    ];
    const { xml } = rebuilt(rows, { xsd, records: 'pay' });
    const [, prefix] = /xmlns:(\w+)="urn:t"/.exec(xml)!;
    expect(xml.match(/(?<=xsi:type=")[^"]+/g)).toEqual([`${prefix}:Card`, `${prefix}:Wire`]);
  });

  it('is a fault where the values leave several types, or none', () => {
    const rows = [{ sum: 1 }, { sum: 1, pan: 2, iban: 3 }];
    expect(failure(() => typesOf(rows, typed(true))).hint).toMatch(
      /^In row 1, type is required: one of Card, Wire.*\nIn row 2, no type of pay has all of sum, pan, iban/,
    );
    expect(typesOf([rows[0]], typed(true), { set: { type: 'Card' } })).toEqual([
      '<pay xsi:type="Card">',
    ]);
  });
});

describe('constants and totals with no schema', () => {
  it('adds the places that are missing', () => {
    const given = {
      set: { 'fee.@in': 'EUR', note: 'x' },
      compute: { '/root/@n': 'sum(//fee) * 2 - 1' },
    };
    expect(rebuilt([{ fee: '0.1' }, { fee: '0.2' }], given).xml).toBe(
      '<root n="-0.4"><record><fee in="EUR">0.1</fee><note>x</note></record><record><fee in="EUR">0.2</fee><note>x</note></record></root>',
    );
  });

  it("replaces an original's total, which is then not stale", () => {
    const like = '<r><count>2</count><i><a>x</a></i><i><a>y</a></i></r>';
    const { xml, codes } = rebuilt([{ a: 'x' }], {
      like,
      records: 'i',
      compute: { count: 'count(//i)' },
    });
    expect(xml).toBe('<r><count>1</count><i><a>x</a></i></r>');
    expect(codes).not.toContain('TOTALS_STALE');
  });

  it('refuses a place that holds elements, and notes a sum of nothing', () => {
    expect(failure(() => rebuilt([{ a: 1 }], { set: { '/root': 'x' } })).message).toMatch(
      /holds elements/,
    );
    expect(rebuilt([{ a: 1 }], { compute: { '/root/@n': 'sum(b)' } }).codes).toEqual([
      'NOTHING_COMPUTED',
    ]);
  });
});

describe('by a sample', () => {
  it('keeps the constants of one record, and adds a second group', () => {
    const like =
      '<r><b><no>0</no><way>T</way><via/><tx><amt ccy="EUR">9</amt><to>X</to></tx></b></r>';
    const rows = [
      { 'b.no': 1, amt: 2, to: 'A' },
      { 'b.no': 2, amt: 3, to: 'B' },
    ];
    expect(rebuilt(rows, { like, records: 'tx', asSample: true }).xml).toBe(
      '<r><b><no>1</no><way>T</way><via/><tx><amt ccy="EUR">2</amt><to>A</to></tx></b>' +
        '<b><no>2</no><way>T</way><via/><tx><amt ccy="EUR">3</amt><to>B</to></tx></b></r>',
    );
  });
});

describe('short headers', () => {
  const party = (tag: string) =>
    `<${tag}><name>N</name><acct><id><iban>I</iban></id></acct></${tag}>`;
  const batch = `<b><no>0</no>${party('from')}<tx><amt>9</amt>${party('to')}</tx></b>`;
  const options = { like: `<r>${batch}</r>`, records: 'tx', asSample: true };

  it("name a sample's columns by some of their steps", () => {
    const { xml, codes } = rebuilt([{ no: 1, amt: 2, 'to.iban': 'X', 'to.name': 'N' }], options);
    expect(xml).toBe(
      `<r><b><no>1</no>${party('from')}<tx><amt>2</amt>${party('to').replace('>I<', '>X<')}</tx></b></r>`,
    );
    expect(codes).toContain('HEADERS_MATCHED');
  });

  it('may name a step that has a dot of its own', () => {
    const like = '<r><tx><price><net.amount>1</net.amount></price></tx></r>';
    const { xml } = rebuilt([{ 'net.amount': 2 }], { like, records: 'tx', asSample: true });
    expect(xml).toBe(like.replace('1', '2'));
  });

  it('are not blamed for another header that the sample lacks', () => {
    const { message } = failure(() => rebuilt([{ no: 1, 'to.iban': 'X', memo: 'x' }], options));
    expect(message).toMatch(/the column "memo", which the original lacks/);
  });

  it('are an error where they fit several', () => {
    const { message, remedies } = failure(() => rebuilt([{ no: 1, iban: 'X' }], options));
    expect(message).toMatch(/"iban" fits several columns: b.from.acct.id.iban, to.acct.id.iban/);
    expect(remedies).toEqual([{ set: { rename: { iban: 'b.from.acct.id.iban' } } }]);
  });
});

describe('by a sample of several groups', () => {
  it('leaves none of its own groups behind', () => {
    const group = (no: number) => `<b><no>${no}</no><day>d${no}</day><tx><to>X${no}</to></tx></b>`;
    const like = `<r>${group(1)}${group(2)}</r>`;
    const { xml, codes } = rebuilt([{ 'b.no': 7, to: 'A' }], {
      like,
      records: 'tx',
      asSample: true,
    });
    expect(xml).toBe('<r><b><no>7</no><tx><to>A</to></tx></b></r>');
    expect(codes).toContain('COLUMNS_ABSENT');
  });

  it("puts a total where the sample's groups have theirs", () => {
    const group = (no: number) => `<b><no>${no}</no><n>${no}</n><tx><to>X${no}</to></tx></b>`;
    const given = { records: 'tx', asSample: true, compute: { 'b.n': 'count(../tx)' } };
    const like = `<r>${group(3)}${group(4)}</r>`;
    const { xml, codes } = rebuilt([{ 'b.no': 7, to: 'A' }], { like, ...given });
    expect(xml).toBe('<r><b><no>7</no><n>1</n><tx><to>A</to></tx></b></r>');
    expect(codes).not.toContain('PLACES_ADDED');
  });
});

describe('with headers alone', () => {
  it('groups exploded rows, and numbers repeated elements', () => {
    const rows = [
      { '@no': 1, 'l/s': 'a' },
      { '@no': 2, 'l/s': 'c' },
      { '@no': 1, 'l/s': 'b' },
    ];
    expect(rebuilt(rows, { names: 'path', explode: 'l', record: 'o' }).xml).toBe(
      '<root><o no="1"><l><s>a</s></l><l><s>b</s></l></o><o no="2"><l><s>c</s></l></o></root>',
    );
    expect(rebuilt([{ 'i[1]/@n': 'a', 'i[2]/@n': 'b' }], { names: 'path' }).xml).toBe(
      '<root><record><i n="a"/><i n="b"/></record></root>',
    );
  });

  it.each([
    ['i/@n,i/q,i/@n,i/q', '<i n="1"><q>2</q></i><i n="3"><q>4</q></i>'],
    ['a/i/n,a/i/q,a/i/n,a/i/q', '<a><i><n>1</n><q>2</q></i><i><n>3</n><q>4</q></i></a>'],
    ['o/@n,o/l,o/l,o/@n', '<o n="1"><l>2</l><l>3</l></o><o n="4"/>'],
    ['v,v/@u,v,v/@u', '<v u="2">1</v><v u="4">3</v>'],
    ['i/@n,x,i/@n,x', '<i n="1"/><x>2</x><i n="3"/><x>4</x>'],
    ['a/i[1]/@n,a/i[2]/@n,b/c,b/c', '<a><i n="1"/><i n="2"/></a><b><c>3</c><c>4</c></b>'],
  ])('repeats the elements of %s', async (header, inside) => {
    expect(await streamed(sheet('t', header, '1,2,3,4'), { names: 'path' })).toMatchObject({
      xml: `<root><record>${inside}</record></root>`,
      codes: [],
    });
  });

  it('nests objects, and repeats an element for each in a list', async () => {
    const rows = [
      { '@id': 1, to: { 'a.b': 'x', fee: { '@in': 'EUR', '#text': 2 } }, l: [{ s: 1 }, { s: 2 }] },
      { '@id': 2, to: null, l: { s: [3, 4] } },
    ];
    const xml =
      '<root><record id="1"><to><a.b>x</a.b><fee in="EUR">2</fee></to><l><s>1</s></l><l><s>2</s></l></record>' +
      '<record id="2"><l><s>3</s><s>4</s></l></record></root>';
    expect(rebuilt(rows)).toMatchObject({ xml, codes: [] });
    expect((await streamed(rows.values())).xml).toBe(xml);
    const endless = { a: {} };
    endless.a = endless;
    expect(failure(() => rebuilt([endless])).message).toMatch(/nested over 100 deep/);
  });

  it("reads a spreadsheet's booleans in the columns named, and points out others", () => {
    const rows = [
      { a: 'WAHR', b: 'VRAI', c: 'SAND' },
      { a: 'FALSCH', b: 'FAUX', c: 'CLAY' },
    ];
    const { xml, notices } = rebuilt(rows, { boolean: 'a' });
    expect(xml.match(/(?<=<a>)\w+/g)).toEqual(['true', 'false']);
    expect(notices).toMatchObject([{ code: 'BOOLEANS_UNREAD', items: [{ name: 'b' }] }]);
  });

  it('writes CDATA where it is asked for, or where the original had it', () => {
    const section = '<t><![CDATA[a]]]]><![CDATA[>b]]></t>';
    expect(rebuilt([{ t: 'a]]>b' }], { cdata: 't' }).xml).toContain(section);
    const like = '<r><i><t><![CDATA[x]]></t></i><i><t>y</t></i></r>';
    expect(rebuilt([{ t: 'a]]>b' }], { like, records: 'i' }).xml).toContain(section);
  });
});

describe('what would change in silence', () => {
  const row = (...cells: string[]) => `<r>${cells.map((it) => `<c>${it}</c>`).join('')}</r>`;
  const head = row('crate', 'kilos', 'dock');
  const body = row('pears', '14', 'A') + row('figs', '9', 'B') + row('limes', '22', 'A');

  it('keeps the place of a cleared cell in a linked grid', () => {
    const linked = xmlToTables(`<book>${head}${body}</book>`);
    const { rows } = linked.tables.find(({ columns }) =>
      columns.some(({ name }) => name === 'kilos'),
    )!;
    Object.assign(rows[1], { kilos: null });
    expect(rebuilt(linked).xml).toContain('<r><c>figs</c><c/><c>B</c></r>');
  });

  it('adds no cell where a span covers the place', () => {
    const spans = '<r><c rowspan="2">plums</c><c colspan="2">3</c></r>' + row('4', 'C');
    const xml = `<table>${head.replaceAll('c>', 'th>')}${body}${spans}</table>`
      .replace(/(?<=<\/?)r\b/g, 'tr')
      .replace(/(?<=<\/?)c\b/g, 'td');
    const linked = xmlToTables(xml);
    expect(linked.mapping.detected.grids).toHaveLength(1);
    expect(rebuilt(linked).xml).toBe(xml);
  });

  it('points out a row of units, but no placeholder', async () => {
    const codesOf = async (first: string) =>
      (await streamed(sheet('t', 'site,mass,day', first, 'a,2.5,2025-01-01', 'b,4,2025-01-02')))
        .codes;
    expect(await codesOf(',kg,yyyy-mm-dd')).toEqual(['UNITS_ROW']);
    expect(await codesOf('c,N/A,2025-01-03')).toEqual([]);
  });

  it('says that a mapping cannot restore nil', () => {
    const xml = `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><i><a>1</a><b xsi:nil="true"/></i><i><a>2</a><b>3</b></i></r>`;
    const table = xmlToTable(xml);
    expect(rebuilt(table, { mapping: xmlToMapping(xml) }).notices).toMatchObject([
      { code: 'NILS_UNKNOWN', items: [{ name: 'b' }] },
    ]);
    expect(rebuilt(table, { like: xml })).toMatchObject({ xml, codes: [] });
  });

  it('restores the zeros of numbers that a table holds as values, or says that it cannot', () => {
    const of = (...values: string[]) =>
      `<r>${values.map((it) => `<i><v>${it}</v></i>`).join('')}</r>`;
    const back = (xml: string, given: object) => rebuilt(xmlToTable(xml, { records: 'i' }), given);
    const regular = of('551.50', '-9999', '552.00', '551.49');
    expect(back(regular, { like: regular, records: 'i' })).toMatchObject({
      xml: regular,
      codes: [],
    });
    const mapping = xmlToMapping(regular, { records: 'i' });
    expect(back(regular, { mapping }).codes).toEqual(['DECIMALS_UNKNOWN']);
    const varied = of('1.50', '2.5', '3.125');
    expect(back(varied, { like: varied, records: 'i' }).codes).toEqual(['DECIMALS_UNKNOWN']);
  });

  it("updates a sheet's count of rows, and says that its formulas are not", () => {
    const sum = body.replaceAll('<c>A', '<c Formula="=1">A');
    const like = `<book ExpandedRowCount="4">${head}${sum}</book>`;
    const table = xmlToTable(like);
    expect(rebuilt(table, { like })).toMatchObject({ xml: like, codes: [] });
    const { xml, codes } = rebuilt([...table.rows, { crate: 'kiwis', kilos: 1 }], { like });
    expect(xml).toContain('ExpandedRowCount="5"');
    expect(codes).toEqual(expect.arrayContaining(['ROW_COUNTS_UPDATED', 'GRID_NOT_UPDATED']));
  });

  it('puts a key after its value as the original has it, or says that it is put first', () => {
    const item = '<i><p><v>1</v><k>a</k></p><p><v>2</v><k>b</k></p></i>';
    const like = `<r>${item}${item}</r>`;
    const linked = xmlToTables(like, { fieldNames: 'k', fieldValues: 'v' });
    expect(rebuilt(linked, { like })).toMatchObject({ xml: like, codes: [] });
    expect(rebuilt(linked).codes).toEqual(['KEYS_PUT_FIRST']);
  });

  it("points out an original's placeholders and split texts", async () => {
    const like = '<r><i><a>1</a><b>N/A</b><c>S M</c></i><i><a>2</a><b>x</b><c>L</c></i></r>';
    const { codes } = await streamed(sheet('t', 'a,b,c', '1,,S|M', '2,x,L'), { like });
    expect(codes).toEqual(
      expect.arrayContaining(['PLACEHOLDERS_NOT_RESTORED', 'SPLIT_NOT_UNDONE']),
    );
  });

  it('finds the list on which a tidy table was exploded', () => {
    const order = (no: number) =>
      `<o no="${no}"><to><name>T${no}</name><town>L${no}</town></to><i><name>a${no}</name><n>1</n></i><i><name>b</name><n>${no}</n></i><tag>x</tag><tag>y${no}</tag></o>`;
    const like = `<r>${order(1)}${order(2)}</r>`;
    const table = xmlToTable(like, { records: 'o', tidy: true, explode: 'i' });
    expect(rebuilt(table, { like, records: 'o' }).xml).toBe(like);
  });

  it('restores placeholders from the original, or says that they are not', () => {
    const xml = '<r><i><a>1</a><b>N/A</b></i><i><a>2</a><b>3</b></i></r>';
    const mapping = xmlToMapping(xml, { null: 'N/A' });
    const table = xmlToTable(xml, { mapping });
    expect(rebuilt(table, { mapping }).codes).toContain('PLACEHOLDERS_NOT_RESTORED');
    for (const given of [{ mapping }, { null: 'N/A' }])
      expect(rebuilt(table, { ...given, like: xml })).toMatchObject({ xml, codes: [] });
  });

  it('compares decimals by value, with every digit', () => {
    const key = (text: string) =>
      comparable(text, { name: 'a', path: 'a', type: 'decimal', listDepth: 0 });
    expect(['1.50', '+01.5', '-0.00', '100'].map(key)).toEqual(['1.5', '1.5', '0', '100']);
    expect(key('0.10000000000000000001')).not.toBe(key('0.1'));
  });
});
