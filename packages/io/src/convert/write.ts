import { parseMapping, type ByteSink, type Notice } from '@xmltab/core';
import type { Layout, RunResult, Settings } from '@xmltab/core/internal';
import { formatNamed } from '../formats/formats.js';
import { unusedOptionNotices, type WriteSettings } from '../formats/write-options.js';
import type { TableWriter } from '../formats/writing/table-writer.js';
import { runJob, type Job } from '../pipeline/job.js';
import { DirectSink } from '../pipeline/sinks/direct.js';
import { OptimisticSink, type AdoptingSink } from '../pipeline/sinks/optimistic.js';
import { SpoolSink } from '../pipeline/sinks/spooled.js';
import { Spool, type Scratch } from '../pipeline/spool.js';
import type { SpooledTables } from '../store/store.js';

/** Runs a job into one table on `output`. Rows wait in scratch files if it can make any. */
export async function writeTable(
  job: Job,
  output: ByteSink | AdoptingSink,
  writing: WriteSettings,
): Promise<RunResult> {
  const openWriter = (layout: Layout, settings: Settings): Promise<TableWriter> =>
    formatNamed(writing.format).openWriter(output, {
      layout,
      settings,
      options: writing,
      createWorkbook: job.createWorkbook,
    });
  const withNotices = (result: RunResult, notices: Notice[] = []): RunResult => ({
    ...result,
    notices: [...result.notices, ...notices, ...unusedOptionNotices(writing)],
  });
  // Values that follow the records go on rows before them, so those must wait.
  const { mapping } = job.options;
  if (mapping != null && !parseMapping(mapping).detected?.around)
    return withNotices(await runJob(job, new DirectSink(openWriter)));
  const file = 'adopt' in output ? output : undefined;
  const spool = new Spool(file && (() => file.createTempFile()));
  try {
    const optimistic = file && new OptimisticSink(job, spool, writing);
    const sink = optimistic ?? new SpoolSink(job, spool);
    const result = await runJob(job, sink);
    const { layout } = result.tables[0]!;
    const notices =
      (await optimistic?.adopt(layout, file!)) ??
      (await sink.write(0, layout, await openWriter(layout, sink.settings)));
    return withNotices(result, notices);
  } finally {
    spool.close();
  }
}

/** Runs a job into linked tables, which wait in a file from `createFile` until `store` writes them. */
export async function writeTables(
  job: Job,
  createFile: (() => Scratch) | undefined,
  store: (tables: SpooledTables) => Promise<RunResult>,
): Promise<RunResult> {
  const spool = new Spool(createFile);
  try {
    const sink = new SpoolSink(job, spool);
    return await store({
      sink,
      result: await runJob(job, sink),
      createWorkbook: job.createWorkbook,
    });
  } finally {
    spool.close();
  }
}

/** A sheet's name from an input's: `data/orders.xml.gz` gives `orders`. */
export function sheetNameOf(input: string | undefined): string {
  const file = input?.replace(/[?#].*|[/\\]+$/g, '').replace(/.*[/\\]/, '');
  const name = file?.replace(/\.(gz|bz2|xz|zip)$/i, '').replace(/\.\w+$/, '');
  return name && !/^[.-]+$|[*<]/.test(name) ? name : 'Sheet1';
}
