import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { XmltabError, type Notice } from '@xmltab/core';
import { counted, listed } from '@xmltab/core/engine';
import { decodeText, encodingFromBytes } from '@xmltab/core/xml';
import type { Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import { gunzip } from '../compression/gzip.node.js';
import { signatureOf, SIGNATURE_SIZE } from '../signature.js';
import { storedFromFile } from '../sources/file.js';
import { missingInput, statOf } from '../sources/lookup.js';
import { isStdin, pipeChunks, Recording, STDIN_NAME } from '../sources/pipe.js';
import { isHidden } from '../sources/recognise.js';
import { isUrl, redactUrl } from '../sources/url.js';
import type { Stored } from '../stored.js';
import { readFailure } from '../system-error.js';
import { checkReadOptions, type StoredTable, type TableReadOptions } from './options.js';
import { formatFromName, tablesFromStored } from './tables.js';
import { decrypt } from './xlsx/decrypt.node.js';

const MAPPING = 'mapping.json';

/** Tables have no `close`, so the scratch copy of a pipe goes when the last of them does. */
let recordings: FinalizationRegistry<Recording> | undefined;

/**
 * The tables in a file, in standard input for `-`, or in the files of a folder. A workbook gives
 * one for each sheet. Rows are read from disk as they are asked for.
 */
export async function openTables(
  path: string,
  options: TableReadOptions = {},
): Promise<StoredTable[]> {
  checkReadOptions(options);
  if (!isStdin(path) && !isUrl(path) && statOf(path)?.isDirectory())
    return folderTables(path, options);
  const file = isStdin(path) ? STDIN_NAME : path;
  let stored = await storedAt(path, file, options.signal);
  if (signatureOf(stored.slice(0, SIGNATURE_SIZE)) === 'office') {
    stored = await decrypt(stored, file, options.password);
  }
  return tablesFromStored(stored, file, options, gunzip);
}

async function storedAt(path: string, file: string, signal?: AbortSignal): Promise<Stored> {
  if (isUrl(path)) {
    throw new XmltabError('READ_FAILED', 'A table cannot be read from an address.', {
      location: { file: redactUrl(path) },
      hint: 'Download it first, or pipe it in.',
    });
  }
  if (isStdin(path)) return record(pipeChunks(path, signal), file);
  const stats = statOf(path);
  if (!stats) throw missingInput(path);
  if (!stats.isFile()) return record(pipeChunks(path, signal), file);
  const stored = storedFromFile(path, stats.size, file);
  const isCompressed = /^(gzip|bzip2|xz)$/.test(signatureOf(stored.slice(0, SIGNATURE_SIZE)) ?? '');
  return isCompressed ? record(stored.chunks(0, stored.size), file) : stored;
}

/** Copies a stream, decompressed, to a scratch file: every reader needs more than one look. */
async function record(chunks: Chunks, file: string): Promise<Stored> {
  const recording = new Recording((await decompress(chunks, file)).chunks, file);
  try {
    const stored = await recording.whole();
    recordings ??= new FinalizationRegistry((held) => held.close());
    recordings.register(stored, recording);
    return stored;
  } catch (error) {
    recording.close();
    throw error;
  }
}

async function folderTables(folder: string, options: TableReadOptions): Promise<StoredTable[]> {
  const names = namesIn(folder);
  const others = names.filter((name) => name !== MAPPING);
  // Excel keeps a lock file named `~$…` beside a workbook that is open.
  const files = others.filter((name) => formatFromName(name) && !name.startsWith('~$'));
  if (files.length === 0) {
    const reason = 'The folder holds no CSV, TSV, XLSX, JSON, NDJSON or Parquet file.';
    throw new XmltabError('EMPTY_INPUT', reason, { location: { file: folder } });
  }
  const metadata = names.includes(MAPPING) ? await textAt(join(folder, MAPPING)) : undefined;
  const tables: StoredTable[] = [];
  for (const name of files) {
    const inFile = await openTables(join(folder, name), options);
    const stem =
      inFile.length === 1 && formatFromName(name) === 'xlsx'
        ? name.replace(/\.\w+$/, '')
        : undefined;
    for (const table of inFile)
      tables.push({ ...table, name: stem ?? table.name, metadata: metadata ?? table.metadata });
  }
  const skipped = others.filter((name) => !files.includes(name));
  return skipped.length === 0
    ? tables
    : [withNotice(tables[0]!, skippedNotice(skipped, folder)), ...tables.slice(1)];
}

function withNotice(table: StoredTable, notice: Notice): StoredTable {
  return {
    ...table,
    get notices() {
      return [notice, ...table.notices];
    },
  };
}

function skippedNotice(names: readonly string[], file: string): Notice {
  const message = `Skipped ${counted(names.length, 'file that is no table', 'files that are no tables')}: ${listed(names)}.`;
  return {
    code: 'FILES_SKIPPED',
    kind: 'left-out',
    message,
    location: { file },
    count: names.length,
  };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !isHidden(name))
      .sort();
  } catch (error) {
    throw readFailure(error, folder);
  }
}

async function textAt(path: string): Promise<string> {
  const stored = await storedAt(path, path);
  const bytes = stored.slice(0, stored.size);
  return decodeText(bytes, encodingFromBytes(bytes) ?? 'utf-8', path);
}
