import { XmltabError } from '@xmltab/core';
import { shellWord } from '@xmltab/core/internal';
import { signatureOf, startOfText } from '../signature.js';
import type { TableFormat } from '../write/options.js';

const EXTENSION = /\.(csv|tsv|tab|json|ndjson|jsonl|xlsx|xlsm|parquet)(?:\.(?:gz|bz2|xz))?$/i;
const SYNONYMS: Record<string, TableFormat> = { tab: 'tsv', jsonl: 'ndjson', xlsm: 'xlsx' };

export function formatFromName(file: string): TableFormat | undefined {
  const extension = EXTENSION.exec(file)?.[1]!.toLowerCase();
  return extension === undefined ? undefined : (SYNONYMS[extension] ?? (extension as TableFormat));
}

export function formatOf(
  head: Uint8Array,
  file: string,
  given: TableFormat | undefined,
): TableFormat {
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
