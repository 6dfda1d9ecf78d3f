import { mappingToText, XmltabError, type Mapping, type Notice } from '@xmltab/core';
import { listed } from '@xmltab/core/engine';
import { bytesFromText } from '@xmltab/core/xml';
import type { ZipWriter } from '../compression/zip-writer.js';
import { partName, type Shard } from '../mapped/shard.js';
import type { ByteSink } from '../sink.js';
import {
  unusedOptionNotices,
  writeSettings,
  type WriteOptions,
  type WriteSettings,
} from '../write/options.js';
import { openTableWriter, sheetWriter, type CreateWorkbook } from '../write/table-writer.js';
import { noticesOfFile } from '../write/file-notices.js';
import { fileStems, MAPPING_FILE } from './file-names.js';
import type { Split, TablesResult } from './split.js';

/** Somewhere to put files, one after another. A name has `/` after each folder. */
export interface FileStore {
  add<Result>(name: string, write: (sink: ByteSink) => Promise<Result>): Promise<Result>;
}

export function tablesWriteSettings(options: WriteOptions): WriteSettings {
  if (options.sheet === undefined) return writeSettings(options);
  throw new XmltabError(
    'INVALID_OPTION',
    '--sheet cannot go with --tables, which names each sheet after its table.',
  );
}

/** One sheet a table, and the mapping in a hidden one. */
export async function writeWorkbook(
  split: Split,
  result: TablesResult,
  sink: ByteSink,
  writing: WriteSettings,
  createWorkbook: CreateWorkbook,
): Promise<TablesResult> {
  const { layouts, settings } = split.engine;
  const workbook = await createWorkbook(sink, writing);
  const sheets: string[] = [];
  for (const [index, layout] of layouts.entries()) {
    const sheet = await workbook.addSheet(result.tables[index]!.name, layout.columns);
    sheets.push(sheet.name);
    await split.write(index, sheetWriter(sheet, layout, settings, writing));
  }
  const mapping = storedAs(result.mapping, sheets);
  await workbook.addMetadata(mappingToText(mapping));
  await workbook.end();
  return {
    ...result,
    mapping,
    notices: [...result.notices, ...workbook.notices, ...unusedOptionNotices(writing)],
  };
}

/** One file a table, or for a shard one part in each table's folder, and the mapping. */
export async function writeFiles(
  split: Split,
  result: TablesResult,
  store: FileStore,
  writing: WriteSettings,
  createWorkbook: CreateWorkbook,
  shard?: Shard,
): Promise<TablesResult> {
  const { layouts, settings } = split.engine;
  const names = result.tables.map(({ name }) => name);
  const stems = fileStems(names, shard ? '' : `.${writing.format}`);
  const ending = shard ? `/${partName(shard, writing.format)}` : `.${writing.format}`;
  const notices = [...result.notices, ...renamedNotices(names, stems)];
  for (const [index, layout] of layouts.entries()) {
    const file = stems[index]! + ending;
    const own = { ...writing, sheet: names[index]! };
    const written = await store
      .add(file, async (sink) =>
        split.write(index, await openTableWriter(sink, layout, settings, own, createWorkbook)),
      )
      .catch((error: unknown) => {
        throw inFile(error, file);
      });
    notices.push(...noticesOfFile(written, file, notices));
  }
  const mapping = storedAs(result.mapping, stems);
  await store.add(MAPPING_FILE, (sink) => sink.write(bytesFromText(mappingToText(mapping))));
  return { ...result, mapping, notices };
}

export function zipStore(zip: ZipWriter): FileStore {
  return {
    async add(name, write) {
      const member = await zip.open(name);
      const result = await write({ write: (bytes) => member.write(new Uint8Array(bytes)) });
      await member.end();
      return result;
    },
  };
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
  const message = `Stored under other names, to suit every file system: ${listed(pairs)}.`;
  return pairs.length === 0 ? [] : [{ code: 'FILES_RENAMED', kind: 'info', message }];
}

/** A writer names the row and column of a fault, but does not know the table. */
function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof XmltabError) || error.code !== 'UNWRITABLE_VALUE') return error;
  return new XmltabError(error.code, error.reason, { location: { file }, hint: error.hint });
}
