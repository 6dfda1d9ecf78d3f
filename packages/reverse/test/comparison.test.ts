import { xmlToTable, xmlToTables } from '@xmltab/core';
import { describe, expect, it } from 'vitest';
import { failure, rebuilt, sheet, streamed } from './support.js';

/** A document with a `p` for each line of cells, where `|` parts the items of a list. */
function documentOf([header, ...lines]: string[], head = ''): string {
  const names = header.split(',');
  const fieldsOf = (cell: string, at: number) =>
    cell
      ? cell
          .split('|')
          .map((text) => `<${names[at]}>${text}</${names[at]}>`)
          .join('')
      : '';
  return `<r>${head}${lines.map((line) => `<p>${line.split(',').map(fieldsOf).join('')}</p>`).join('')}</r>`;
}

/** The messages by their code, for a table whose lines were `before` and are `after`. */
async function compared(before: string[], after: string[], head = '') {
  const { xml, notices } = await streamed(sheet('t', before[0], ...after), {
    like: documentOf(before, head),
    records: 'p',
  });
  const warnings = notices.filter(({ kind }) => kind !== 'info').map(({ code }) => code);
  return {
    xml,
    warnings,
    said: Object.fromEntries(notices.map(({ code, message }) => [code, message])),
  };
}

describe('the summary', () => {
  const STOCK = ['id,name,qty,state', '1,nut,5,ok', '2,bolt,7,ok', '3,pin,9,ok', '4,cog,2,ok'];

  it('counts what was added, removed and changed, in a sorted table too', async () => {
    const { said, warnings } = await compared(STOCK, [
      '9,rod,1,ok',
      '4,cog,2,ok',
      '3,peg,8,ok',
      '1,nut,6,ok',
    ]);
    expect(said).toEqual({
      RECORDS_CHANGED: 'Records against the original: 1 added, 1 removed, 2 changed.',
      COLUMNS_CHANGED: 'The changes are in name, qty (2).',
    });
    expect(warnings).toEqual([]);
  });

  it('has nothing to say of rows that were only sorted or respelled', async () => {
    expect((await compared(STOCK, ['4,cog,2.0,ok', ...STOCK.slice(1, 4)])).said).toEqual({});
  });

  it('sees a change in the last of many digits', async () => {
    const { said } = await compared(
      ['k,v', 'a,9007199254740993', 'b,1'],
      ['a,9007199254740992', 'b,1'],
    );
    expect(said.COLUMNS_CHANGED).toBe('The changes are in v.');
  });

  it('compares rows that can be read only once', async () => {
    const rows = [{ id: 1, name: 'nut', qty: 6, state: 'ok' }].values();
    const { notices } = await streamed(rows, { like: documentOf(STOCK) });
    expect(notices[0].message).toContain('0 added, 3 removed, 1 changed');
  });
});

