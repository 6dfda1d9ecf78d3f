import { convert, MemorySink, tablesFromBytes } from '@xmltab/io';
import { describe, expect, it } from 'vitest';
import { query } from './duckdb.js';
import { scratchFile } from './scratch.js';

const AMOUNTS = ['1234567890123456789012.78', '0.10', '-0.05', '-98765432109876543210.00'];
const TIMES = ['2025-03-01T00:30:00+01:00', '2025-03-01T00:30:00.000001Z'];
const XML = `<r>${AMOUNTS.map((v, n) => `<i><v>${v}</v><at>${TIMES[n % 2]}</at></i>`).join('')}</r>`;

async function written(format, options = {}, xml = XML) {
  const sink = new MemorySink();
  const { notices } = await convert(xml, sink, { exact: true, records: 'i', format, ...options });
  const bytes = sink.bytes();
  const ask = (sql) => query('.', sql.replace('FILE', `'${scratchFile('a.parquet', bytes)}'`));
  return {
    bytes,
    ask,
    text: Buffer.from(bytes).toString(),
    codes: notices.map(({ code }) => code),
  };
}

it.each(['csv', 'json', 'xlsx', 'parquet'])(
  'reads decimals back from %s exactly',
  async (format) => {
    const [table] = await tablesFromBytes((await written(format)).bytes, { format });
    const amounts = [];
    for await (const { rows } of table.read()) amounts.push(...rows.map(([amount]) => amount));
    expect(amounts).toEqual(AMOUNTS);
  },
);

describe('a number that is not finite', () => {
  const values = ['INF', '-INF', 'NaN', '1.5'];
  const xml = `<r>${values.map((v) => `<i><v>${v}</v></i>`).join('')}</r>`;
  const options = { exact: false, type: { v: 'number' } };

  it.each(['csv', 'json', 'xlsx', 'parquet', 'sqlite'])('comes back from %s', async (format) => {
    const [table] = await tablesFromBytes((await written(format, options, xml)).bytes, { format });
    const cells = [];
    for await (const { rows } of table.read()) cells.push(...rows.flat());
    expect(cells).toEqual(values);
  });

  it('is a double to DuckDB', async () => {
    const { ask } = await written('parquet', options, xml);
    const counts =
      'select count_if(isinf(v))::int, count_if(isnan(v))::int, min(v)::text from FILE';
    expect((await ask(counts)).flat().map(String)).toEqual(['2', '1', '-inf']);
  });
});

it('gives DuckDB decimals and instants', async () => {
  const { ask, codes } = await written('parquet');
  expect(await ask('select distinct typeof(v), typeof("at") from FILE')).toEqual([
    ['DECIMAL(38,2)', 'TIMESTAMP WITH TIME ZONE'],
  ]);
  const micros = ['1740785400000000', '1740789000000001'];
  expect(await ask('select v::text, epoch_us("at") from FILE')).toEqual(
    AMOUNTS.map((amount, n) => [amount, micros[n % 2]]),
  );
  expect(
    await ask('select stats_min_value, stats_max_value from parquet_metadata(FILE) limit 1'),
  ).toEqual([[AMOUNTS[3], AMOUNTS[0]]]);
  expect(codes).toEqual([]);
});

it('keeps as text in Parquet a decimal that readers would round', async () => {
  const long = `${'9'.repeat(40)}.5`;
  const xml = `<r><i v="+0${long}"/></r>`;
  const { ask, codes } = await written('parquet', { type: { v: 'decimal' } }, xml);
  expect(await ask('from FILE')).toEqual([[long]]);
  expect(codes).toContain('DECIMALS_AS_TEXT');
});

it('stores the day of a date that has a zone, and says so', async () => {
  const { ask, codes } = await written('parquet', {}, '<r><i d="2025-03-01+13:00"/></r>');
  expect(await ask('from FILE')).toEqual([['2025-03-01']]);
  expect(codes).toContain('DATE_ZONES_DROPPED');
});

it('writes a decimal with its own digits, however the input spells them', async () => {
  const xml = '<r><i v="1.234,50"/><i v="0,10"/></r>';
  const comma = { decimal: ',', thousands: '.' };
  expect((await written('ndjson', comma, xml)).text).toBe('{"v":1234.50}\n{"v":0.10}\n');
  expect((await written('csv', comma, xml)).text).toBe('v\n1234.50\n0.10\n');
});

it('says which decimals a sheet holds as text', async () => {
  expect((await written('xlsx')).codes).toContain('DECIMALS_AS_TEXT');
});
