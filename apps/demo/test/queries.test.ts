import type { ColumnType } from '@xmltab/core';
import { tablesFromBytes } from '@xmltab/io';
import { describe, expect, test } from 'vitest';
import { MOST_HEIGHT, positionAfter, positionAt } from '../src/grid/scroll-position.js';
import type { Comparison, Query } from '../src/jobs/questions.js';
import { hold, type Held } from './worker.js';

const SHOP = `<shop>
  <sale id="a"><item>Café au lait</item><price>10.50</price><at>2031-03-02T23:30:00-05:00</at><tag>hot</tag><tag>milk</tag></sale>
  <sale id="b"><item>item 10</item><price>9.5</price><at>2031-03-03T01:00:00Z</at><tag>cold</tag></sale>
  <sale id="c"><item>Item 9</item><at>2031-03-01</at></sale>
  <sale id="d"><item>CAFE noir</item><price>1,200.00</price><at>2031-03-04T08:00:00Z</at><tag>hot</tag></sale>
  <sale id="e"><item/><price>9.50</price></sale>
</shop>`;

/** The first cell of each row that a query gives. */
async function idsOf(
  { preview, ask }: Held,
  query: Partial<Query>,
  searched?: string[],
): Promise<string> {
  const view = await ask('view', {
    table: 0,
    query: { search: '', filters: [], ...query },
    searched: searched ?? preview.tables[0]!.columns.map(({ name }) => name),
  });
  return view.firstRows.map(([id]) => id).join('');
}

const columnOf = (values: readonly string[]): string =>
  `<r>${values.map((value, at) => `<x id="${at}"><v>${value}</v></x>`).join('')}</r>`;

describe('a query', async () => {
  const shop = await hold(SHOP);

  test.for([
    ['cafe', 'ad'],
    ['CAFÉ A', 'a'],
    ['milk', 'a'],
    ['9.5', 'be'],
    ['sale', ''],
  ])('finds %s in any case, with or without accents', async ([search, ids]) => {
    expect(await idsOf(shop, { search })).toBe(ids);
  });

  test('sorts times by their instants, however a zone is spelled', async () => {
    const times = ['12:00+01', '10:30Z', '13:15+0300', '11:30:00'];
    const held = await hold(columnOf(times.map((time) => `2031-03-02T${time}`)));
    expect(await idsOf(held, { sort: { column: 'v', isDescending: false } })).toBe('2103');
  });

  test('does not search hidden columns', async () => {
    expect(await idsOf(shop, { search: 'hot' }, ['id', 'item'])).toBe('');
  });

  test.for<[string, Comparison, string, string]>([
    ['price', 'at least', '10', 'ad'],
    ['price', 'at most', '9.5', 'be'],
    ['price', 'is', '9.50', 'be'],
    ['price', 'is', '1,200.00', 'd'],
    ['price', 'is empty', '', 'c'],
    ['item', 'is filled', '', 'abcd'],
    ['item', 'contains', 'ITEM', 'bc'],
    ['tag', 'is', 'milk', 'a'],
    ['tag', 'is not', 'hot', 'bce'],
    ['at', 'at most', '2031-03-02', 'ac'],
    ['at', 'is', '2031-03-03', 'b'],
  ])('keeps the rows where %s %s %s', async ([column, comparison, value, ids]) => {
    expect(await idsOf(shop, { filters: [{ column, comparison, value }] })).toBe(ids);
  });

  test('takes any of the values of one column, and all other filters', async () => {
    const filters = [
      { column: 'tag', comparison: 'is', value: 'cold' },
      { column: 'tag', comparison: 'is', value: 'hot' },
      { column: 'price', comparison: 'at most', value: '100' },
    ] as const;
    expect(await idsOf(shop, { filters })).toBe('ab');
  });

  test.for([
    ['price', 'beadc', 'dabec'],
    ['item', 'adcbe', 'bcdae'],
    ['at', 'cbade', 'dabce'],
    ['tag', 'badce', 'adbce'],
  ])('sorts by %s, with ties in order and empty cells last', async ([column, up, down]) => {
    expect(await idsOf(shop, { sort: { column: column!, isDescending: false } })).toBe(up);
    expect(await idsOf(shop, { sort: { column: column!, isDescending: true } })).toBe(down);
  });

  test('tells exact decimals apart by their last digit', async () => {
    const long = await hold(
      columnOf(['12345678901234567893', '12345678901234567891.5', '12345678901234567891']),
      { type: { v: 'decimal' } },
    );
    expect(await idsOf(long, { sort: { column: 'v', isDescending: false } })).toBe('210');
    const filters = [{ column: 'v', comparison: 'is', value: '12345678901234567891' }] as const;
    expect(await idsOf(long, { filters })).toBe('2');
  });
});

