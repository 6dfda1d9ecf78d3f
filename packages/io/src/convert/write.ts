import { parseMapping, type ByteSink, type Notice } from '@xmltab/core';
import type { Layout, RunResult, Settings } from '@xmltab/core/internal';
import { formatNamed } from '../formats/formats.js';
import { tableNameOfRecords } from '../formats/sql/names.js';
import { unusedOptionNotices, type WriteSettings } from '../formats/write-options.js';
import type { TableOutput, TableWriter } from '../formats/writing/table-writer.js';
import { runJob, type Job } from '../pipeline/job.js';
import { DirectSink } from '../pipeline/sinks/direct.js';
import { OptimisticSink, type AdoptingSink } from '../pipeline/sinks/optimistic.js';
import { SpoolSink } from '../pipeline/sinks/spooled.js';
import { Spool } from '../pipeline/spool.js';
import type { Scratch } from '../scratch.js';
import type { SpooledTables } from '../store/store.js';

/** Where one table goes. Rows wait in scratch files if it can make any. */
export interface TableTarget {
  openWriter(table: TableOutput): Promise<TableWriter>;
  readonly createTempFile?: (() => Scratch) | undefined;
  /** A file that could take CSV which was written ahead of time. */
  readonly file?: AdoptingSink | undefined;
}

/** Runs a job into one table on `output`. */
export function writeTable(
  job: Job,
  output: ByteSink | AdoptingSink,
  writing: WriteSettings,
): Promise<RunResult> {
  const file = 'adopt' in output ? output : undefined;
  const target: TableTarget = {
    openWriter: (table) => formatNamed(writing.format).openWriter(output, table),
    createTempFile: file && (() => file.createTempFile()),
    file,
  };
  return writeTableTo(job, target, writing);
}

export async function writeTableTo(
  job: Job,
  target: TableTarget,
  writing: WriteSettings,
): Promise<RunResult> {
  const openWriter = (
    layout: Layout,
    settings: Settings,
    records: readonly string[],
  ): Promise<TableWriter> =>
    target.openWriter({
      layout,
      settings,
      options: { ...writing, table: writing.table ?? tableNameOfRecords(records) },
      createWorkbook: job.createWorkbook,
    });
  const withNotices = (result: RunResult, notices: Notice[] = []): RunResult => ({
    ...result,
    notices: [...result.notices, ...notices, ...unusedOptionNotices(writing)],
  });
  // Values that follow the records go on rows before them, so those must wait.
  const mapping = job.options.mapping == null ? undefined : parseMapping(job.options.mapping);
  if (mapping && !mapping.detected?.around) {
    const records = mapping.options?.records ?? [mapping.tables[0]!.path];
    const sink = new DirectSink((layout, settings) => openWriter(layout, settings, records));
    return withNotices(await runJob(job, sink));
  }
  const { file } = target;
  const spool = new Spool(target.createTempFile);
  try {
    const optimistic = file && new OptimisticSink(job, spool, writing);
    const sink = optimistic ?? new SpoolSink(job, spool);
    const result = await runJob(job, sink);
    const { layout } = result.tables[0]!;
    const notices =
      (await optimistic?.adopt(layout, file!)) ??
      (await sink.write(0, layout, await openWriter(layout, sink.settings, result.records)));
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
      result: await runJob({ ...job, request: { ...job.request, mayStartOver: true } }, sink),
      createWorkbook: job.createWorkbook,
    });
  } finally {
    spool.close();
  }
}

/** A sheet's name from an input's: `data/orders.xml.gz` gives `orders`. */
export function sheetNameOf(input: string | undefined): string {
  const file = input?.replace(/[?#].*|[/\\]+$/g, '').replace(/.*[/\\]/, '');
  const name = file?.replace(/\.(gz|bz2|xz|zst|zip|tgz)$/i, '').replace(/\.\w+$/, '');
  return name && !/^[.-]+$|[*<]/.test(name) ? name : 'Sheet1';
}
