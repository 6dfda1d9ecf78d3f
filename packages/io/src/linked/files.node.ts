import { XmltabError } from '@xmltab/core';
import { nodeDeflater } from '../compression/deflate.node.js';
import { ZipWriter } from '../compression/zip-writer.js';
import { withSources, type FileConvertOptions, type Inputs } from '../convert/files.node.js';
import { createWorkbook } from '../convert/spooled.node.js';
import { namesFolder } from '../mapped/parts.node.js';
import { checkMappingPath, inputsOf, rereadable, savingMapping } from '../mapped/run.node.js';
import { shardFromText, type Shard } from '../mapped/shard.js';
import { openOutputFolder } from '../output/folder.js';
import { withOutput, type OutputOptions } from '../output/output.js';
import { formatFromName } from '../read/format.js';
import type { ResolvedSources, SourceOptions } from '../sources/resolve.js';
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
  const shard = shardFromText(options.shard);
  return withSources(inputs, options, async (all) => {
    const guarded = { inputs: all.sources };
    // The folder comes first, as `saveMapping` may name a file in it.
    const folder = container === 'folder' ? await openOutputFolder(path!, guarded) : undefined;
    try {
      return await withShare(all, shard, options, (share) =>
        folder
          ? splitIntoFolder(share, folder, path!, options, writing)
          : splitIntoFile(share, path, container, options, writing, guarded),
      );
    } finally {
      await folder?.discard();
    }
  });
}

/** Reads all the input, but keeps only the first `count` rows of each linked table. */
export async function previewFilesAsTables(
  inputs: Inputs,
  count: number,
  options: FileTablesOptions = {},
): Promise<TablesPreview> {
  const shard = shardFromText(options.shard);
  return withSources(inputs, options, (all) =>
    withShare(all, shard, options, (share) => previewSplit(share, count, options)),
  );
}

function containerOf(path: string | undefined, { format }: FileTablesOptions): Container {
  if (path !== undefined && namesFolder(path)) return 'folder';
  if (path?.toLowerCase().endsWith('.zip')) return 'zip';
  const isStream = path === undefined || path === '-' || path.startsWith('/dev/');
  const named = isStream ? undefined : formatFromName(path);
  if (isStream ? format === 'xlsx' : named === 'xlsx' && (format ?? named) === named) {
    return 'workbook';
  }
  // A folder of Parquet files is often named like one.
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

/** Runs `work` on the inputs that are this run's, and saves its mapping if that is asked for. */
async function withShare<Result extends TablesResult>(
  all: ResolvedSources,
  shard: Shard | undefined,
  options: FileTablesOptions,
  work: (share: SplitInputs) => Promise<Result>,
): Promise<Result> {
  const { sources, several } = inputsOf(all, shard);
  const twice = options.mapping === undefined ? sources.map(rereadable) : sources;
  const result = await savingMapping(
    options.saveMapping,
    all,
    () => work({ sources: twice, several, shard }),
    ({ mapping }) => mapping,
  );
  return { ...result, notices: [...all.notices, ...result.notices] };
}

async function splitIntoFile(
  inputs: SplitInputs,
  path: string | undefined,
  container: Container,
  options: TablesOptions,
  writing: WriteSettings,
  guarded: OutputOptions,
): Promise<TablesResult> {
  return withOutput(path, guarded, (output) => {
    const write = async (split: Split, found: TablesResult): Promise<TablesResult> => {
      if (container === 'workbook') {
        return writeWorkbook(split, found, output, writing, createWorkbook);
      }
      const zip = new ZipWriter(output, nodeDeflater);
      const result = await writeFiles(split, found, zipStore(zip), writing, createWorkbook);
      await zip.end();
      return result;
    };
    return Split.run(inputs, options, { createFile: () => output.createTempFile() }, write);
  });
}