describe('damage', () => {
  it.each([
    ['ZEROS_LOST', '00501', '12345', '501'],
    ['ZEROS_LOST', '+4930123', 'x', '4930123'],
    ['ZEROS_LOST', '1.10', '1.2.3', '1.1'],
    ['POINTS_ADDED', '4711', 'A7', '4711.0'],
    ['DIGITS_LOST', '123456789012', '5', '1.23457E+11'],
    ['DIGITS_LOST', '4000123412341234', '5', '4000123412341230'],
    ['ZONES_LOST', '2024-03-01T10:00:00Z', '2024-03-02T10:00:00Z', '2024-03-01T10:00:00'],
    ['ZONES_LOST', '2024-03-01T10:00:00+01:00', '2024-03-02T10:00:00Z', '2024-03-01 09:00:00'],
    ['TEXT_GARBLED', 'Zürich', 'Bern', 'ZÃ¼rich'],
    ['TEXT_GARBLED', 'Мир', 'Дом', 'РњРёСЂ'],
    ['TEXT_GARBLED', 'Łódź', 'Bern', '?ód?'],
    ['SEPARATOR_NOT_GIVEN', 'x|y', 'z', 'x;y'],
    ['MISSING_NOT_GIVEN', '', 'hi', 'NA'],
  ])('is %s where %j, beside %j, became %j', async (code, old, other, now) => {
    const before = ['k,v', `a,${old}`, `b,${other}`];
    const { said, warnings } = await compared(before, [`b,${other}`, `a,${now}`]);
    expect(warnings).toContain(code);
    expect(said[code]).toMatch(/, in v \(.* in row 3\)\.$/);
    expect((await compared(before, before.slice(1))).said).toEqual({});
  });

  it('is any text that fills every blank', async () => {
    const { warnings } = await compared(['k,v', 'a,', 'b,', 'c,x'], ['a,void', 'b,void', 'c,x']);
    expect(warnings).toEqual(['MISSING_NOT_GIVEN']);
  });

  it('is not what the original had already', async () => {
    const before = ['k,v,n', 'a,007,1', 'b,7,2', 'c,Ã©,3', 'd,,4', 'e,NA,5'];
    const after = ['a,007,6', 'b,7,7', 'c,Ã©,8', 'd,,9', 'e,NA,10'];
    expect((await compared(before, after)).warnings).toEqual([]);
  });

  it.each([
    [{ records: 'o', explode: 'l' }, 'id "71" (row 2)'],
    [{ records: 'l', context: true }, 'o.id "71" (row 2)'],
  ])('is a record that an edit split, with %j', (options, place) => {
    const like =
      '<r><o id="71"><who>Al</who><l>a</l><l>b</l></o><o id="72"><who>Bo</who><l>c</l></o></r>';
    const { rows, columns } = xmlToTable(like, options);
    rows[1][columns[1].name] = 'Alf';
    const { notices } = rebuilt(rows, { like, ...options });
    expect(notices.find(({ code }) => code === 'RECORDS_SPLIT')).toMatchObject({
      kind: 'altered',
      message: expect.stringContaining(place),
    });
  });

  it.each(['T', ' '])(
    'is undone between date and time, where the original has %j',
    async (mark) => {
      const before = ['at', `2020-05-19${mark}21:57:45Z`, `2020-05-20${mark}08:00:00Z`];
      const { xml } = await compared(before, ['2021-01-02 03:04:05Z', '2021-01-03T03:04:05Z']);
      expect(xml).toBe(
        documentOf(['at', `2021-01-02${mark}03:04:05Z`, `2021-01-03${mark}03:04:05Z`]),
      );
    },
  );
});

describe('a count or sum outside the records', () => {
  const PAID = ['to,amt', 'a,0.10', 'b,0.20'];
  const HEAD = '<head version="2"><count>2</count><ctrl>0.30</ctrl></head>';

  it('is named, with its exact value, once it is wrong', async () => {
    const { said } = await compared(
      PAID,
      ['a,0.10', 'b,0.20', 'c,90071992547409.93'],
      HEAD.replace('ctrl>0.30</ctrl', 'sum>0.30</sum'),
    );
    expect(said.TOTALS_STALE).toContain(
      ': r.head.count (2, but the count of records is 3), r.head.sum (0.30, but the sum of amt is 90071992547410.23).',
    );
  });

  it('is known by its digits where its name says nothing', async () => {
    const { said } = await compared(
      ['to,amt', 'a,0.10', 'b,0.25'],
      ['a,0.10', 'b,1'],
      '<ctrl>0.35</ctrl>',
    );
    expect(said.TOTALS_STALE).toContain('r.ctrl (0.35, but the sum of amt is 1.1)');
  });

  it('is left alone while it holds', async () => {
    expect((await compared(PAID, ['a,0.25', 'c,0.05'], HEAD)).warnings).toEqual([]);
  });

  it("is that of its own parent's records", () => {
    const like =
      '<r><o id="1"><l>5</l><l>7</l><total>12</total></o><o id="2"><l>30</l><total>30</total></o></r>';
    const table = xmlToTable(like, { records: 'l', context: true });
    table.rows[2].l = 31;
    const stale = rebuilt(table, { like, records: 'l' }).notices.find(
      ({ code }) => code === 'TOTALS_STALE',
    );
    expect(stale?.message).toMatch(/: r\.o\.total \(30, but the sum of l is 31\)\.$/);
  });
});

