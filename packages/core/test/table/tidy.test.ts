import { describe, expect, it } from 'vitest';
import { mergeMappings, parseMapping, streamRows, xmlToMapping, xmlToTable } from '@xmltab/core';
import { failure, records } from './support.js';

const tidy = (xml, options = {}) => xmlToTable(xml, { tidy: true, ...options });
const rows = (contents, options = {}) =>
  tidy(records(...contents), { records: 'p', ...options }).rows;
const codes = ({ notices }) => notices.map(({ code }) => code);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');

/** A document for each step, which that step changes. */
const BY_STEP = {
  rows: '<r><w><t><a>1</a><b>2</b></t></w><w><t><a>3</a><b>4</b></t></w></r>',
  pairs: records(
    '<m of="hue" is="red"/><m of="size" is="9"/>',
    '<m of="hue" is="tan"/><m of="size" is="7"/>',
  ),
  explode: `<r>${times(3, (at) => `<sale><no>${at}</no><by>x${at}</by><on>y${at}</on>${times(2, (item) => `<leg><a>a${at}${item}</a><b>${10 * at + item}</b><c>c${item}${at}</c></leg>`)}</sale>`)}</r>`,
  context: '<r><no>7</no><p><a>1</a><b>x</b></p><p><a>2</a><b>y</b></p><sum>3</sum></r>',
  variants: records(
    '<n>1</n><Cat><id>c</id><age>2</age></Cat>',
    '<n>2</n><Dog><id>d</id><age>5</age></Dog>',
  ),
  markup: records(
    '<a>1</a><t><div>One <b>two</b></div><div>Three</div></t>',
    '<a>2</a><t><div>Four</div></t>',
  ),
  flags: records('<a>1</a><lit/>', '<a>2</a>'),
  dates: records('<a>1</a><dueDate>20310115</dueDate>', '<a>2</a><dueDate>20310228</dueDate>'),
  repeats: records('<a>1</a><k>x</k><k>x</k>', '<a>2</a><k>y</k><k>y</k>'),
  fold: records(
    '<a><s f="n">1</s></a><b><s f="n">x</s></b>',
    '<a><s f="n">2</s></a><b><s f="n">y</s></b>',
  ),
  blanks: records('<a>1</a><b/>', '<a>2</a><b/>'),
  names: records('<a value="1"/><b value="x"/>', '<a value="2"/><b value="y"/>'),
};

describe.each(Object.entries(BY_STEP))('the step %s', (step, xml) => {
  const tableOf = ({ columns, rows }) => ({ columns, rows });

  it('says what it did, with a hint that turns it off', () => {
    const done = tidy(xml);
    const skipped = tidy(xml, { tidySkip: step });
    expect(tableOf(skipped)).not.toEqual(tableOf(done));
    const own = done.notices.find(({ code }) => code === `TIDY_${step.toUpperCase()}`);
    expect(own?.remedies).toEqual([{ set: { tidySkip: [step] } }]);
    expect(codes(skipped)).not.toContain(own.code);
  });

  it('is offered by a plain run', () => {
    const offer = xmlToTable(xml).notices.find(({ code }) => code === 'TIDY_AVAILABLE');
    expect(offer?.remedies).toEqual([{ set: { tidy: true } }]);
  });

  it('is kept by a mapping, also a merged one', () => {
    const mapping = parseMapping(JSON.stringify(xmlToMapping(xml, { tidy: true })));
    expect(mapping.version).toBe(2);
    for (const each of [mapping, mergeMappings([mapping, mapping])]) {
      const mapped = xmlToTable(xml, { mapping: each });
      expect(tableOf(mapped)).toEqual(tableOf(tidy(xml)));
      expect(codes(mapped)).not.toContain('VALUES_NOT_MAPPED');
    }
  });
});

