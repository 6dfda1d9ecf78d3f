import { xmlToMapping, xmlToTable, xmlToTables } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { failure, rebuilt } from './support.js';

const tx = (amount: number) => `<tx><sum>${amount}</sum><tag>a</tag><tag>b</tag></tx>`;
const bank = (first: string, second: string) =>
  `<bank on="Monday"><!--two--><account id="A">${first}</account><account id="B">${second}</account><end/></bank>`;
const BANK = bank(tx(1) + tx(2), tx(3));

describe('the tables of records', () => {
  it('get their ancestors once each, and a notice of what those lack', () => {
    const { xml, notices } = rebuilt(xmlToTables(BANK, { records: 'tx' }));
    expect(xml).toBe(`<bank><account>${tx(1)}${tx(2)}${tx(3)}</account></bank>`);
    expect(notices).toMatchObject([
      { code: 'ANCESTORS_NOT_RESTORED', remedies: [{ option: 'like' }] },
    ]);
  });

  it('share their common ancestors, and take a new row among its own kind', () => {
    const linked = xmlToTables('<r><x><a>1</a><a>2</a></x><y><b>3</b></y></r>', {
      records: ['a', 'b'],
    });
    linked.tables[0].rows.push({ a: 9 });
    expect(rebuilt(linked).xml).toBe('<r><x><a>1</a><a>2</a><a>9</a></x><y><b>3</b></y></r>');
  });

  it('go back to their own parents in the original, however they are edited and sorted', () => {
    const linked = xmlToTables(BANK, { records: 'tx' });
    const { rows } = linked.tables[0];
    rows[2].sum = 7;
    rows.reverse().push({ _id: 1.5, sum: 8 });
    const expected = bank(`${tx(1)}<tx><sum>8</sum></tx>${tx(2)}`, tx(7));
    expect(rebuilt(linked, { like: BANK })).toMatchObject({ xml: expected, codes: [] });
    expect(rebuilt({ tables: linked.tables }, { like: BANK, records: 'tx' }).xml).toBe(expected);
  });

  it.each([null, 4.5, 99])('refuse a new row whose _id of %s leaves its parent open', (_id) => {
    const linked = xmlToTables(BANK, { records: 'tx' });
    linked.tables[0].rows.push({ _id, sum: 8 });
    expect(failure(() => rebuilt(linked, { like: BANK })).message).toMatch(
      /^Row 4 .* more than one/,
    );
  });
});

describe('an original, with the options that made the tables', () => {
  const TAGS =
    '<r><n><t><k>a b</k><v>1</v></t><t><k>c</k><v/></t></n><n><t><k>c</k><v>x</v></t></n></r>';

  it.each([
    [{ fieldNames: 'k', fieldValues: 'v' }, TAGS],
    [{ fieldNames: 'k', records: 'n' }, TAGS],
    [{ empty: 'E', missing: 'M' }, TAGS],
    [{ missing: '-1' }, TAGS],
    [{ limit: 1, records: 'n' }, TAGS.replace(/<\/n>.*/, '</n></r>')],
    [{ limit: 1 }, undefined],
  ])('stands in for the mapping of %j', (options, expected) => {
    const linked = xmlToTables(TAGS, options);
    const { xml } = rebuilt({ tables: linked.tables }, { ...options, like: TAGS });
    expect(xml).toBe(expected ?? rebuilt(linked).xml);
  });

  it('does not make absent fields empty where one text stood for both', () => {
    const like = '<r><n><a>1</a><b>x</b></n><n><a>2</a></n></r>';
    const { tables } = xmlToTables(like, { empty: 'E' });
    expect(rebuilt({ tables }, { like, empty: 'E' })).toMatchObject({
      xml: like,
      codes: ['FILLERS_READ'],
    });
  });
});

it('takes nothing from one path of the original for a table whose rows lie at several', () => {
  const like =
    '<r><b><c id="">1</c><c id="">2</c><b><c>3</c><c>4</c></b></b><b><c id="">5</c></b></r>';
  expect(rebuilt(xmlToTables(like), { like }).xml).toBe(like);
});

it('says when a number that stood for absent fields is written', () => {
  const linked = xmlToTables('<r><n><a>1</a><b>5</b></n><n><a>2</a></n></r>', { missing: '-1' });
  expect(rebuilt(linked).codes).toEqual(['FILLERS_KEPT']);
});

describe('a column that the mapping left out', () => {
  const XML = '<r><n><a>1</a><b>x</b></n><n><a>2</a><b/></n></r>';
  const WITHOUT = '<r><n><a>1</a></n><n><a>2</a></n></r>';

  it('is named in a notice', () => {
    const mapping = xmlToMapping(XML, { exclude: 'b' });
    const expected = { xml: WITHOUT, codes: ['COLUMNS_ABSENT'] };
    expect(rebuilt(xmlToTables(XML, { exclude: 'b' }))).toMatchObject(expected);
    expect(rebuilt(xmlToTable(XML, { mapping }), { mapping })).toMatchObject(expected);
    expect(rebuilt(xmlToTable(XML, { mapping }), { mapping, like: XML })).toMatchObject(expected);
  });

  it('is written if the table brings it', () => {
    const mapping = xmlToMapping(XML, { exclude: 'b' });
    expect(rebuilt(xmlToTable(XML), { mapping, like: XML })).toMatchObject({ xml: XML, codes: [] });
  });
});
