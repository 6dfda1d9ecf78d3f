import { expect, it } from 'vitest';
import { convert, MemorySink } from '@xmltab/io';
import { nodeDeflater } from '../../src/compression/deflate.node.js';
import { ZipWriter } from '../../src/compression/zip-writer.js';
import { writeTable } from '../../src/convert/write.js';
import { writeSettings } from '../../src/formats/write-options.js';
import { streamLayout } from '../../src/formats/xlsx/write/stream-layout.js';
import { WorkbookWriter } from '../../src/formats/xlsx/write/workbook.js';
import { requestOf } from '../../src/pipeline/job.js';
import { renderRows } from '../../src/threads/render.js';
import { TaskRunner } from '../../src/threads/tasks.js';
import { feed, inputsOf, workerSetupOf } from '@xmltab/core/internal';
import { query } from '../duckdb.js';
import { scratchFile } from '../scratch.js';

const COUNT = 2400;
const NOTES = ['plain', ' padded', 'a &amp; b &lt;c&gt;', '_x0041_', 'two\nlines', 'Zoë 😀', ''];

/** Late rows are larger, and bring a number format that earlier ones lack. */
const item = (n) =>
  `<item n="${n}"><price>${n % 97}.${n > 2300 ? '250' : '50'}</price><ok>${n % 3 === 0}</ok>` +
  `<at>2024-02-29T13:05:${10 + (n % 50)}${n % 5 ? 'Z' : '+01:00'}</at>` +
  `<note>${NOTES[n % NOTES.length]}</note><text>${`${n} `.repeat(n > 1400 ? 1800 : 750)}x</text>` +
  `${`<tag>t${n % 4}</tag>`.repeat(n % 3)}</item>`;
const XML = `<items>${Array.from({ length: COUNT }, (_, n) => item(n)).join('')}</items>`;

/** Renders each run two jobs before its turn, as a busy pool would. */
function eagerPool(taken) {
  const queue = [];
  let runner;
  const settle = async (most) => {
    while (queue.length > most) await queue.shift()();
  };
  return {
    setUp: (setup) => (runner = new TaskRunner(structuredClone(setup))),
    takeSlot: () => ({ output: new Uint8Array(0) }),
    add(job) {
      const task = job.task();
      const result = task && structuredClone(runner.run(task));
      taken.push(result !== undefined);
      queue.push(() => job.settle(result));
    },
    makeRoom: () => settle(2),
    finish: () => settle(0),
  };
}

async function written(options, taken?) {
  let spec;
  const threads = {
    async *read(pass, inputs) {
      yield* feed(pass.driver, inputs, {});
      spec = workerSetupOf(pass);
    },
    render: async (...rest) => (await renderRows(eagerPool(taken), spec, ...rest), true),
  };
  const job = {
    inputs: inputsOf(XML),
    request: requestOf('single', options),
    options,
    threads: taken && threads,
    createWorkbook: async (sink) =>
      new WorkbookWriter(new ZipWriter(sink, nodeDeflater), await streamLayout(), {}, 2200),
  };
  const sink = new MemorySink();
  const { notices } = await writeTable(job, sink, writeSettings(options));
  return { bytes: Buffer.from(sink.bytes()), notices };
}

it.each(['parquet', 'xlsx'])(
  'writes the same %s bytes when others render the rows',
  async (format) => {
    const taken = [];
    const [alone, shared] = [await written({ format }), await written({ format }, taken)];
    expect(shared.bytes.equals(alone.bytes)).toBe(true);
    expect(shared.notices).toEqual(alone.notices);
    expect(taken).toContain(true);
  },
);

async function parquetOf(xml, options = {}) {
  const sink = new MemorySink();
  const { notices } = await convert(xml, sink, { ...options, format: 'parquet' });
  const path = scratchFile('out.parquet', sink.bytes());
  return { notices, ask: (sql) => query('.', sql.replace('FILE', `'${path}'`)) };
}

it('gives Parquet dictionaries and statistics, and DuckDB every value', async () => {
  const { ask } = await parquetOf(XML);
  const chunks = await ask(
    `select path_in_schema, encodings like '%DICTIONARY%', stats_min_value, stats_null_count::int
     from parquet_metadata(FILE) where row_group_id = 0 and path_in_schema in ('n', 'price', 'ok', 'at')`,
  );
  expect(chunks).toEqual([
    ['n', false, '0', 0],
    ['price', true, '0.5', 0],
    ['ok', false, 'false', 0],
    ['at', true, '2024-02-29 12:05:10', 0],
  ]);
  const wrong = `select count(*)::int, count(*) filter (
    ok != (n % 3 = 0) or floor(price) != n % 97 or second("at") != 10 + n % 50
    or text != repeat(n || ' ', if(n > 1400, 1800, 750)) || 'x'
    or tag is distinct from nullif(repeat(['t' || n % 4], n % 3), []))::int from FILE`;
  expect(await ask(wrong)).toEqual([[COUNT, 0]]);
});
