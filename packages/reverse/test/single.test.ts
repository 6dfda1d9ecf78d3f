import { xmlToMapping, xmlToTable } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { failure, rebuilt, sheet, streamed } from './support.js';

const line = (sku: string, qty?: number) =>
  `<line><sku>${sku}</sku>${qty ? `<qty>${qty}</qty>` : ''}</line>`;
const order = (id: number, who: string, ...lines: string[]) =>
  `<order id="${id}"><who>${who}</who>${lines.join('')}</order>`;
const shop = (...orders: string[]) => `<shop>${orders.join('')}</shop>`;
const [ANN, BO] = [order(1, 'Ann', line('a', 2), line('b')), order(2, 'Bo', line('c', 1))];
const SHOP = shop(ANN, BO);
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe.each(['mapping', 'like'])('one table with %s', (way) => {
  const from = (xml: string, options = {}) =>
    way === 'like'
      ? { like: xml, ...options, context: undefined }
      : { mapping: xmlToMapping(xml, options) };

  it.each([
    [SHOP, {}],
    [SHOP, { records: 'order', explode: 'line' }],
    [SHOP, { records: 'line', context: true }],
    [SHOP, { names: 'snake' }],
    [SHOP, { names: 'path' }],
    [
      '<r><a><g><v>1</v><v>2</v></g><g><v>3</v></g></a><a><g><v>4</v></g></a></r>',
      { records: 'a' },
    ],
    [
      '<r><a n="1"><g k="x"><v>1</v><v>2</v></g><g k="y"><v>3</v></g></a><a n="2"/></r>',
      { records: 'a', explode: 'g/v' },
    ],
    [
      '<r xmlns="urn:d" xmlns:p="urn:p" v="1"><a p:x="1"><p:b>x</p:b></a><a><c xmlns="">y</c></a></r>',
      {},
    ],
    [
      '<r><a><f name="x y">1</f><f name="z">2</f></a><a><f name="x y">3</f><f name="z">4</f></a></r>',
      {},
    ],
    [
      '<r><a><t k="x" v="1"/></a><a><t k="y" v="2"/></a></r>',
      { records: 'a', fieldNames: 'k', fieldValues: 'v' },
    ],
    ['<r><a><p>x <b>y</b></p></a><a><p>1 &lt; 2</p></a></r>', { records: 'a', nested: 'xml' }],
    ['<r><a n="1"/><b n="2"/><a n="3"/></r>', { records: ['a', 'b'] }],
    ['<r><a><b>1</b><c>2</c></a></r>', { records: 'r' }],
  ])('restores case %#', (xml, options) => {
    const { xml: back, notices } = rebuilt(xmlToTable(xml, options), from(xml, options));
    expect(back).toBe(xml);
    expect(notices.filter(({ kind }) => kind !== 'info')).toEqual([]);
  });

  it('reads lists as CSV holds them, whatever the order of the columns', async () => {
    const table = sheet('t', 'line.qty,line.sku,id,who', '|3,x\\||C:\\y,9,Di');
    expect((await streamed(table, from(SHOP))).xml).toBe(
      shop(order(9, 'Di', line('x|'), line('C:\\y', 3))),
    );
  });

  it('says when lists do not line up, a column is gone or a value is of another type', async () => {
    const { notices } = await streamed(sheet('t', 'id,line.sku,line.qty', 'x,a|b,1'), from(SHOP));
    const said = Object.fromEntries(notices.map(({ code, message }) => [code, message]));
    expect(said.COLUMNS_ABSENT).toContain('who');
    expect(said.LISTS_UNEVEN).toContain('line.qty (row 2)');
    expect(said.VALUES_UNLIKE_TYPE).toContain('id ("x" in row 2)');
  });

  it('takes the right sheet, headers in another case, and values as a data frame spells them', async () => {
    const xml = '<r><a><n>1</n><d>2024-02-29</d><p>1.50</p></a><a><n>2</n></a></r>';
    const tables = [
      sheet('notes', 'x'),
      sheet('t', 'N,D,P', '1.0,2024-02-29 00:00:00,1.5', ' 2,,'),
    ];
    expect(await streamed(tables, from(xml))).toMatchObject({ xml, codes: ['TABLES_SKIPPED'] });
  });

  it('refuses a column that it does not know, with a suggestion that works', () => {
    const rows = [{ id: 1, woh: 'Di' }];
    const error = failure(() => rebuilt(rows, from(SHOP)));
    expect(error).toMatchObject({
      code: 'UNKNOWN_COLUMN',
      remedies: [{ set: { rename: { woh: 'who' } } }, { set: { exclude: 'woh' } }],
    });
    expect(rebuilt(rows, { ...from(SHOP), rename: { woh: 'who' } }).xml).toBe(shop(order(1, 'Di')));
  });

  it.each([
    { records: 'order', explode: 'line' },
    { records: 'line', context: true },
  ])('brings sorted rows together again, from %j', (options) => {
    const [a, b, c] = xmlToTable(SHOP, options).rows;
    const { xml, codes } = rebuilt([a, c, b], from(SHOP, options));
    expect(xml).toBe(SHOP);
    expect(codes).toContain('ROWS_REGROUPED');
  });

  it('refuses rows that disagree about an element that occurs once', () => {
    const xml = '<r v="1"><a>x</a><a>y</a></r>';
    const options = from(xml, { records: 'a', context: true });
    const rows = (...values: unknown[]) => values.map((v) => ({ 'r.v': v, a: 'x' }));
    expect(rebuilt(rows(2, null), options).xml).toBe('<r v="2"><a>x</a><a>x</a></r>');
    expect(failure(() => rebuilt(rows(1, 2), options)).message).toBe(
      'Row 2 has "2" in the column "r.v", where other rows have "1".',
    );
  });

  it('keeps kinds of record in their order, and refuses an unknown one', () => {
    const options = from('<r><a n="1"/><a n="2"/><b n="3"/></r>', { records: ['a', 'b'] });
    const rows = (...tags: string[]) => tags.map((_record, n) => ({ _record, n }));
    expect(rebuilt(rows('b', 'a'), options).xml).toBe('<r><a n="1"/><b n="0"/></r>');
    expect(failure(() => rebuilt(rows('a', 'c'), options)).message).toMatch(/^Row 2 has "c"/);
  });

  it('puts the children of a record of prose back in its text', () => {
    const xml = '<r><p>One <b>two</b> three</p><p>Four</p></r>';
    const options = { records: 'p' };
    expect(rebuilt(xmlToTable(xml, options), from(xml, options))).toMatchObject({
      xml,
      codes: ['MARKUP_GUESSED'],
    });
  });
});

