import { mappingToText, XmltabError, type ByteSink, type Mapping, type Notice } from '@xmltab/core';
import { listNotices, option, phrase, type RunResult } from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { ZipWriter } from '../compression/zip-writer.js';
import type { ContainerOutput } from '../formats/format.js';
import { formatNamed } from '../formats/formats.js';
import {
  unusedOptionNotices,
  writeSettings,
  type WriteOptions,
  type WriteSettings,
} from '../formats/write-options.js';
import type { CreateWorkbook, TableContainer } from '../formats/writing/table-writer.js';
import type { SpoolSink } from '../pipeline/sinks/spooled.js';
import { fileStems, MAPPING_FILE } from './file-names.js';
import { partName, type Shard } from './shard.js';

/** Somewhere to put files, one after another. A name has `/` after each folder. */
export interface FileStore {
  add<Result>(name: string, write: (sink: ByteSink) => Promise<Result>): Promise<Result>;
}

/** Linked tables that are ready to be written. */
export interface SpooledTables {
  readonly sink: SpoolSink;
  readonly result: RunResult;
  readonly createWorkbook: CreateWorkbook;
}

export function tablesWriteSettings(options: WriteOptions, address?: string): WriteSettings {
  const name = (['sheet', 'table'] as const).find((each) => options[each] !== undefined);
  if (name === undefined) return writeSettings(options, address);
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option(name)} cannot go with ${option('tables')}, which names each ${name} after its element.`,
  );
}

/** All the tables and their mapping in one file, of a format that holds many. */
export async function writeContainer(
  { sink, result, createWorkbook }: SpooledTables,
  open: (output: ContainerOutput) => Promise<TableContainer>,
  options: WriteSettings,
): Promise<RunResult> {
  const container = await open({
    mapping: result.mapping,
    settings: sink.settings,
    options,
    createWorkbook,
  });
  const names: string[] = [];
  const notices = [...result.notices];
  for (const [index, { name, layout }] of result.tables.entries()) {
    const table = await container.addTable(name, layout);
    names.push(table.storedAs);
    notices.push(...(await sink.write(index, layout, table.writer)));
  }
  const mapping = storedAs(result.mapping!, names);
  notices.push(...(await container.end(mappingToText(mapping))), ...unusedOptionNotices(options));
  return { ...result, mapping, notices };
}

/** `writeContainer` for a format's own file. */
export function writeContainerFile(
  tables: SpooledTables,
  sink: ByteSink,
  options: WriteSettings,
): Promise<RunResult> {
  const format = formatNamed(options.format);
  return writeContainer(tables, (output) => format.openContainer!(sink, output), options);
}

/** One file a table, or for a shard one part in each table's folder, and the mapping. */
export async function writeFiles(
  { sink, result, createWorkbook }: SpooledTables,
  store: FileStore,
  writing: WriteSettings,
  shard?: Shard,
): Promise<RunResult> {
  const format = formatNamed(writing.format);
  const names = result.tables.map(({ name }) => name);
  const stems = fileStems(names, shard ? '' : `.${writing.format}`);
  const ending = shard ? `/${partName(shard, writing.format)}` : `.${writing.format}`;
  const notices = [...result.notices, ...renamedNotices(names, stems)];
  for (const [index, { layout }] of result.tables.entries()) {
    const file = stems[index]! + ending;
    const options = { ...writing, sheet: names[index]!, table: stems[index]! };
    const table = { layout, settings: sink.settings, options, createWorkbook };
    const written = await store
      .add(file, async (output) =>
        sink.write(index, layout, await format.openWriter(output, table)),
      )
      .catch((error: unknown) => {
        throw inFile(error, file);
      });
    notices.push(...noticesOfFile(written, file, notices));
  }
  const mapping = storedAs(result.mapping!, stems);
  await store.add(MAPPING_FILE, (output) => output.write(bytesFromText(mappingToText(mapping))));
  return { ...result, mapping, notices: [...notices, ...unusedOptionNotices(writing)] };
}

export async function writeZip(
  tables: SpooledTables,
  zip: ZipWriter,
  writing: WriteSettings,
): Promise<RunResult> {
  const store: FileStore = {
    async add(name, write) {
      const member = await zip.open(name);
      const result = await write({ write: (bytes) => member.write(new Uint8Array(bytes)) });
      await member.end();
      return result;
    },
  };
  const result = await writeFiles(tables, store, writing);
  await zip.end();
  return result;
}

/** The mapping with the sheet or file of each table, where that is not the table's name. */
function storedAs(mapping: Mapping, stored: readonly string[]): Mapping {
  const tables = mapping.tables.map(({ name, storedAs: _, ...rest }, index) => ({
    name,
    ...(stored[index] !== name && { storedAs: stored[index]! }),
    ...rest,
  }));
  return { ...mapping, tables };
}

function renamedNotices(names: readonly string[], stems: readonly string[]): Notice[] {
  const pairs = names.flatMap((name, at) => (name === stems[at] ? [] : `${name} as ${stems[at]!}`));
  return listNotices(
    'FILES_RENAMED',
    'info',
    'Stored under other names, to suit every file system:',
    pairs,
  );
}

/** A writer names the row and column of a fault, but does not know the table. */
function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof XmltabError) || error.code !== 'UNWRITABLE_VALUE') return error;
  return error.with({ location: { file } });
}

/** A writer's notices for one file among several, given those of the files before it. */
function noticesOfFile(
  written: readonly Notice[],
  file: string,
  earlier: readonly Notice[],
): Notice[] {
  return written.flatMap((each) => {
    // This one is about the run's options, so it would be the same for each file.
    if (each.code !== 'NO_BYTE_ORDER_MARK') return { ...each, location: { file } };
    return earlier.some(({ code }) => code === each.code) ? [] : each;
  });
}
