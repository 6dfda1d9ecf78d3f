import { describe as group, expect, it } from 'vitest';
import { readTable, xmlToTable } from '@xmltab/core';
import { describe, type Description } from '@xmltab/structure';
import { LIBRARY, named, trickle } from './documents.js';

const brief = ({ candidates }: Description) =>
  candidates.map(({ records, rowCount, columns }) => [records, rowCount, columns?.length]);

const SHOP =
  '<shop><order id="1"><who>A</who><line><sku>a</sku><n>1</n></line><line><sku>b</sku></line></order>' +
  '<order id="2"><who>B</who><line><sku>c</sku><n>5</n></line></order></shop>';

group('a description', () => {
  it('has the encoding, size and namespaces', async () => {
    const xml = `<?xml version="1.0" encoding="windows-1251"?><r xmlns="urn:a" xmlns:x="urn:x"><p xmlns="urn:b" xml:lang="ru"/></r>`;
    expect(await describe(new TextEncoder().encode(xml))).toMatchObject({
      encodings: ['windows-1251'],
      bytes: xml.length,
      elementCount: 2,
      pathCount: 2,
      depth: 2,
      namespaces: [
        { prefix: '', uri: 'urn:a' },
        { prefix: 'x', uri: 'urn:x' },
        { prefix: '', uri: 'urn:b' },
      ],
    });
  });

  it('ranks the detected records first, and gives a list inside them its context', async () => {
    expect((await describe(SHOP)).candidates).toMatchObject([
      { records: '/shop/order', detected: true, options: {}, rowCount: 2 },
      { detected: false, options: { records: '/shop/order/line', context: true }, rowCount: 3 },
    ]);
  });

  it.each([SHOP, LIBRARY])('has the tables that its options give', async (xml) => {
    for (const at of [undefined, '/*/*[1]']) {
      const { candidates } = await describe(xml, { at });
      expect(candidates.length).toBeGreaterThan(0);
      for (const { options, rowCount, columns } of candidates) {
        const table = xmlToTable(xml, options);
        expect([rowCount, columns]).toEqual([table.rows.length, table.columns]);
      }
    }
  });

  it('keeps to what at selects', async () => {
    const [best] = brief(await describe(SHOP, { at: 'order[@id=1]' }));
    expect(best).toEqual(['order[@id=1]/line', 2, 2]);
  });

  it('counts the column that names the file', async () => {
    const files = [named('a', SHOP), named('b', SHOP)];
    for (const { options, rowCount, columns } of (await describe(files)).candidates) {
      const table = await readTable(files, options);
      expect([rowCount, columns]).toEqual([table.rows.length, table.columns]);
    }
  });

  it('is the same from a stream, and is plain data', async () => {
    const description = await describe(trickle(SHOP));
    expect(description).toEqual(await describe(SHOP));
    expect(JSON.parse(JSON.stringify(description))).toEqual(description);
  });

  it('finds records that begin after the sample', async () => {
    const first = `<a id="1"><t>${'x'.repeat(900)}</t></a>`.repeat(10_000);
    const xml = `<r>${first}${'<b p="1" q="2" s="3"/>'.repeat(5)}</r>`;
    expect(brief(await describe(xml))).toEqual([
      ['/r/a', 10_000, 2],
      ['/r/b', 5, 3],
    ]);
    expect(brief(await describe(trickle(xml, 1 << 16)))[1]).toEqual(['/r/b', 5, undefined]);
  });
});
