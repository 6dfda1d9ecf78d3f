import { XmltabError } from '@xmltab/core';
import { shellWord } from '@xmltab/core/engine';
import type { Gunzip } from '../compression/damage.js';
import { webGunzip } from '../compression/gzip.js';
import { signatureOf, SIGNATURE_SIZE, startOfText } from '../signature.js';
import { storedFromBytes, type Stored } from '../stored.js';
import type { TableFormat } from '../write/options.js';
import { csvTable } from './csv/table.js';
import { jsonTable } from './json/table.js';
import { checkReadOptions, type StoredTable, type TableReadOptions } from './options.js';
import { parquetTable } from './parquet/table.js';
import { xlsxTables } from './xlsx/tables.js';

const EXTENSION = /\.(csv|tsv|tab|json|ndjson|jsonl|xlsx|xlsm|parquet)(?:\.(?:gz|bz2|xz))?$/i;
const SYNONYMS: Record<string, TableFormat> = { tab: 'tsv', jsonl: 'ndjson', xlsm: 'xlsx' };

/** The tables in a file that is held in memory: one, or one for each sheet of a workbook. */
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

export function formatFromName(file: string): TableFormat | undefined {
  const extension = EXTENSION.exec(file)?.[1]!.toLowerCase();
  return extension === undefined ? undefined : (SYNONYMS[extension] ?? (extension as TableFormat));
}

function formatOf(head: Uint8Array, file: string, given: TableFormat | undefined): TableFormat {
  const refuse = (reason: string, hint?: string): never => {
    throw new XmltabError('MALFORMED_TABLE', reason, { location: { file }, hint });
  };
  const signature = signatureOf(head);
  if (signature === 'zip') return 'xlsx';
  if (signature === 'parquet') return signature;
  if (signature === 'office') {
    refuse(
      'This workbook is encrypted, or in the old .xls format.',
      'Save it as .xlsx with no password.',
    );
  }
  if (signature) refuse(`This is a ${signature} file, not a table.`);
  const start = startOfText(head);
  if (!given && /^<(\?xml|!|[\w:.-]+(>\s*<|\s+[\w:.-]+=))/.test(start)) {
    refuse(
      'This is XML or HTML, not a table.',
      `To make a table of it, run: xmltab ${shellWord(file)}`,
    );
  }
  const format = given ?? formatFromName(file);
  if (format === 'xlsx')
    refuse('This is not an XLSX workbook.', 'If it is text, name its --format.');
  return format ?? (/^(\[\s*[{\]]|\{\s*["}])/.test(start) ? 'json' : 'csv');
}