describe('a table of many batches', async () => {
  const COUNT = 110_000;
  const valueOf = (row: number): number => (row * 7919) % 1009;
  const rows = Array.from(
    { length: COUNT },
    (_, row) => `<x id="${row}" v="${valueOf(row)}">${'-'.repeat(66)}</x>`,
  );
  const large = await hold(`<r>${rows.join('')}<total>7</total></r>`, { tidy: true });

  test('has a draft, and then all its rows, with the value that came after them', () => {
    expect(large.drafts[0]!.tables[0]!.keptCount).toBeLessThan(COUNT);
    expect(large.preview.tables[0]!.keptCount).toBe(COUNT);
    expect(large.page(0, 0)[0]!.at(-1)).toBe('7');
  });

  test('is searched and sorted to its last row', async () => {
    expect(await idsOf(large, { search: '109999' })).toBe('109999');
    const query = { search: '', filters: [], sort: { column: 'v', isDescending: true } };
    const { id } = await large.ask('view', { table: 0, query, searched: [] });
    const expected = [...rows.keys()].sort((a, b) => valueOf(b) - valueOf(a));
    for (const page of [0, 1, 800, 1718]) {
      expect(large.page(id, page).map(([row]) => Number(row))).toEqual(
        expected.slice(64 * page, 64 * page + 64),
      );
    }
  });

  test('stops searching when the question is withdrawn', async () => {
    const withdrawal = new AbortController();
    const fractions: number[] = [];
    const progress = (fraction: number): void => {
      fractions.push(fraction);
      withdrawal.abort();
    };
    const question = { table: 0, query: { search: 'z', filters: [] }, searched: ['x'] };
    await expect(
      large.ask('view', question, { signal: withdrawal.signal, progress }),
    ).rejects.toMatchObject({ code: 'ABORTED' });
    expect(fractions).toHaveLength(1);
    expect(fractions[0]).toBeLessThan(0.1);
  });

  test.for([0, 99_999, COUNT - 1])('shows the XML of row %i', async (row) => {
    for (const [column, value] of [
      ['id', String(row)],
      ['r.total', '7'],
    ] as const) {
      const parts = (await large.ask('source', { table: 0, row, column })).flatMap(
        ({ parts }) => parts,
      );
      expect(parts.filter(([kind]) => kind === 'mark')).toEqual([['mark', value]]);
      expect(parts.map(([, text]) => text).join('')).toContain(`<x id="${row}"`);
    }
  });
});

describe('a profile', () => {
  test('counts every item, and gives the range as the file spells it', async () => {
    const { ask } = await hold(SHOP);
    expect(await ask('profile', { table: 0, column: 'tag' })).toEqual({
      rowCount: 5,
      filledCount: 3,
      distinctCount: 3,
      hasMoreDistinct: false,
      common: [
        ['hot', 2],
        ['milk', 1],
        ['cold', 1],
      ],
    });
    expect(await ask('profile', { table: 0, column: 'price' })).toMatchObject({
      range: ['9.5', '1,200.00'],
      sum: 1229.5,
      histogram: [3, ...new Array<number>(18).fill(0), 1],
    });
  });

  test('has a bar for each whole number, or for equally many', async () => {
    const histogramOf = async (count: number) => {
      const { ask } = await hold(columnOf(Array.from({ length: count }, (_, at) => String(at))));
      return (await ask('profile', { table: 0, column: 'v' })).histogram;
    };
    expect(await histogramOf(3)).toEqual([1, 1, 1]);
    expect(await histogramOf(30)).toEqual(new Array(15).fill(2));
  });
});