describe('a mapping', () => {
  it('says what it cannot give back', () => {
    const xml = '<r><head>x</head><a>1</a><a>2</a></r>';
    expect(rebuilt(xmlToTable(xml), { mapping: xmlToMapping(xml) })).toMatchObject({
      xml: '<r><a>1</a><a>2</a></r>',
      notices: [{ kind: 'left-out', items: [{ name: 'head' }] }],
    });
  });

  it('undoes the spelling that its options gave', async () => {
    const xml = '<r><a><n>1,5</n><b>true</b></a><a><n>2,25</n></a></r>';
    const mapping = xmlToMapping(xml, { decimal: ',', missing: 'NA' });
    const back = await streamed(sheet('t', 'n,b', '1.5,true', '2.25,NA'), { mapping });
    expect(back).toMatchObject({ xml, codes: ['FILLERS_READ'] });
    const plain = { mapping: xmlToMapping(xml) };
    expect((await streamed(sheet('t', 'b', 'TRUE'), plain)).xml).toBe('<r><a><b>true</b></a></r>');
  });

  it.each([
    ['"x"', '"\\u0001"'],
    ['"@n"', '"@xmlns"'],
  ])('is refused with %s changed to %s', (old, text) => {
    const mapping = JSON.stringify(xmlToMapping('<r v="x"><a n="1"/><a n="2"/></r>')).replace(
      old,
      text,
    );
    expect(failure(() => rebuilt([{ n: 1 }], { mapping })).code).toBe('INVALID_MAPPING');
  });

  it('puts a root around records that were roots', () => {
    const mapping = xmlToMapping('<a><b>1</b></a>', { records: 'a' });
    expect(rebuilt([{ b: 1 }, { b: 2 }], { mapping })).toMatchObject({
      xml: '<root><a><b>1</b></a><a><b>2</b></a></root>',
      codes: ['ROOTS_WRAPPED'],
    });
  });
});