describe('a row of totals', () => {
  const SOLD = ['name,qty', 'nut,1', 'bolt,2'];

  it.each([',3', 'Total,3'])('is pointed out as %j, with or without an original', async (line) => {
    expect((await compared(SOLD, [...SOLD.slice(1), line])).said.TOTAL_ROW).toMatch(/: row 4\.$/);
    expect((await streamed(sheet('t', ...SOLD, line))).notices).toMatchObject([
      { code: 'TOTAL_ROW', kind: 'altered' },
    ]);
  });

  it('is not a full row that adds up by chance, nor one that the original has', async () => {
    expect((await streamed(sheet('t', ...SOLD, 'pin,3'))).codes).toEqual([]);
    expect((await compared([...SOLD, 'Total,3'], [...SOLD.slice(1), 'Total,3'])).said).toEqual({});
  });

  it.each([null, 'Total'])('is pointed out among linked tables, with the _id %j', (_id) => {
    const linked = xmlToTables(documentOf(SOLD));
    linked.tables.find(({ name }) => name === 'p')!.rows.push({ _id, qty: 3 });
    expect(rebuilt(linked).notices).toMatchObject([
      { code: 'TOTAL_ROW', items: [{ name: 'row 3 of "p"' }] },
    ]);
  });
});

describe('a broken original', () => {
  it('is read with recover, as its error advises', () => {
    const like = '<r><g><p><v>A & B</v></p><p><v>x</w></p></g><g><p><v>c</v></p></g></r>';
    const table = xmlToTable(like, { records: 'p', recover: true });
    expect(failure(() => rebuilt(table, { like, records: 'p' })).remedies).toContainEqual({
      set: { recover: true },
    });
    const { xml, codes } = rebuilt(table, { like, records: 'p', recover: true });
    expect(xml).toBe('<r><g><p><v>A &amp; B</v></p></g><g><p><v>c</v></p></g></r>');
    expect(codes).not.toContain('RECORDS_CHANGED');
  });
});

it('writes a record with thousands of children as it writes a small one', () => {
  const lines = Array.from(
    { length: 3000 },
    (_, n) => `      <c n="${n}">\n        <v>x</v>\n      </c>\n`,
  );
  const like = `<r>\n  <a>\n    <k>1</k>\n    <all>\n${lines.join('')}    </all>\n  </a>\n</r>`;
  const options = { records: 'a' };
  expect(rebuilt(xmlToTable(like, options), { like, ...options, minify: false }).xml).toBe(like);
});

describe("a time's spelling", () => {
  const day = '2025-03-01';
  it.each([
    ['no seconds', ['T10:00Z', 'T11:00Z'], 'T12:00:00Z', 'T12:00Z'],
    ['no seconds, unless it needs them', ['T10:00', 'T11:00'], 'T12:00:30', 'T12:00:30'],
    ['seconds', [' 10:00:05', ' 11:00:00'], 'T12:00', ' 12:00:00'],
    ['six decimals', ['T10:00:00.000000'], 'T12:00:00.12', 'T12:00:00.120000'],
    ['decimals after no seconds', ['T10:00:00.500+01:00'], 'T12:00+01:00', 'T12:00:00.000+01:00'],
    ['fewer decimals, unless it needs more', ['T10:00:00.5'], 'T12:00:00.250', 'T12:00:00.250'],
    ['its own seconds where they vary', ['T10:00', 'T11:00:05'], ' 12:00:00.0', 'T12:00:00.0'],
  ])("follows the original's: %s", async (_, before, typed, written) => {
    const lines = before.map((time, at) => `${at},${day}${time}`);
    const like = documentOf(['id,at', ...lines]);
    const table = sheet('t', 'id,at', ...lines, `9,${day}${typed}`);
    expect((await streamed(table, { like, records: 'p' })).xml).toContain(`<at>${day}${written}<`);
  });
});
