/* `to-xml --split-by`: a document for each value of a column. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { XmltabError, type Cell, type Notice } from '@xmltab/core';
import {
  badOption,
  counted,
  listed,
  messageOf,
  notice,
  option,
  phrase,
  quoted,
} from '@xmltab/core/internal';
import type { StoredTable } from '@xmltab/io';
import { withOutput, type OutputOptions } from '@xmltab/io/node';
import { streamXml, type XmlStreamOptions } from '@xmltab/reverse';
import type { Summary } from './terminal/summary.js';

/** The column in which a table of several documents has each row's file. */
const FILE_COLUMN = '_file';

/** Few enough for the 255 bytes of a name, at four bytes each. */
const MOST_CHARACTERS = 60;

interface Rows {
  readonly rows: (readonly Cell[])[];
  readonly numbers: number[];
}

/** No file appears until every document has been made, and has passed its schema. */
export async function writeSplit(
  tables: readonly StoredTable[],
  column: string,
  folder: string | undefined,
  options: XmlStreamOptions,
  inputs: OutputOptions['inputs'],
): Promise<Summary> {
  if (folder === undefined || folder === '-') {
    const reason = phrase`${option('splitBy')} needs a folder, named with ${option('output')}.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  const table = soleTable(tables, column);
  const groups = await groupsOf(table, column);
  const values = [...groups.keys()];
  const stems = column === FILE_COLUMN ? withoutSharedFolder(values) : values;
  const names = fileNames(stems);
  const documents: Uint8Array[][] = [];
  const notices = new Map<string, Notice>();
  let rowCount = 0;
  for (const group of groups.values()) {
    const xml = streamXml(partOf(table, column, group), options);
    const chunks: Uint8Array[] = [];
    for await (const chunk of xml) chunks.push(chunk);
    documents.push(chunks);
    rowCount += xml.rowCount;
    for (const each of xml.notices) notices.set(each.message, each);
  }
  makeFolder(folder);
  for (const [at, chunks] of documents.entries()) {
    await withOutput(join(folder, names[at]!), { inputs }, async (output) => {
      for (const chunk of chunks) await output.write(chunk);
    });
  }
  const report = { rowCount, notices: [...notices.values(), ...renamedNotice(stems, names)] };
  const files = counted(names.length, 'file');
  return {
    headline: `${counted(rowCount, 'row')} as XML, written to ${files} in ${folder}`,
    report,
  };
}

function soleTable([table, other]: readonly StoredTable[], column: string): StoredTable {
  if (!table || other) {
    const hint = phrase`Choose one with ${option('sheet')}.`;
    throw new XmltabError('INVALID_OPTION', phrase`${option('splitBy')} takes one table.`, {
      hint,
    });
  }
  if (table.header.includes(column)) return table;
  throw badOption(
    'splitBy',
    'must name a column',
    column,
    `The table has ${listed(table.header, 12)}.`,
  );
}

async function groupsOf(table: StoredTable, column: string): Promise<Map<string, Rows>> {
  const index = table.header.indexOf(column);
  const groups = new Map<string, Rows>();
  for await (const { rows, numbers } of table.read()) {
    rows.forEach((row, at) => {
      const value = String(row[index] ?? '');
      const group = groups.get(value) ?? { rows: [], numbers: [] };
      groups.set(value, group);
      group.rows.push(column === FILE_COLUMN ? row.toSpliced(index, 1) : row);
      group.numbers.push(numbers[at]!);
    });
  }
  if (groups.size > 0) return groups;
  throw new XmltabError('EMPTY_INPUT', 'The table has no rows.', {
    location: { file: table.file },
  });
}

function partOf(table: StoredTable, column: string, group: Rows): StoredTable {
  const header = table.header.filter((name) => name !== column || name !== FILE_COLUMN);
  const read = () => ({
    [Symbol.asyncIterator]() {
      const batches = [group].values();
      return { next: () => Promise.resolve(batches.next()) };
    },
  });
  return Object.create(table, { header: { value: header }, read: { value: read } }) as StoredTable;
}

function withoutSharedFolder(paths: readonly string[]): string[] {
  let shared = paths[0]!.replace(/[^/\\]*$/, '');
  while (!paths.every((path) => path.startsWith(shared)))
    shared = shared.replace(/[^/\\]*[/\\]$/, '');
  return paths.map((path) => path.slice(shared.length));
}

/** Names that stay in their folder on any system, and differ even where case and accents fold. */
export function fileNames(values: readonly string[]): string[] {
  const taken = new Set<string>();
  const latestNumbers = new Map<string, number>();
  return values.map((value) => {
    const safe = value
      .normalize()
      .replace(/\.xml$/i, '')
      .replace(/^[. ]+|[\p{C}/\\:*?"<>|]/gu, '_')
      .replace(/^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))/i, '_');
    const stem = [...safe].slice(0, MOST_CHARACTERS).join('') || '_';
    let name = `${stem}.xml`;
    let number = latestNumbers.get(folded(stem)) ?? 1;
    while (taken.has(folded(name))) name = `${stem}_${++number}.xml`;
    latestNumbers.set(folded(stem), number);
    taken.add(folded(name));
    return name;
  });
}

function folded(name: string): string {
  return name.toLowerCase().toUpperCase().normalize();
}

function renamedNotice(values: readonly string[], names: readonly string[]): Notice[] {
  const changes = values.flatMap((value, at) =>
    [value, `${value}.xml`].includes(names[at]!) ? [] : [`${quoted(value)} to ${names[at]!}`],
  );
  if (changes.length === 0) return [];
  const message = `Values that cannot name a file of their own were changed: ${listed(changes)}.`;
  return [notice('FILES_RENAMED', 'info', message, { count: changes.length })];
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    const reason = `The folder cannot be made: ${messageOf(cause)}.`;
    throw new XmltabError('WRITE_FAILED', reason, { location: { file: folder }, cause });
  }
}
