// Conversions that need nothing but what a browser has. Rows wait in memory until the input ends.
import type { ByteSink, ByteTarget, Mapping, XmlInput } from '@xmltab/core';
import { inputsOf, withSink, type RunResult } from '@xmltab/core/internal';
import { webDeflater } from '../compression/deflate.js';
import { ZipWriter } from '../compression/zip-writer.js';
import { formatNamed } from '../formats/formats.js';
import { writeSettings } from '../formats/write-options.js';
import { createWorkbook } from '../formats/xlsx/write/workbook.js';
import { requestOf, runJob, type Job } from '../pipeline/job.js';
import type { ConvertOptions, TablesOptions } from '../pipeline/options.js';
import { FirstRowsSink } from '../pipeline/sinks/first-rows.js';
import {
  tablesWriteSettings,
  writeContainerFile,
  writeZip,
  type SpooledTables,
} from '../store/store.js';
import {
  convertResult,
  tablesPreview,
  tablesResult,
  type ConvertResult,
  type TablesPreview,
  type TablesResult,
} from './results.js';
import { sheetNameOf, writeTable, writeTables } from './write.js';

/** Converts XML to a table in any format. `convertFiles` in `@xmltab/io/node` keeps rows on disk. */
export async function convert(
  input: XmlInput,
  output: ByteTarget,
  options: ConvertOptions = {},
): Promise<ConvertResult> {
  const job = jobOf('single', input, options);
  const { sources, several } = job.inputs;
  const sheet = options.sheet ?? sheetNameOf(several ? undefined : sources[0]?.name);
  const writing = { ...writeSettings(options), sheet };
  return convertResult(await withSink(output, (sink) => writeTable(job, sink, writing)));
}

/**
 * Converts XML to linked tables: one file if `format` is `xlsx` or `sqlite`, or else a zip of one file
 * a table and `mapping.json`. Without `mapping`, a source is opened twice and a stream is kept in memory.
 */
export async function convertToTables(
  input: XmlInput,
  output: ByteTarget,
  options: TablesOptions = {},
): Promise<TablesResult> {
  const job = jobOf('linked', input, options);
  const writing = tablesWriteSettings(options);
  const store = (tables: SpooledTables, sink: ByteSink): Promise<RunResult> =>
    formatNamed(writing.format).holdsManyTables
      ? writeContainerFile(tables, sink, writing)
      : writeZip(tables, new ZipWriter(sink, webDeflater), writing);
  return tablesResult(
    await withSink(output, (sink) => writeTables(job, undefined, (tables) => store(tables, sink))),
  );
}

/** Reads the input as `convertToTables` does, but keeps only the first `count` rows of each table. */
export async function previewTables(
  input: XmlInput,
  count: number,
  options: TablesOptions = {},
): Promise<TablesPreview> {
  const job = jobOf('linked', input, options);
  return tablesPreview(
    await runJob(job, new FirstRowsSink(job, count, tablesWriteSettings(options))),
  );
}

function jobOf(kind: Mapping['kind'], input: XmlInput, options: ConvertOptions): Job {
  const request = requestOf(kind, options);
  return { inputs: inputsOf(input, options.encoding, true), request, options, createWorkbook };
}
