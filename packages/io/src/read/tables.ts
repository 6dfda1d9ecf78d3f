import { XmltabError } from '@xmltab/core';
import { joinBytes } from '../chunks.js';
import type { Gunzip } from '../compression/damage.js';
import { webGunzip } from '../compression/gzip.js';
import { listZip, readMember } from '../compression/zip-reader.js';
import { SIGNATURE_SIZE, signatureOf } from '../signature.js';
import { isHidden } from '../sources/recognise.js';
import { storedFromBytes, type Stored } from '../stored.js';
import { tablesOfCollection, type Collection } from './collection.js';
import { csvTable } from './csv/table.js';
import { formatFromName, formatOf } from './format.js';
import { jsonTable } from './json/table.js';
import {
  checkReadOptions,
  type StoredTable,
  type TableFile,
  type TableReadOptions,
} from './options.js';
import { parquetTable } from './parquet/table.js';
import { xlsxTables } from './xlsx/tables.js';

/** The tables in a file that is held in memory: one, or those of a workbook or a zip archive. */
export async function tablesFromBytes(
  bytes: Uint8Array,
  options: TableReadOptions & { /** The file's name. */ readonly name?: string } = {},
): Promise<StoredTable[]> {
  checkReadOptions(options);
  return tablesFromStored(storedFromBytes(bytes), options.name ?? 'table', options, webGunzip);
}

export async function tablesFromStored(
  stored: Stored,
  file: string,
  options: TableReadOptions,
  gunzip: Gunzip,
): Promise<StoredTable[]> {
  const isZip = signatureOf(stored.slice(0, SIGNATURE_SIZE)) === 'zip';
  const archive = isZip && zipOfTables({ stored, file, options }, gunzip);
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
  const name = file.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.\w+(\.(gz|bz2|xz))?$/i, '');
  const table = { stored, file, name, options };
  const format = formatOf(stored.slice(0, SIGNATURE_SIZE), file, options.format);
  if (format === 'xlsx') return xlsxTables(table, gunzip);
  if (options.sheet !== undefined) {
    const reason = `--sheet needs a workbook, and this is ${format.toUpperCase()}.`;
    throw new XmltabError('INVALID_OPTION', reason, { location: { file } });
  }
  if (format === 'parquet') return [await parquetTable(table)];
  if (format === 'json' || format === 'ndjson') return [await jsonTable(table)];
  return [await csvTable(table, format === 'tsv' ? '\t' : ',')];
}

/** The tables of an archive that is no workbook. Its members are inflated into memory. */
function zipOfTables(
  { stored, file, options }: Omit<TableFile, 'name'>,
  gunzip: Gunzip,
): Collection | undefined {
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
      const chunks: Uint8Array[] = [];
      for await (const chunk of readMember(stored, members.get(name)!, gunzip, file)) {
        chunks.push(new Uint8Array(chunk));
      }
      return { stored: storedFromBytes(joinBytes(chunks)), file: `${file}/${name}` };
    },
    tablesIn: (bytes, name) => tablesInFile(bytes, name, options, gunzip),
  };
}