describe('the original', () => {
  it('supplies all that lies outside the records', () => {
    const around = (rows: string) =>
      `<!DOCTYPE r SYSTEM "r.dtd">\n<?style a?>\n<r v="1"><!-- top --><h>a <i>b</i></h>${rows}<sum> 3 </sum></r>\n<!-- end -->`;
    const like = around('<a>1</a><!-- gone --><a>2</a>');
    expect(rebuilt([{ a: 7 }], { like })).toMatchObject({
      xml: around('<a>7</a>'),
      codes: [
        'ORIGINAL_READ_AS',
        'COMMENTS_NOT_RESTORED',
        'RECORDS_CHANGED',
        'TOTALS_STALE',
        'RECORD_COUNT_CHANGED',
      ],
    });
  });

  it('shows what a blank cell must have been', () => {
    const record = (inner: string) => `<a xml:space="preserve">${inner}</a>`;
    const like = `<r ${XSI}>${record('<n>1</n><d>2</d><e>x</e>')}${record('<n/><d xsi:nil="true"/><e/>')}</r>`;
    expect(rebuilt([{ n: 1, d: 2, e: 'x' }, { n: null }], { like })).toMatchObject({
      xml: like,
      codes: [],
    });
  });

  it('shows the order of named fields, and those that are always there', () => {
    const record = (...fields: string[]) =>
      `<a>${fields.map((it) => `<f name="${it}">1</f>`).join('')}</a>`;
    const like = `<r>${record('x', 'z')}${record('x', 'y', 'z')}</r>`;
    expect(rebuilt(xmlToTable(like), { like }).xml).toBe(like);
    const empty = `<r>${record('x', 'y')}<a><f name="x">1</f><f name="y"/></a></r>`;
    expect(rebuilt(xmlToTable(empty), { like: empty }).xml).toBe(empty);
  });

  it('notices empty cells that a spreadsheet dropped', async () => {
    const like = '<r><a n="1"><b/></a><a n="2"/><a n="3"><b>x</b></a></r>';
    expect((await streamed(sheet('t', 'n,b', '1,""', '2,', '3,x'), { like })).xml).toBe(like);
    expect((await streamed(sheet('t', 'n,b', '1,', '2,', '3,x'), { like })).codes).toEqual([
      'EMPTIES_GONE',
    ]);
  });

  it.each([{ records: 'line' }, { records: 'line', context: true }, { names: 'leaf' }])(
    'is read as the headers suggest, for %j',
    (options) => {
      const back = rebuilt(xmlToTable(SHOP, { records: 'order', ...options }), { like: SHOP });
      expect(back).toMatchObject({ xml: SHOP, codes: ['ORIGINAL_READ_AS'] });
    },
  );

  it('keeps its decimal commas, however the table has them', () => {
    const like = '<r><a><n>1,50</n></a><a><n>22,25</n></a></r>';
    for (const options of [{}, { decimal: ',' }]) {
      expect(rebuilt(xmlToTable(like, options), { like })).toMatchObject({ xml: like, codes: [] });
    }
  });

  it('notices rows that look exploded', () => {
    const table = xmlToTable(SHOP, { records: 'order', explode: 'line' });
    expect(rebuilt(table, { like: SHOP }).codes).toContain('ROWS_LOOK_EXPLODED');
  });

  describe('with context', () => {
    const edited = (like: string, ...lines: string[]) =>
      streamed(sheet('t', 'order.id,order.who,sku,qty', ...lines), { like, records: 'line' });
    const TOTALLED = SHOP.replaceAll('</order>', '<sum>9</sum></order>');

    it('takes new, edited and deleted ancestors', async () => {
      const { xml, codes } = await edited(SHOP, '2,Bob,c,1', '3,Cy,d,');
      expect(xml).toBe(shop(order(2, 'Bob', line('c', 1)), order(3, 'Cy', line('d'))));
      expect(codes).toContain('ANCESTORS_REMOVED');
    });

    it('keeps what the table never showed of an edited or emptied ancestor', async () => {
      const { xml, codes } = await edited(TOTALLED, '1,Anne,a,2', '1,Anne,b,');
      expect(xml).toBe(TOTALLED.replace('Ann', 'Anne').replace(line('c', 1), ''));
      expect(codes).toEqual(expect.arrayContaining(['ANCESTORS_EDITED', 'ANCESTORS_EMPTIED']));
    });

    it('does not take a new ancestor for a deleted one', async () => {
      const { xml } = await edited(TOTALLED, '1,Ann,a,2', '1,Ann,b,', '3,Cy,d,');
      expect(xml).toContain(order(3, 'Cy', line('d')));
    });

    it('finds the ancestor of a new row by the cells that it has', async () => {
      const { xml } = await edited(SHOP, '1,Ann,a,2', '1,Ann,b,', '2,Bo,c,1', '1,,n,');
      expect(xml).toBe(SHOP.replace(line('b'), line('b') + line('n')));
    });
  });
});
