import { extname, join } from 'node:path';
import { XmltabError } from '@xmltab/core';
import { checkOptions, option, phrase, set, type RunResult } from '@xmltab/core/internal';
import { nodeDeflater } from '../compression/deflate.node.js';
import { ZipWriter } from '../compression/zip-writer.js';
import { TempFile } from '../disk/temp-file.js';
import type { Format } from '../formats/format.js';
import {
  formatFromName,
  formatNamed,
  formatWithExtension,
  type TableFormat,
} from '../formats/formats.js';
import { isPostgresUrl } from '../formats/postgres/address.js';
import { OUTPUT_OPTIONS } from '../formats/write-options.js';
import { loadEncoder } from '../formats/writing/encoder.js';
import type { SourceOptions } from '../inputs/resolve.js';
import { openOutputFolder, type OutputFolder } from '../output/folder.js';
import { withOutput, type Output } from '../output/output.js';
import type { Job } from '../pipeline/job.js';
import type { TablesOptions } from '../pipeline/options.js';
import { writeFolder } from '../store/folder.node.js';
import { namesFolder, namesIn, refuseIfExists, refuseOtherParts } from '../store/parts.node.js';
import { shardFromText } from '../store/shard.js';
import { tablesWriteSettings, writeContainerFile, writeZip } from '../store/store.js';
import {
  checkOutputPath,
  fileRequestOf,
  withFileJob,
  withSources,
  type FileConvertOptions,
  type FileInputs,
} from './file-job.node.js';
import { firstRowsOfFiles } from './files.node.js';
import { tablesPreview, tablesResult, type TablesPreview, type TablesResult } from './results.js';
import { writeTables } from './write.js';

export interface FileTablesOptions
  extends
    TablesOptions,
    Omit<SourceOptions, 'html'>,
    Pick<FileConvertOptions, 'saveMapping' | 'shard' | 'threads'> {}

/** Where linked tables go: a file each in a folder or a zip, or all in one file of a format. */
type Container = 'folder' | 'zip' | Format<TableFormat>;

/**
 * Converts XML inputs of any size to linked tables: in one file if `path` ends in `.xlsx`,
 * `.sqlite`, `.db` or `.zip`, in the database at a `postgres://` address, and else in a folder.
 * Without `path`, a workbook goes to standard output.
 */
export async function convertFilesToTables(
  inputs: FileInputs,
  path: string | undefined,
  given: FileTablesOptions = {},
): Promise<TablesResult> {
  checkOptions(given, OUTPUT_OPTIONS);
  checkOutputPath(given, path);
  const address = isPostgresUrl(path) ? path : undefined;
  const container = address ? undefined : containerOf(path, given);
  const options = typeof container === 'object' ? { ...given, format: container.name } : given;
  const request = fileRequestOf('linked', options);
  const writing = tablesWriteSettings(options, address);
  if (typeof container === 'string') refuseIfExists(writing);
  await loadEncoder(writing.outEncoding, writing.bom);
  const shard = shardFromText(options.shard);
  const toFile = (job: Job, output: Output): Promise<RunResult> =>
    writeTables(
      job,
      () => output.createTempFile(),
      (tables) =>
        container === 'zip'
          ? writeZip(tables, new ZipWriter(output, nodeDeflater), writing)
          : writeContainerFile(tables, output, writing),
    );
  const toFolder = (job: Job, folder: OutputFolder, name: string): Promise<RunResult> => {
    if (shard) for (const table of namesIn(name)) refuseOtherParts(join(name, table), shard);
    const createFile = (): TempFile => new TempFile({ folder: name, name });
    return writeTables(job, createFile, (tables) =>
      writeFolder(tables, folder, name, writing, shard),
    );
  };
  return withSources(inputs, options, async (all) => {
    const guarded = { inputs: all.sources };
    if (typeof container !== 'string' && formatNamed(writing.format).isDatabase) {
      const { loadDatabase } = await import('./database.node.js');
      const load = (job: Job): Promise<RunResult> => loadDatabase(job, path, guarded, writing);
      return tablesResult(await withFileJob(all, request, options, load));
    }
    // The folder comes first, as `saveMapping` may name a file in it.
    const folder = container === 'folder' ? await openOutputFolder(path!, guarded) : undefined;
    try {
      const work = (job: Job): Promise<RunResult> =>
        folder
          ? toFolder(job, folder, path!)
          : withOutput(path, guarded, (output) => toFile(job, output));
      return tablesResult(await withFileJob(all, request, options, work));
    } finally {
      await folder?.discard();
    }
  });
}

/** Reads all the input, but keeps only the first `count` rows of each linked table. */
export async function previewFilesAsTables(
  inputs: FileInputs,
  count: number,
  options: FileTablesOptions = {},
): Promise<TablesPreview> {
  const request = fileRequestOf('linked', options);
  return tablesPreview(
    await firstRowsOfFiles(inputs, request, options, count, tablesWriteSettings(options)),
  );
}

function containerOf(path: string | undefined, { format }: FileTablesOptions): Container {
  if (path !== undefined && namesFolder(path)) return 'folder';
  if (path?.toLowerCase().endsWith('.zip')) return 'zip';
  const isStream = path === undefined || path === '-' || path.startsWith('/dev/');
  const named = isStream ? undefined : (formatFromName(path) ?? databaseNamed(path));
  const given = format == null ? undefined : formatNamed(format);
  const whole = isStream ? given : named;
  if (whole?.holdsManyTables && (given ?? whole) === whole) return whole;
  if (!isStream && (named === undefined || (named === given && named.namesFolders)))
    return 'folder';
  const other = (named?.holdsManyTables ? given : (named ?? given))?.name;
  const folder = phrase`${option('output', 'FOLDER')}${other ? phrase` ${set({ format: other })}` : ''}`;
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('tables')} makes several tables, and ${isStream ? 'a pipe' : `one ${other!.toUpperCase()} file`} holds one.`,
    { hint: phrase`Use ${folder}, or ${option('output', 'FILE.xlsx')}.` },
  );
}

function databaseNamed(path: string): Format<TableFormat> | undefined {
  const format = formatWithExtension(extname(path).slice(1), 'write');
  return format?.isDatabase ? format : undefined;
}
