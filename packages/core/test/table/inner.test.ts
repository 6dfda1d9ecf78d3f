import { describe, expect, it } from 'vitest';
import { readMapping, streamRows, xmlToTable, xmlToTables, type Row } from '../../src/index.js';

const escaped = (xml: string): string => xml.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const reply = (text: string): string =>
  `<Envelope xmlns="urn:outer"><Body><status>OK</status><data>${text}</data></Body></Envelope>`;
const messages = (...texts: string[]): string =>
  `<log>${texts.map((text, id) => `<m id="${id}"><data>${escaped(text)}</data></m>`).join('')}</log>`;

const PEOPLE = '<r><p><n>007</n></p><p><n>Zoë &amp; co</n></p></r>';
const ROWS = [{ n: '007' }, { n: 'Zoë & co' }];
const inner = 'data';

describe('inner', () => {
  it.each([
    ['escaped', escaped(PEOPLE)],
    ['in CDATA', `\n  <![CDATA[${PEOPLE}]]>\n`],
    ['with a declaration', ` ${escaped(`<?xml version="1.0" encoding="utf-16"?>${PEOPLE}`)}`],
  ])('reads a document that is %s, as a plain run says', (_, text) => {
    const hint = xmlToTable(reply(text)).notices.find(({ code }) => code === 'INNER_DOCUMENT');
    expect(hint?.remedies).toEqual([{ set: { inner } }]);
    expect(() => xmlToTable(reply(text), { records: 'p' })).toThrow(
      expect.objectContaining({
        remedies: expect.arrayContaining([{ set: { inner } }]) as unknown,
      }),
    );
    expect(xmlToTable(reply(text), { inner }).rows).toEqual(ROWS);
  });

  it('does not take escaped HTML or brackets for a document', () => {
    for (const text of ['<p>A <b>word</b></p>', '<none>', '<a@b.example>']) {
      const codes = xmlToTable(messages(text, text)).notices.map(({ code }) => code);
      expect(codes).not.toContain('INNER_DOCUMENT');
    }
  });

  it('reads a document in each record, and one inside another, and keeps plain text', () => {
    const xml = messages(`<a><b>${escaped('<c d="1"/>')}</b></a>`, 'timed out');
    expect(xmlToTable(xml, { records: 'm', inner: ['/log/m/data', 'a/b'] }).rows).toEqual([
      { id: 0, data: null, 'data.a.b.c.d': 1 },
      { id: 1, data: 'timed out', 'data.a.b.c.d': null },
    ]);
  });

  it('goes with mappings, streams and linked tables, in its own namespace', async () => {
    const xml = reply(escaped(PEOPLE));
    const mapping = await readMapping(xml, { inner });
    expect(mapping.version).toBe(2);
    const rows: Row[] = [];
    for await (const row of streamRows(xml, { mapping })) rows.push(row);
    expect(rows).toEqual(ROWS);
    expect(xmlToTables(xml, { inner }).tables[1]!.rows).toMatchObject(ROWS);
    const column = { uri: 'namespace-uri()' };
    expect(xmlToTable(xml, { inner, records: 'p', column }).rows[0]).toEqual({ uri: '' });
  });

  it('detects records in a document that is longer than the sample', () => {
    const rows = `<p><n>${'x'.repeat(1000)}</n><k>1</k></p>`.repeat(8500);
    expect(xmlToTable(reply(`<![CDATA[<r>${rows}</r>]]>`), { inner }).rows).toHaveLength(8500);
  });

  it('locates a fault, or gets past it with recover', () => {
    const xml = messages('<a><b>1</b></a>', '<a>\n<b>x & y</b></a>');
    expect(() => xmlToTable(xml, { inner })).toThrow(
      /^In document 2 inside \/log\/m\/data, at its line 2, column 6: /,
    );
    const { rows, notices } = xmlToTable(xml, { inner, records: 'm', recover: true });
    expect(rows[1]).toEqual({ id: 1, 'data.a.b': 'x & y' });
    expect(notices[0]!.message).toMatch(/^In document 2 /);
  });

  it('says when it names nothing, or no document', () => {
    const xml = messages('a', 'b');
    expect(() => xmlToTable(xml, { inner: 'date' })).toThrow(/no such element/);
    expect(() => xmlToTable(xml, { inner: '@id' })).toThrow(/name of an element/);
    expect(xmlToTable(xml, { inner }).notices.map(({ code }) => code)).toContain('INNER_IDLE');
  });
});