describe('pairs', () => {
  it('become columns whatever the key is called, and under typed tags', () => {
    expect(tidy(BY_STEP.pairs).rows).toEqual([
      { hue: 'red', size: 9 },
      { hue: 'tan', size: 7 },
    ]);
    const typed = [
      '<s name="a">x</s><s name="b">y</s><i name="c">1</i>',
      '<s name="a">z</s><i name="c">2</i>',
    ];
    expect(rows(typed)).toEqual([
      { a: 'x', b: 'y', c: 1 },
      { a: 'z', b: null, c: 2 },
    ]);
  });

  it('may repeat now and then', () => {
    const pair = (name, value) => `<f name="${name}">${value}</f>`;
    const [first] = rows([
      pair('a', 'x') + pair('a', 'y') + pair('b', 1),
      pair('a', 'z') + pair('b', 2),
      pair('a', 'w') + pair('b', 3),
    ]);
    expect(first).toEqual({ a: ['x', 'y'], b: 1 });
  });

  it('give the translation with no language the name of its element', () => {
    const name = (own, french) => `<id>${own}</id><t>${own}</t><t xml:lang="fr">${french}</t>`;
    expect(rows([name('oak', 'chêne'), name('elm', 'orme')])[1]).toEqual({
      id: 'elm',
      t: 'elm',
      fr: 'orme',
    });
  });

  it.each([
    ['a lone element', ['<o name="x">1</o>', '<o name="y">2</o>'], ['o', 'o.name']],
    [
      'keys that never come back',
      [0, 1, 2].map((row) => times(60, (at) => `<f name="k${row}_${at}">v</f>`)),
      ['f', 'f.name'],
    ],
    [
      'the lines of an order',
      ['<l sku="A" qty="2"/><l sku="B" qty="1"/>', '<l sku="A" qty="1"/><l sku="B" qty="2"/>'],
      ['l.sku', 'l.qty'],
    ],
    [
      'a key that respells its value',
      ['<c name="old-oak">Old oak</c><c name="elm">Elm</c>', '<c name="elm">Elm</c>'],
      ['c', 'c.name'],
    ],
  ])('are not %s', (_, contents, names) => {
    const found = Object.keys(rows(contents, { tidySkip: ['explode', 'names'] })[0]);
    expect(found).toEqual(names);
  });

  it('on an ancestor go on its rows', () => {
    const group = (ref) =>
      `<g><f name="ref" value="${ref}"/><f name="desk" value="d${ref}"/><p a="1"/><p a="2"/></g>`;
    expect(tidy(`<r>${group('A')}${group('B')}</r>`, { records: 'p' }).rows[2]).toEqual({
      a: 1,
      'g.ref': 'B',
      'g.desk': 'dB',
    });
  });
});

describe('a list', () => {
  it('that holds most values gets the rows', () => {
    const table = tidy(BY_STEP.explode);
    expect(table.rows).toHaveLength(6);
    expect(table.rows[3]).toEqual({ no: 1, by: 'x1', on: 'y1', a: 'a11', b: 11, c: 'c11' });
  });

  it('gets the rows from every section that has it', () => {
    const half = (tag) =>
      `<${tag}>${times(2, (at) => `<turn a="${tag}${at}" b="1" c="2" d="3"/>`)}</${tag}>`;
    const round = (no) => `<round no="${no}" at="x${no}">${half('home')}${half('away')}</round>`;
    const { rows } = tidy(`<r>${times(12, round)}</r>`);
    expect(rows).toHaveLength(48);
    expect(rows[6]).toMatchObject({ a: 'away0', 'round.no': 1 });
  });

  it('stays a list in a subject that has many', () => {
    const lists = ['a', 'b', 'c', 'd']
      .map((tag) => times(2, (at) => `<${tag} x="${tag}${at}" y="${at}"/>`))
      .join('');
    expect(rows([lists, lists], { tidySkip: 'pairs' })).toHaveLength(2);
  });
});

describe('the values around the records', () => {
  it('go on each row, after its own, whether they come before or after', () => {
    expect(tidy(BY_STEP.context).rows.map(Object.entries)[0]).toEqual([
      ['a', 1],
      ['b', 'x'],
      ['r.no', 7],
      ['r.sum', 3],
    ]);
  });

  it('stay with their own group', () => {
    const group = (sum) => `<g><p a="1"/><p a="2"/>${sum ? `<sum>${sum}</sum>` : ''}</g>`;
    const table = tidy(`<r>${group(5)}${group()}${group(6)}</r>`, { records: 'p' });
    expect(table.rows.map((row) => row['g.sum'])).toEqual([5, 5, null, null, 6, 6]);
  });

  it('reach rows long past, and a stream says that it could not give them', async () => {
    const xml = `<r>${times(9000, (at) => `<p a="${at}" b="${'x'.repeat(1000)}"/>`)}<endDate>20310115</endDate></r>`;
    const table = tidy(xml);
    expect(new Set(table.rows.map((row) => row['r.endDate']))).toEqual(new Set(['2031-01-15']));
    const stream = streamRows(xml, { tidy: true });
    for await (const batch of stream.batches()) expect(batch.length).toBeGreaterThan(0);
    expect(codes(stream)).toContain('LATE_CONTEXT');
  });
});

describe('alternatives', () => {
  it('share columns beside their tag', () => {
    expect(tidy(BY_STEP.variants).rows).toEqual([
      { n: 1, _record: 'Cat', id: 'c', age: 2 },
      { n: 2, _record: 'Dog', id: 'd', age: 5 },
    ]);
  });

  it('share one column if each is a record with one value', () => {
    expect(tidy('<r><a u="m">1</a><b u="s">2</b></r>', { records: '/r/*' }).rows).toEqual([
      { _record: 'a', u: 'm', value: 1 },
      { _record: 'b', u: 's', value: 2 },
    ]);
  });
});

