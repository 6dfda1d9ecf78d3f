import { xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, OPTIONAL, parent, schema } from '../../core/test/xsd/schemas.js';
import { comparable } from '../src/cells/spelling.js';
import { failure, rebuilt } from './support.js';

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

  it('lists what is required and missing', () => {
    const rows = [
      { fee: 1, day: '2025-03-01', sum: 1 },
      { day: '2025-03-01', sum: 1 },
    ];
    const { hint } = failure(() => rebuilt(rows, { xsd, records: 'item' }));
    expect(hint).toMatch(/^id is required.*set.*\nIn row 2, fee is blank/);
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

  it('says that placeholders are not restored', () => {
    const xml = '<r><i><a>1</a><b>N/A</b></i><i><a>2</a><b>3</b></i></r>';
    const mapping = xmlToMapping(xml, { null: 'N/A' });
    const table = xmlToTable(xml, { mapping });
    for (const given of [{ mapping }, { mapping, like: xml }])
      expect(rebuilt(table, given).codes).toContain('PLACEHOLDERS_NOT_RESTORED');
  });

  it('compares decimals by value, with every digit', () => {
    const key = (text: string) =>
      comparable(text, { name: 'a', path: 'a', type: 'decimal', listDepth: 0 });
    expect(['1.50', '+01.5', '-0.00', '100'].map(key)).toEqual(['1.5', '1.5', '0', '100']);
    expect(key('0.10000000000000000001')).not.toBe(key('0.1'));
  });
});
