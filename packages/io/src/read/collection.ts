/* The tables in a folder or a zip archive, as linked tables and shards are written. */
import { XmltabError, type Notice, type SourceRows } from '@xmltab/core';
import { counted, listNotices, quoted } from '@xmltab/core/internal';
import { decodeText, encodingFromBytes } from '@xmltab/core/xml';
import { formatFromName, TABLE_FORMATS } from '../formats/formats.js';
import type { StoredTable } from '../formats/read-options.js';
import { MAPPING_FILE } from '../store/file-names.js';
import type { Stored } from '../stored.js';

export interface Collection {
  /** The folder or archive, for errors. */
  readonly file: string;
  /** Its files' paths, with `/` between their steps, in order. */
  readonly names: readonly string[];
  /** A file's bytes, and the name that errors give it. */
  open(name: string): Promise<{ stored: Stored; file: string }>;
  tablesIn(stored: Stored, file: string): Promise<StoredTable[]>;
}

const PART = /^(?:(.*)\/)?part-\d{5}-of-(\d{5})\.[^/]+$/;

export async function tablesOfCollection(collection: Collection): Promise<StoredTable[]> {
  const { file, names } = collection;
  const others = names.filter((name) => name !== MAPPING_FILE);
  // Excel keeps a lock file named `~$…` beside a workbook that is open.
  const files = others.filter(
    (name) => formatFromName(name) && (PART.test(name) || !/^~\$|\//.test(name)),
  );
  const metadata = others.length < names.length ? await mappingText(collection) : undefined;
  const tables: StoredTable[] = [];
  const partsByFolder = new Map<string, string[]>();
  for (const name of files) {
    const match = PART.exec(name);
    const folder = match?.[1] ?? '';
    if (!match) tables.push(...(await tablesAt(collection, name, metadata !== undefined)));
    else if (!partsByFolder.get(folder)?.push(name)) partsByFolder.set(folder, [name]);
  }
  for (const [folder, parts] of partsByFolder) tables.push(await joined(collection, folder, parts));
  if (tables.length === 0) {
    const reason = `It holds no table file: ${TABLE_FORMATS.map((name) => `.${name}`).join(', ')}.`;
    throw new XmltabError('EMPTY_INPUT', reason, { location: { file } });
  }
  const skipped = others.filter((name) => !files.includes(name));
  return tables.map((table, at) => ({
    ...table,
    metadata: metadata ?? table.metadata,
    get notices() {
      return [...(at === 0 ? skippedNotices(skipped, file) : []), ...table.notices];
    },
  }));
}

/** NDJSON has no header, so a table or part with no rows is an empty file. */
async function tablesAt(
  collection: Collection,
  name: string,
  mayBeEmpty: boolean,
): Promise<StoredTable[]> {
  const { stored, file } = await collection.open(name);
  const stem = name.replace(/\.\w+$/, '');
  if (stored.size === 0 && mayBeEmpty && formatFromName(name)?.mayBeEmpty) {
    return [
      { name: stem, file, header: [], listsAsText: false, notices: [], read: () => rowsOf([]) },
    ];
  }
  const tables = await collection.tablesIn(stored, file);
  const isSole = tables.length === 1 && formatFromName(name)?.holdsManyTables;
  return isSole ? [{ ...tables[0]!, name: stem }] : tables;
}

/** The parts that shards wrote, as one table whose rows are numbered throughout. */
async function joined(
  collection: Collection,
  folder: string,
  names: readonly string[],
): Promise<StoredTable> {
  const file = folder === '' ? collection.file : `${collection.file}/${folder}`;
  const refuse = (reason: string): never => {
    throw new XmltabError('MALFORMED_TABLE', reason, {
      location: { file },
      hint: 'Run every shard with one mapping, into one folder.',
    });
  };
  const count = names
    .map((name) => Number(PART.exec(name)![2]))
    .find((each) => each !== names.length);
  if (count !== undefined) refuse(`It has ${counted(names.length, 'part')} rather than ${count}.`);
  const all: StoredTable[] = [];
  for (const name of names) all.push(...(await tablesAt(collection, name, true)));
  const parts = all.filter(({ header }) => header.length > 0);
  const { header, listsAsText } = parts[0] ?? all[0]!;
  const odd = parts.find((part) => part.header.join('\0') !== header.join('\0'));
  if (odd) refuse(`The part ${quoted(odd.name)} has other columns than the first.`);
  return {
    name: file.replace(/[/\\]+$/, '').replace(/^.*[/\\]/s, ''),
    file,
    header,
    listsAsText,
    read: () => rowsOf(parts),
    get notices() {
      return parts.flatMap(({ notices }) => notices);
    },
  };
}

async function* rowsOf(parts: readonly StoredTable[]): AsyncGenerator<SourceRows> {
  let count = 0;
  for (const part of parts) {
    for await (const { rows } of part.read()) yield { rows, numbers: rows.map(() => ++count) };
  }
}

async function mappingText(collection: Collection): Promise<string> {
  const { stored, file } = await collection.open(MAPPING_FILE);
  const bytes = stored.slice(0, stored.size);
  return decodeText(bytes, encodingFromBytes(bytes) ?? 'utf-8', file);
}

function skippedNotices(names: readonly string[], file: string): Notice[] {
  const lead = `Skipped ${counted(names.length, 'file that is no table', 'files that are no tables')}:`;
  return listNotices('FILES_SKIPPED', 'left-out', lead, names, {
    location: { file },
    count: names.length,
  });
}