describe('values', () => {
  it('of XHTML are one cell', () => {
    expect(tidy(BY_STEP.markup).rows[0].t).toBe('<div>One <b>two</b></div><div>Three</div>');
  });

  it('of flags are true or null, and a plain run says what it hides', () => {
    expect(tidy(BY_STEP.flags).rows.map(({ lit }) => lit)).toEqual([true, null]);
    expect(codes(xmlToTable(BY_STEP.flags))).toContain('EMPTY_FLAGS');
  });

  it.each([
    ['paidDate', '20310115', '2031-01-15'],
    ['at', '20310115T093000Z', '2031-01-15T09:30:00Z'],
    ['at', 'Wed, 15 Jan 2031 09:30:00 +0100', '2031-01-15T09:30:00+01:00'],
    ['at', '2031-06-15 08:00:00 +0000', '2031-06-15T08:00:00Z'],
    ['at', '20310115093000.000[-5:EST]', '2031-01-15T09:30:00-05:00'],
    ['serial', '20310115', 20310115],
    ['dateCode', '20310115', 20310115],
    ['paidDate', '20311315', 20311315],
    ['paidDate', '01/02/2031', '01/02/2031'],
  ])('in %s such as %s are %s', (name, text, value) => {
    expect(rows([`<${name}>${text}</${name}>`])[0][name]).toBe(value);
  });
});

describe('names', () => {
  const names = (content) => Object.keys(rows([content])[0]);

  it('lose what tells nothing apart, and stay unique', () => {
    expect(names('<all><code value="1"/><maker><name value="x"/></maker></all>')).toEqual([
      'code',
      'maker.name',
    ]);
    expect(names('<id>1</id><authors><author><id>2</id><n>x</n></author></authors>')).toEqual([
      'id',
      'author.id',
      'author.n',
    ]);
    expect(new Set(names('<a><value>1</value></a><x><a>2</a></x><x2><a>3</a></x2>')).size).toBe(3);
  });

  it('are cut to 40 characters where parts of them suffice', () => {
    const party = (tag) =>
      `<${tag}><Party><Name>x</Name><PostalAddress><AdditionalStreetName>y</AdditionalStreetName><City>z</City></PostalAddress></Party></${tag}>`;
    const found = names(party('AccountingSupplierParty') + party('AccountingCustomerParty'));
    expect(found.filter((name) => name.length > 40)).toEqual([]);
    expect(found.filter((name) => /Supplier.*AdditionalStreetName/.test(name))).toHaveLength(1);
  });
});

describe('a tidy mapping', () => {
  const mappingOf = (xml) => xmlToMapping(xml, { tidy: true });

  it('refuses a repeat that is no longer equal', () => {
    const other = records('<a>1</a><k>x</k><k>y</k>');
    expect(failure(other, { mapping: mappingOf(BY_STEP.repeats) }).code).toBe('TYPE_MISMATCH');
  });

  it.each([
    ['fold', '<a><s f="bold">1</s></a><b><s f="n">x</s></b>'],
    ['blanks', '<a>1</a><b>now</b>'],
  ])('counts a value where %s left no column, and a merge gives it one', (step, content) => {
    const other = records(content, content.replace('1', '2'));
    const mapping = mappingOf(BY_STEP[step]);
    expect(codes(xmlToTable(other, { mapping }))).toContain('VALUES_NOT_MAPPED');
    const merged = mergeMappings([mapping, mappingOf(other)]);
    expect(codes(xmlToTable(other, { mapping: merged }))).not.toContain('VALUES_NOT_MAPPED');
  });
});

describe('hints', () => {
  const remedies = (xml, code) =>
    xmlToTable(xml, { records: 'p' }).notices.find((each) => each.code === code).remedies;

  it('do not offer tidy for a table that it would leave as it is', () => {
    expect(xmlToTable(records('<a>1</a><b>x</b>', '<a>2</a><b>y</b>')).notices).toEqual([]);
  });

  it('name the heaviest list', () => {
    const xml = records(
      times(2, (at) => `<t>${at}</t>`) + times(3, (at) => `<l a="${at}" b="1" c="2"/>`),
    );
    expect(remedies(xml, 'LIST_COLUMNS')[0]).toEqual({ set: { explode: 'l' } });
  });

  it('offer context only where it brings something', () => {
    const context = { set: { context: true } };
    expect(remedies('<r><n>1</n><p>1</p></r>', 'VALUES_OUTSIDE_RECORDS')).toContainEqual(context);
    expect(remedies('<r><p>1</p><n>1</n></r>', 'VALUES_OUTSIDE_RECORDS')).not.toContainEqual(
      context,
    );
    expect(
      remedies('<r><n>1</n><n>2</n><p>1</p></r>', 'VALUES_OUTSIDE_RECORDS'),
    ).not.toContainEqual(context);
  });

  it('refuse a step without tidy, or one that does not exist', () => {
    expect(failure('<r/>', { tidySkip: 'names' }).code).toBe('INVALID_OPTION');
    expect(failure('<r/>', { tidy: true, tidySkip: 'name' }).message).toContain('names');
  });
});
