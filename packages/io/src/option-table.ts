// Every option that this package adds to core's. The command makes its flags from these tables.
import type { OptionSpec, OptionTable } from '@xmltab/core/internal';
import { TABLE_FORMATS, type WriteOptions } from './write/options.js';

export const OUTPUT_OPTIONS = {
  format: { type: 'string', alias: 'f', choices: TABLE_FORMATS, describe: 'the format' },
  listSeparator: { type: 'string', describe: 'TEXT: what joins a list in CSV and XLSX (|)' },
} as const satisfies OptionTable;

export const CSV_OPTIONS = {
  delimiter: { type: 'string', describe: 'CHAR: what parts the cells (a comma); "tab" for a tab' },
  outDecimal: { type: 'string', describe: 'CHAR: the decimal separator in the output' },
  outEncoding: { type: 'string', describe: 'NAME: the encoding of the output (UTF-8)' },
  bom: { type: 'boolean', describe: 'Start with a byte-order mark, for Excel' },
  crlf: { type: 'boolean', describe: 'End lines with CR and LF' },
  quoteAll: { type: 'boolean', describe: 'Quote every value' },
  header: { type: 'boolean', isOn: true, describe: 'Leave out the header' },
  formulaGuard: {
    type: 'boolean',
    isOn: true,
    describe: "Put no ' before cells that look like formulas",
  },
} as const satisfies OptionTable;

export const XLSX_OPTIONS = {
  sheet: { type: 'string', describe: "NAME: the sheet's name (from the input's)" },
  password: { type: 'string', describe: 'TEXT: encrypt the file (or set XMLTAB_PASSWORD)' },
  truncate: { type: 'boolean', describe: 'Cut values over 32,767 characters rather than fail' },
} as const satisfies OptionTable;

export const WRITE_OPTIONS: Readonly<Record<keyof WriteOptions, OptionSpec>> = {
  ...OUTPUT_OPTIONS,
  ...CSV_OPTIONS,
  ...XLSX_OPTIONS,
};

export const SOURCE_OPTIONS = {
  httpHeader: { type: 'strings', describe: '"NAME: VALUE": a header for URLs (repeatable)' },
  httpTimeout: { type: 'other' },
  useCharset: { type: 'boolean' },
} as const satisfies OptionTable;

export const FILE_OPTIONS = {
  saveMapping: { type: 'string', describe: 'FILE: write the columns and types as a mapping' },
  shard: { type: 'string', describe: 'I/N: read only the Ith of N shares of the input files' },
  threads: { type: 'number', describe: 'N: how many threads may work (the cores)' },
} as const satisfies OptionTable;
