import { XmltabError, type Notice, type XmlStream } from '@xmltab/core';
import {
  badOption,
  chunksOfInput,
  inputsOf,
  option,
  optionNotices,
  phrase,
  wholeContent,
  type Words,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { Gunzip } from '../compression/damage.js';
import { webGunzip } from '../compression/gzip.js';
import { listZip, readMember } from '../compression/zip-reader.js';
import { formatFromName } from '../formats/formats.js';
import type { StoredTable, TableFile, TableReadOptions } from '../formats/read-options.js';
import { SIGNATURE_SIZE, signatureOf } from '../signature.js';
import { isHidden } from '../sources/recognise.js';
import { storedFromBytes, type Stored } from '../stored.js';
import { tablesOfCollection, type Collection } from './collection.js';
import { formatOf } from './detect.js';
import { TABLE_READ_OPTIONS } from './option-table.js';

/** The content of a table file. Text is the content itself, never a path. */
export type TableInput = string | Uint8Array | ArrayBuffer | Blob | Response | XmlStream;

/** The tables in a file, which is held in memory: one, or those of a workbook or a zip archive. */
export async function tablesFromBytes(
  input: TableInput,
  options: TableReadOptions & { /** The file's name. */ readonly name?: string } = {},
): Promise<StoredTable[]> {
  const notices = optionNotices(options, { ...TABLE_READ_OPTIONS, name: { type: 'string' } });
  const { bytes, name, encoding } = await contentOf(input, options);
  const file = options.name ?? name ?? 'table';
  const tables = await tablesFromStored(
    storedFromBytes(bytes),
    file,
    { ...options, encoding },
    webGunzip,
  );
  return withNotices(tables, notices);
}

/** Tables whose first starts with `notices`. */
export function withNotices(tables: StoredTable[], notices: readonly Notice[]): StoredTable[] {
  const [first, ...rest] = tables;
  if (!first || notices.length === 0) return tables;
  const noted = {
    ...first,
    get notices() {
      return [...notices, ...first.notices];
    },
  };
  return [noted, ...rest];
}

/** Every reader needs more than one look, so a stream is read to its end first. */
export async function contentOf(
  input: TableInput,
  { encoding, signal }: TableReadOptions,
): Promise<{ bytes: Uint8Array; name?: string; encoding?: string }> {
  if (input instanceof Uint8Array) return { bytes: input, encoding };
  // Naming an encoding keeps a response's bytes from being recoded as if they were XML.
  const { sources, several } = inputsOf(input, 'utf-8');
  const [source] = sources;
  if (!source || several) throw badOption('input', 'must be the content of one file', input);
  const content = await wholeContent(chunksOfInput(source, signal));
  if (typeof content !== 'string') return { bytes: content, name: source.name, encoding };
  return { bytes: bytesFromText(content), name: source.name, encoding: 'utf-8' };
}

export async function tablesFromStored(
  stored: Stored,
  file: string,
  options: TableReadOptions,
  gunzip: Gunzip,
): Promise<StoredTable[]> {
  const isZip = signatureOf(stored.slice(0, SIGNATURE_SIZE)) === 'zip';
  const archive = isZip && zipOfTables({ stored, file, options, gunzip });
  return archive ? tablesOfCollection(archive) : tablesInFile(stored, file, options, gunzip);
}

async function tablesInFile(
  stored: Stored,
  file: string,
  options: TableReadOptions,
  gunzip: Gunzip,
): Promise<StoredTable[]> {
  if (stored.size === 0)
    throw new XmltabError('EMPTY_INPUT', 'The file is empty.', { location: { file } });
  const name = file.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.\w+(\.(gz|bz2|xz|zst))?$/i, '');
  const format = formatOf(stored.slice(0, SIGNATURE_SIZE), file, options.format);
  const refuse = (reason: Words): never => {
    throw new XmltabError('INVALID_OPTION', reason, { location: { file } });
  };
  const label = format.name.toUpperCase();
  if (options.sheet !== undefined && !format.holdsManyTables)
    refuse(phrase`${option('sheet')} needs a workbook, and this is ${label}.`);
  return (
    format.openReader?.({ stored, file, name, options, gunzip }) ??
    refuse(`${label} can be written, but not read.`)
  );
}

/** The tables of an archive that is no workbook. Its members are inflated into memory. */
function zipOfTables({
  stored,
  file,
  options,
  gunzip,
}: Omit<TableFile, 'name'>): Collection | undefined {
  const all = listZip(stored, file).filter(({ name }) => !isHidden(name));
  const isDocument = all.some(({ name }) => /^\/?(_rels\/|xl\/|mimetype$)/i.test(name));
  if (isDocument || !all.some(({ name }) => formatFromName(name))) return undefined;
  // Zipping a folder by hand puts its name before each file's.
  const [folder = ''] = /^[^/]+\//.exec(all[0]!.name) ?? [];
  const lead = all.every(({ name }) => name.startsWith(folder)) ? folder.length : 0;
  const members = new Map(all.map((member) => [member.name.slice(lead), member]));
  return {
    file,
    names: [...members.keys()].sort(),
    async open(name) {
      const bytes = await wholeContent(readMember(stored, members.get(name)!, gunzip, file));
      return { stored: storedFromBytes(bytes as Uint8Array), file: `${file}/${name}` };
    },
    tablesIn: (bytes, name) => tablesInFile(bytes, name, options, gunzip),
  };
}
