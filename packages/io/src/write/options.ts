import { XmltabError, type Notice } from '@xmltab/core';
import { badOption, flagOf, oneOf } from '@xmltab/core/internal';

export const TABLE_FORMATS = ['csv', 'tsv', 'json', 'ndjson', 'xlsx', 'parquet'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];

/** How a table is written. */
export interface WriteOptions {
  /** Default: from the output's extension, else `csv`. */
  readonly format?: TableFormat;
  /** What joins the items of a list in CSV and XLSX. Default `|`. */
  readonly listSeparator?: string;
  /** CSV: one character, or `tab`. */
  readonly delimiter?: string;
  /** CSV: the decimal separator of number columns. */
  readonly outDecimal?: string;
  /** CSV: the encoding. A character that it lacks is an error. */
  readonly outEncoding?: string;
  /** CSV: starts with a byte-order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean;
  /** CSV: ends lines with CR and LF. */
  readonly crlf?: boolean;
  /** CSV: quotes every value that is not null. */
  readonly quoteAll?: boolean;
  /** CSV: `false` leaves out the header. */
  readonly header?: boolean;
  /** CSV: `false` writes cells that look like formulas as they are. */
  readonly formulaGuard?: boolean;
  /** XLSX: the sheet's name. Default: from the input's name. */
  readonly sheet?: string;
  /** XLSX: cuts values over 32,767 characters rather than failing. */
  readonly truncate?: boolean;
  /** XLSX: encrypts the file. Node only. */
  readonly password?: string;
}

/** `WriteOptions`, checked, with the format and separators settled. Plain data. */
export interface WriteSettings extends WriteOptions {
  readonly format: TableFormat;
  readonly listSeparator: string;
  readonly delimiter: string;
}

const EXTENSIONS: Readonly<Record<string, TableFormat>> = {
  csv: 'csv',
  txt: 'csv',
  tsv: 'tsv',
  tab: 'tsv',
  json: 'json',
  ndjson: 'ndjson',
  jsonl: 'ndjson',
  xlsx: 'xlsx',
  parquet: 'parquet',
};

const DEFAULT_LIST_SEPARATOR = '|';

const ONLY_CSV = ['delimiter', 'outDecimal', 'outEncoding', 'bom', 'crlf', 'quoteAll'] as const;
const ONLY_XLSX = ['sheet', 'truncate', 'password'] as const;

/** The format that a file's extension asks for, or CSV for a name that has none. */
function formatFromPath(path: string): TableFormat {
  const extension = /[^/\\]\.([a-z]\w*)$/i.exec(path)?.[1]?.toLowerCase();
  if (extension === undefined) return 'csv';
  if (Object.hasOwn(EXTENSIONS, extension)) return EXTENSIONS[extension]!;
  const known = TABLE_FORMATS.map((format) => `.${format}`).join(', ');
  throw new XmltabError('INVALID_OPTION', `No table format goes by the extension .${extension}.`, {
    location: { file: path },
    hint: `Use one of ${known}, or name the format with --format.`,
  });
}

/** Checks the options once, before anything is read. */
export function writeSettings(options: WriteOptions, path?: string): WriteSettings {
  const fromPath = options.format === undefined && path !== undefined;
  const format = fromPath ? formatFromPath(path) : oneOf('format', options.format, TABLE_FORMATS);
  const isCsv = format === 'csv' || format === 'tsv';
  // An option that is ignored in silence misleads, and a password most of all.
  for (const option of [...(isCsv ? [] : ONLY_CSV), ...(format === 'xlsx' ? [] : ONLY_XLSX)]) {
    if (options[option] === undefined || options[option] === false) continue;
    const kind = ONLY_XLSX.some((name) => name === option) ? 'XLSX' : 'CSV and TSV';
    throw new XmltabError(
      'INVALID_OPTION',
      `${flagOf(option)} is for ${kind}, but the output is ${format.toUpperCase()}.`,
    );
  }
  const {
    listSeparator = DEFAULT_LIST_SEPARATOR,
    outDecimal,
    outEncoding,
    bom,
    crlf,
    quoteAll,
    header,
  } = options;
  const delimiter =
    options.delimiter?.replace(/^(tab|\\t)$/i, '\t') ?? (format === 'tsv' ? '\t' : ',');
  if (!/^[^"\r\n\0]$/u.test(delimiter)) {
    throw badOption('delimiter', 'must be one character other than a quote or line end', delimiter);
  }
  if (listSeparator === '' || listSeparator.includes('\\')) {
    throw badOption('listSeparator', 'must be text without a backslash', listSeparator);
  }
  if (outDecimal !== undefined && !/^[^\w\s+-]$/.test(outDecimal)) {
    throw badOption('outDecimal', 'must be one punctuation mark', outDecimal);
  }
  const { formulaGuard, sheet, truncate, password } = options;
  if (password === '') throw badOption('password', 'must not be empty', password);
  const csv = { delimiter, outDecimal, outEncoding, bom, crlf, quoteAll, header, formulaGuard };
  return { format, listSeparator, ...csv, sheet, truncate, password };
}

/** Says which options do nothing in this format. `writeSettings` has refused any others. */
export function unusedOptionNotices(settings: WriteSettings): Notice[] {
  const { format, header, formulaGuard, listSeparator } = settings;
  if (format === 'csv' || format === 'tsv') return [];
  const reasons = new Map<string, string>();
  if (header === false) reasons.set('--no-header', 'always names its columns');
  if (formulaGuard === false) reasons.set('--no-formula-guard', 'needs no guard');
  if (listSeparator !== DEFAULT_LIST_SEPARATOR && format !== 'xlsx') {
    reasons.set('--list-separator', 'keeps lists as lists');
  }
  return Array.from(reasons, ([flag, reason]) => ({
    code: 'OPTION_UNUSED',
    kind: 'info',
    message: `${flag} has no effect: ${format.toUpperCase()} output ${reason}.`,
  }));
}
