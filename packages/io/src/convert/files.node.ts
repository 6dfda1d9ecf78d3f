// A single table, or a mapping alone, from files.
import type { Mapping, Notice } from '@xmltab/core';
import type { RunRequest, RunResult } from '@xmltab/core/internal';
import { formatNamed } from '../formats/formats.js';
import { writeSettings, type WriteSettings } from '../formats/write-options.js';
import { loadEncoder } from '../formats/writing/encoder.js';
import type { ResolvedSources } from '../inputs/resolve.js';
import { openOutputFolder } from '../output/folder.js';
import { openOutput, type Output } from '../output/output.js';
import { runJob, type Job } from '../pipeline/job.js';
import { FirstRowsSink, type FirstRows } from '../pipeline/sinks/first-rows.js';
import { namesFolder, refuseIfExists, refuseOtherParts } from '../store/parts.node.js';
import { partName, shardFromText } from '../store/shard.js';
import {
  checkOutputPath,
  fileRequestOf,
  withFileJob,
  withSources,
  type FileConvertOptions,
  type FileInputs,
} from './file-job.node.js';
import { convertResult, type ConvertResult, type Preview } from './results.js';
import { sheetNameOf, writeTable } from './write.js';

export interface MapFilesOptions extends Omit<FileConvertOptions, 'mapping'> {
  /** Maps the whole document as linked tables, rather than its records as one table. */
  readonly tables?: boolean;
}

/**
 * Converts XML inputs of any size to one table in a file, or on standard output if `path` is left
 * out, or at a `postgres://` address. It appears whole or not at all.
 */
export async function convertFiles(
  inputs: FileInputs,
  path: string | undefined,
  options: FileConvertOptions = {},
): Promise<ConvertResult> {
  const request = fileRequestOf('single', options);
  checkOutputPath(options, path);
  const shard = shardFromText(options.shard);
  const folder = shard && path !== undefined && namesFolder(path) ? path : undefined;
  const settings = writeSettings(options, folder === undefined ? path : undefined);
  await loadEncoder(settings.outEncoding, settings.bom);
  if (folder !== undefined) {
    refuseIfExists(settings);
    refuseOtherParts(folder, shard!);
  }
  return withSources(inputs, options, async (all) => {
    const writing = { ...settings, sheet: settings.sheet ?? sheetOf(all) };
    const guarded = { inputs: all.sources };
    if (folder === undefined && formatNamed(settings.format).isDatabase) {
      const { loadDatabase } = await import('./database.node.js');
      const load = (job: Job): Promise<RunResult> => loadDatabase(job, path, guarded, settings);
      return convertResult(await withFileJob(all, request, options, load));
    }
    const parts = folder === undefined ? undefined : await openOutputFolder(folder, guarded);
    let output: Output | undefined;
    try {
      const file = await (parts?.file(partName(shard!, writing.format)) ??
        openOutput(path, guarded));
      output = file;
      const result = await withFileJob(all, request, options, async (job) => {
        const written = await writeTable(job, file, writing);
        await job.threads?.close();
        await (parts ?? file).commit();
        return written;
      });
      return convertResult(result);
    } finally {
      await (parts ?? output)?.discard();
    }
  });
}

/** Reads all the input, for its columns, types and notices, but keeps only the first `count` rows. */
export async function previewFiles(
  inputs: FileInputs,
  count: number,
  options: FileConvertOptions = {},
): Promise<Preview> {
  const request = fileRequestOf('single', options);
  const result = await firstRowsOfFiles(inputs, request, options, count, writeSettings(options));
  return { ...convertResult(result), rows: result.rows[0]! };
}

/** The mapping of inputs, or of a shard of them, with no table made. `saveMapping` writes it too. */
export async function mapFiles(
  inputs: FileInputs,
  given: MapFilesOptions = {},
): Promise<{ mapping: Mapping; notices: Notice[] }> {
  const options = { ...given, tables: undefined, mapping: undefined };
  const request = {
    ...fileRequestOf(given.tables ? 'linked' : 'single', options),
    learnsMapping: true,
    mappingOnly: true,
  };
  const { mapping, notices } = await firstRowsOfFiles(
    inputs,
    request,
    options,
    0,
    writeSettings({}),
  );
  return { mapping: mapping!, notices };
}

export function firstRowsOfFiles(
  inputs: FileInputs,
  request: RunRequest,
  options: FileConvertOptions,
  count: number,
  writing: WriteSettings,
): Promise<FirstRows> {
  return withSources(inputs, options, (all) =>
    withFileJob(all, request, options, (job) =>
      runJob(job, new FirstRowsSink(job, count, writing)),
    ),
  );
}

/** A sheet is named after the input, or after the folder of several. */
function sheetOf({ sources, several }: ResolvedSources): string {
  const name = sources[0]?.name;
  return sheetNameOf(several ? name?.replace(/[^/\\]*$/, '') : name);
}
