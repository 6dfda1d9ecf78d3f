import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { XmltabError, type Notice } from '@xmltab/core';
import { optionNotices } from '@xmltab/core/internal';
import type { Chunks } from '../chunks.js';
import { decompress } from '../compression/decompress.node.js';
import { gunzip } from '../compression/gzip.node.js';
import { storedFromFile } from '../disk/file.js';
import type { StoredTable, TableReadOptions } from '../formats/read-options.js';
import { LONGEST_RECORD } from '../formats/reading/text.js';
import { decrypt } from '../formats/xlsx/read/decrypt.node.js';
import { isCompression, SIGNATURE_SIZE, signatureOf } from '../signature.js';
import { missingInput, statOf } from '../sources/lookup.js';
import { isStdin, pipeChunks, Recording, STDIN_NAME } from '../sources/pipe.js';
import { isHidden } from '../sources/recognise.js';
import { isUrl, redactUrl } from '../sources/url.js';
import { storedFromBytes, type Stored } from '../stored.js';
import { readFailure } from '../system-error.js';
import { tablesOfCollection } from './collection.js';
import { TABLE_READ_OPTIONS } from './option-table.js';
import { contentOf, tablesFromStored, withNotices, type TableInput } from './tables.js';

/** Tables have no `close`, so the scratch copy of a pipe goes when the last of them does. */
let recordings: FinalizationRegistry<Recording> | undefined;

/**
 * The tables in a file, in standard input for `-`, or in the files of a folder. A workbook gives
 * one for each sheet. Rows are read from disk as they are asked for. A string is a path; any other
 * input is held in memory.
 */
export async function openTables(
  input: TableInput,
  options: TableReadOptions = {},
): Promise<StoredTable[]> {
  const notices = optionNotices(options, TABLE_READ_OPTIONS);
  const all = { longestRecord: longestRecordInHeap(), ...options };
  if (typeof input === 'string') return withNotices(await tablesAt(input, all, notices), notices);
  const { bytes, name = 'table', encoding } = await contentOf(input, options);
  const stored = await unpacked(storedFromBytes(bytes), name, notices);
  return withNotices(await tablesIn(stored, name, { ...all, encoding }), notices);
}

/**
 * A quote that is never closed makes the rest of a file one record, and V8 aborts when the heap is
 * full. Text takes up to two bytes a character, and is copied as it grows.
 */
function longestRecordInHeap(): number {
  const heap = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
  return Math.min(LONGEST_RECORD, Math.floor(heap / 10));
}

/** Adds to `notices` what decompressing finds. */
async function tablesAt(
  path: string,
  options: TableReadOptions,
  notices: Notice[],
): Promise<StoredTable[]> {
  if (isStdin(path) || isUrl(path) || !statOf(path)?.isDirectory()) {
    const file = isStdin(path) ? STDIN_NAME : path;
    return tablesIn(await storedAt(path, file, notices, options.signal), file, options);
  }
  return tablesOfCollection({
    file: path,
    names: namesIn(path),
    async open(name) {
      const file = join(path, name);
      return { stored: await storedAt(file, file, notices, options.signal), file };
    },
    tablesIn: (stored, file) => tablesIn(stored, file, options),
  });
}

async function tablesIn(
  stored: Stored,
  file: string,
  options: TableReadOptions,
): Promise<StoredTable[]> {
  if (signatureOf(stored.slice(0, SIGNATURE_SIZE)) === 'office') {
    stored = await decrypt(stored, file, options.password);
  }
  return tablesFromStored(stored, file, options, gunzip);
}

async function storedAt(
  path: string,
  file: string,
  notices: Notice[],
  signal?: AbortSignal,
): Promise<Stored> {
  if (isUrl(path)) {
    throw new XmltabError('READ_FAILED', 'A table cannot be read from an address.', {
      location: { file: redactUrl(path) },
      hint: 'Download it first, or pipe it in.',
    });
  }
  if (isStdin(path)) return record(pipeChunks(path, signal), file, notices);
  const stats = statOf(path);
  if (!stats) throw missingInput(path);
  if (!stats.isFile()) return record(pipeChunks(path, signal), file, notices);
  return unpacked(storedFromFile(path, stats.size, file), file, notices);
}

async function unpacked(stored: Stored, file: string, notices: Notice[]): Promise<Stored> {
  const isCompressed = isCompression(signatureOf(stored.slice(0, SIGNATURE_SIZE)));
  return isCompressed ? record(stored.chunks(0, stored.size), file, notices) : stored;
}

/** Copies a stream, decompressed, to a scratch file: every reader needs more than one look. */
async function record(chunks: Chunks, file: string, notices: Notice[]): Promise<Stored> {
  const content = await decompress(chunks, file, (notice) => notices.push(notice));
  const recording = new Recording(content.chunks, file);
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

/** Its files, and those of its own folders, which is where shards put their parts. */
function namesIn(folder: string, isTop = true): string[] {
  const namesAt = (name: string): string[] => {
    const isFolder = isTop && statOf(join(folder, name))?.isDirectory();
    return isFolder
      ? namesIn(join(folder, name), false).map((inner) => `${name}/${inner}`)
      : [name];
  };
  try {
    return readdirSync(folder)
      .filter((name) => !isHidden(name))
      .sort()
      .flatMap(namesAt);
  } catch (error) {
    throw error instanceof XmltabError ? error : readFailure(error, folder);
  }
}