describe('a new type', () => {
  test.for<[ColumnType, string[], number, string[]]>([
    ['integer', ['007', '12'], 0, []],
    ['integer', ['1', 'n/a', '2.5'], 2, []],
    ['number', ['1.047,55', '998,5'], 2, ['1.234,5']],
    ['date', ['01/02/2031', '3/4/2031'], 2, ['D/M/YYYY', 'M/D/YYYY']],
    ['date', ['01/02/2031', '13/04/2031'], 2, ['D/M/YYYY']],
  ])('%s is tried on %j', async ([type, values, count, examples]) => {
    const xml = columnOf(values);
    const misfits = await (await hold(xml)).ask('misfits', { table: 0, column: 'v', type });
    expect([misfits.count, misfits.spellings.map(({ example }) => example)]).toEqual([
      count,
      examples,
    ]);
    for (const { choices } of misfits.spellings) {
      const { preview } = await hold(xml, { ...choices, type: { v: type } });
      expect(preview.tables[0]!.firstRows[0]![1]).toMatch(/^(1047\.55|2031-0[12]-0[12])$/);
    }
  });
});

test('copied text is guarded, quoted and marked as text, and numbers are not', async () => {
  const { ask } = await hold(`<r>
    <x n="-1.50"><t>=1+1</t></x><x n="1,234.5"><t>007</t></x><x><t>a "b"\n&lt;c></t></x>
  </r>`);
  const columns = [
    { name: 'n', title: 'net' },
    { name: 't', title: 't' },
  ];
  const { text, html } = await ask('copy', {
    table: 0,
    firstRow: 0,
    lastRow: 2,
    columns,
    hasHeader: true,
  });
  expect(text).toBe(`net\tt\n-1.50\t'=1+1\n1,234.5\t007\n\t"a ""b""\n<c>"`);
  const texts = [...html.matchAll(/<td style="mso-number-format:'\\@'[^>]*>(.*?)<\/td>/g)];
  expect(texts.map(([, cell]) => cell!.replace(/<br.*?>/, '\n'))).toEqual([
    'net',
    't',
    '=1+1',
    '007',
    'a "b"\n&lt;c&gt;',
  ]);
  const { ask: askDays } = await hold(columnOf(['2031-03-01', '2031-03-02']));
  const day = {
    table: 0,
    firstRow: 0,
    lastRow: 0,
    columns: [{ name: 'v', title: 'v' }],
    hasHeader: false,
  };
  expect((await askDays('copy', day)).html).toContain('<td sdval="47908" ');
  expect(html).toContain('<td x:num="1234.5" sdval="1234.5">');
});

test.for(['csv', 'json', 'xlsx', 'parquet', 'sqlite'] as const)(
  'the rows as shown are saved as %s',
  async (format) => {
    const { ask } = await hold(SHOP);
    const query = { search: 'cafe', filters: [], sort: { column: 'price', isDescending: true } };
    const { id } = await ask('view', { table: 0, query, searched: ['item'] });
    const columns = [
      { name: 'item', title: 'drink' },
      { name: 'id', title: 'id' },
    ];
    const { file } = await ask('save', { table: id, columns, format, name: `shown.${format}` });
    const [table] = await tablesFromBytes(new Uint8Array(await file.arrayBuffer()), {
      name: file.name,
    });
    const rows = [table!.header];
    for await (const batch of table!.read()) rows.push(...(batch.rows as string[][]));
    expect(rows).toEqual([
      ['drink', 'id'],
      ['CAFE noir', 'd'],
      ['Café au lait', 'a'],
    ]);
  },
);

describe('a table taller than a browser can scroll', () => {
  const range = { most: MOST_HEIGHT - 600, lacking: 90_000_000 };
  const end = range.most + range.lacking;

  test('is crossed by one leap of the scroll bar', () => {
    const { scrollTop, shift } = positionAfter({ scrollTop: 0, shift: 0 }, range.most, range);
    expect(scrollTop + shift).toBe(end);
  });

  test.for([
    [500_000, -100, 0],
    [end - 500_000, 100, end],
  ])('moves pixel for pixel from %i to its edge', ([from, step, to]) => {
    let position = positionAt(from!, range);
    const moves = new Set<number>();
    for (let top = from!, left = 5000; left > 0; left--) {
      position = positionAfter(
        position,
        Math.max(0, Math.min(range.most, position.scrollTop + step!)),
        range,
      );
      moves.add(position.scrollTop + position.shift - top);
      top = position.scrollTop + position.shift;
    }
    expect([position.scrollTop + position.shift, [...moves]]).toEqual([to, [step]]);
  });
});
