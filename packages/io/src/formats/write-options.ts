import { XmltabError, type Notice } from '@xmltab/core';
import {
  checkOptions,
  notice,
  option,
  optionsIn,
  phrase,
  set,
  type OptionTable,
} from '@xmltab/core/internal';
import type { Format } from './format.js';
import {
  formatNamed,
  FORMATS,
  formatWithExtension,
  TABLE_FORMATS,
  type OutputFormat,
  type TableFormat,
} from './formats.js';
import { isPostgresUrl } from './postgres/address.js';
import { postgres } from './postgres/postgres.js';
import type { IfExists } from './sql/options.js';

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
  /** SQLite and PostgreSQL: the name of a single table. Default: that of its records. */
  readonly table?: string;
  /** SQLite and PostgreSQL: what to do with a table that is there already. Default `fail`. */
  readonly ifExists?: IfExists;
}

/** `WriteOptions`, checked, with the format and separators settled. Plain data. */
export interface WriteSettings extends Omit<WriteOptions, 'format'> {
  readonly format: OutputFormat;
  readonly listSeparator: string;
  readonly delimiter: string;
}

export const OUTPUT_OPTIONS = {
  format: { type: 'string', alias: 'f', choices: TABLE_FORMATS, describe: 'the format' },
  listSeparator: {
    type: 'string',
    pattern: [/^[^\\]+$/, 'text without a backslash'],
    describe: 'TEXT: what joins a list in CSV and XLSX (|)',
  },
} as const satisfies OptionTable;

const FORMAT_OPTIONS: OptionTable = Object.fromEntries(
  FORMATS.flatMap(({ options }) => Object.entries(options)),
);

export const WRITE_OPTIONS: OptionTable = { ...OUTPUT_OPTIONS, ...FORMAT_OPTIONS };

const DEFAULT_LIST_SEPARATOR = '|';

/** Checks the options once, before anything is read. */
export function writeSettings(options: WriteOptions, path?: string): WriteSettings {
  checkOptions(options, WRITE_OPTIONS);
  const format = formatFor(options, path);
  const given: WriteOptions = optionsIn(options, WRITE_OPTIONS);
  // An option that is ignored in silence misleads, and a password most of all.
  for (const [name, value] of foreignOptions(given, format)) {
    if (value === false || FORMAT_OPTIONS[name]!.isOn) continue;
    throw new XmltabError('INVALID_OPTION', phrase`${option(name)} ${mismatch(name, format)}`);
  }
  return {
    ...given,
    format: format.name,
    listSeparator: given.listSeparator ?? DEFAULT_LIST_SEPARATOR,
    delimiter: given.delimiter?.replace(/^(tab|\\t)$/i, '\t') ?? format.delimiter ?? ',',
  };
}

/** Says which options do nothing in this format. `writeSettings` has refused any others. */
export function unusedOptionNotices(settings: WriteSettings): Notice[] {
  const format = formatNamed(settings.format);
  const messages = foreignOptions(settings, format)
    .filter(([name, value]) => value === false && FORMAT_OPTIONS[name]!.isOn)
    .map(([name]) => phrase`${set({ [name]: false })} has no effect: it ${mismatch(name, format)}`);
  if (format.keepsLists && settings.listSeparator !== DEFAULT_LIST_SEPARATOR) {
    const reason = `${format.name.toUpperCase()} output keeps lists as lists`;
    messages.push(phrase`${option('listSeparator')} has no effect: ${reason}.`);
  }
  return messages.map((message) => notice('OPTION_UNUSED', 'info', message));
}

/** The given options that belong to other formats. */
function foreignOptions(
  given: Omit<WriteOptions, 'format'>,
  { options }: Format,
): [string, unknown][] {
  return Object.entries(given).filter(([name]) => name in FORMAT_OPTIONS && !(name in options));
}

function mismatch(name: string, format: Format): string {
  const owners = [...FORMATS, postgres]
    .filter(({ options }) => name in options)
    .map((each) => each.name.toUpperCase());
  return `is for ${owners.join(' and ')}, but the output is ${format.name.toUpperCase()}.`;
}

function formatFor({ format }: WriteOptions, path: string | undefined): Format<OutputFormat> {
  if (!isPostgresUrl(path))
    return format == null && path !== undefined ? formatFromPath(path) : formatNamed(format);
  if (format == null) return postgres;
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('format')} is for files, but the output is a PostgreSQL database.`,
  );
}

/** The format that a file's extension asks for, or CSV for a name that has none. */
function formatFromPath(path: string): Format<TableFormat> {
  const extension = /[^/\\]\.([a-z]\w*)$/i.exec(path)?.[1]?.toLowerCase() ?? 'csv';
  const format = formatWithExtension(extension, 'write');
  if (format) return format;
  const known = TABLE_FORMATS.map((name) => `.${name}`).join(', ');
  throw new XmltabError('INVALID_OPTION', `No table format goes by the extension .${extension}.`, {
    location: { file: path },
    hint: phrase`Use one of ${known}, or name the format with ${option('format')}.`,
  });
}
