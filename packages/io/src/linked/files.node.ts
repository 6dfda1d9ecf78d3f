import { XmltabError } from '@xmltab/core';
import { nodeDeflater } from '../compression/deflate.node.js';
import { ZipWriter } from '../compression/zip-writer.js';
import { withSources, type FileConvertOptions, type Inputs } from '../convert/files.node.js';
import { createWorkbook } from '../convert/spooled.node.js';
import { namesFolder } from '../mapped/parts.node.js';
import { checkMappingPath, inputsOf, rereadable, savingMapping } from '../mapped/run.node.js';
import { shardFromText } from '../mapped/shard.js';
import { openOutput, type OutputOptions } from '../output/output.js';
import { formatFromName } from '../read/format.js';
import type { SourceOptions } from '../sources/resolve.js';
import type { WriteSettings } from '../write/options.js';
import { loadEncoder } from '../write/text/encoder.js';
import { splitIntoFolder } from './folder.node.js';
import { previewSplit } from './preview.js';
import {
  Split,
  type SplitInputs,
  type TablesOptions,
  type TablesPreview,
  type TablesResult,
} from './split.js';
import { tablesWriteSettings, writeFiles, writeWorkbook, zipStore } from './store.js';

export interface FileTablesOptions
  extends
    TablesOptions,
    Omit<SourceOptions, 'html'>,
    Pick<FileConvertOptions, 'saveMapping' | 'shard'> {}

type Container = 'folder' | 'workbook' | 'zip';

/**
 * Converts XML inputs of any size to linked tables: in a workbook or a zip if `path` ends in
 * `.xlsx` or `.zip`, and else in a folder. Without `path`, a workbook goes to standard output.
 */
export async function convertFilesToTables(
  inputs: Inputs,
  path: string | undefined,
  given: FileTablesOptions = {},
): Promise<TablesResult> {
  const container = containerOf(path, given);
  const options = container === 'workbook' ? { ...given, format: 'xlsx' as const } : given;
  const writing = tablesWriteSettings(options);
  checkMappingPath(options.saveMapping, path);
  await loadEncoder(writing.outEncoding, writing.bom);
  return withSplitInputs(inputs, options, (share, guarded) =>
    container === 'folder'
      ? splitIntoFolder(share, path!, options, writing, guarded)
      : splitIntoFile(share, path, container, options, writing, guarded),
  );
}

/** Reads all the input, but keeps only the first `count` rows of each linked table. */
export async function previewFilesAsTables(
  inputs: Inputs,
  count: number,
  options: FileTablesOptions = {},
): Promise<TablesPreview> {
  return withSplitInputs(inputs, options, (share) => previewSplit(share, count, options));
}

function containerOf(path: string | undefined, { format }: FileTablesOptions): Container {
  if (path !== undefined && namesFolder(path)) return 'folder';
  if (path?.toLowerCase().endsWith('.zip')) return 'zip';
  const isStream = path === undefined || path === '-' || path.startsWith('/dev/');
  const named = isStream ? undefined : formatFromName(path);
  if (isStream ? format === 'xlsx' : named === 'xlsx' && (format ?? named) === named) {
    return 'workbook';
  }
  if (!isStream && (named === undefined || (named === format && named === 'parquet'))) {
    return 'folder';
  }
  const other = named === 'xlsx' ? format : (named ?? format);
  throw new XmltabError(
    'INVALID_OPTION',
    `--tables makes several tables, and ${isStream ? 'a pipe' : `one ${other!.toUpperCase()} file`} holds one.`,
    { hint: `Use -o FOLDER${other ? ` --format ${other}` : ''}, or -o FILE.xlsx.` },
  );
}

function withSplitInputs<Result extends TablesResult>(
  inputs: Inputs,
  options: FileTablesOptions,
  work: (share: SplitInputs, guarded: OutputOptions) => Promise<Result>,
): Promise<Result> {
  const shard = shardFromText(options.shard);
  return withSources(inputs, options, async (all) => {
    const { sources, several } = inputsOf(all, shard);
    const twice = options.mapping === undefined ? sources.map(rereadable) : sources;
    const result = await savingMapping(
      options.saveMapping,
      all,
      () => work({ sources: twice, several, shard }, { inputs: all.sources }),
      ({ mapping }) => mapping,
    );
    return { ...result, notices: [...all.notices, ...result.notices] };
  });
}

async function splitIntoFile(
  inputs: SplitInputs,
  path: string | undefined,
  container: Container,
  options: TablesOptions,
  writing: WriteSettings,
  guarded: OutputOptions,
): Promise<TablesResult> {
  const output = await openOutput(path, guarded);
  const write = async (split: Split, found: TablesResult): Promise<TablesResult> => {
    if (container === 'workbook') {
      return writeWorkbook(split, found, output, writing, createWorkbook);
    }
    const zip = new ZipWriter(output, nodeDeflater);
    const result = await writeFiles(split, found, zipStore(zip), writing, createWorkbook);
    await zip.end();
    return result;
  };
  try {
    const createFile = () => output.createTempFile();
    const result = await Split.run(inputs, options, { createFile }, write);
    await output.commit();
    return result;
  } finally {
    await output.discard();
  }
}
