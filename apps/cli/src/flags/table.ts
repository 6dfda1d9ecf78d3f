import { TABLE_FORMATS } from '@xmltab/io';
import type { Flags } from '../command.js';

export const OUTPUT_FLAGS = {
  output: {
    type: 'string',
    alias: 'o',
    describe: 'FILE: where to write; its extension sets the format',
  },
  format: { type: 'string', alias: 'f', choices: TABLE_FORMATS, describe: 'the format' },
  listSeparator: { type: 'string', describe: 'TEXT: what joins a list in CSV and XLSX (|)' },
  threads: { type: 'number', describe: 'N: how many threads may work (the cores)' },
} as const satisfies Flags;

export const RECORD_FLAGS = {
  records: {
    type: 'strings',
    alias: 'r',
    describe: 'TAG or XPATH: the elements that are rows (repeatable; detected if left out)',
  },
  limit: { type: 'number', describe: 'N: stop reading after N rows' },
  explode: { type: 'strings', describe: 'PATH: a row for each occurrence of a repeating field' },
  context: {
    type: 'boolean',
    describe: "Add the values of the records' ancestors (--no-context: never)",
  },
} as const satisfies Flags;

export const COLUMN_FLAGS = {
  only: {
    type: 'list',
    describe: 'A,B: keep these columns, in this order (address.* for all beneath)',
  },
  exclude: { type: 'list', describe: 'A,B: drop these columns' },
  rename: { type: 'pairs', describe: 'OLD=NEW: rename a column (repeatable)' },
  column: { type: 'pairs', describe: 'NAME=XPATH: exactly these columns (repeatable)' },
  names: {
    type: 'string',
    choices: ['dots', 'path', 'snake', 'leaf'],
    describe: 'how columns are named',
  },
  fields: {
    type: 'string',
    choices: ['all', 'tags', 'attributes'],
    describe: 'which fields to keep',
  },
  fieldNames: {
    type: 'negatable',
    describe: 'KEY: name fields by this attribute or child (--no-field-names: never)',
  },
  fieldValues: {
    type: 'string',
    describe: 'KEY: the attribute or child that holds the value of such a field',
  },
  nested: {
    type: 'string',
    choices: ['flatten', 'skip', 'text', 'xml', 'pack'],
    describe: 'what a field with children becomes',
  },
  packOpen: { type: 'string', describe: 'TEXT: before each packed child (|)' },
  packClose: { type: 'string', describe: 'TEXT: after each packed child (|)' },
  packSeparator: { type: 'string', describe: "TEXT: between a packed child's name and value (~)" },
} as const satisfies Flags;

export const VALUE_FLAGS = {
  type: {
    type: 'pairs',
    describe: 'COLUMN=TYPE: force string, integer, number, boolean, date or datetime (repeatable)',
  },
  types: { type: 'boolean', isOn: true, describe: 'Keep every value as text' },
  decimal: { type: 'string', describe: 'CHAR: the decimal separator in the input' },
  thousands: { type: 'string', describe: 'CHAR: the thousands separator in the input' },
  dateFormat: {
    type: 'strings',
    describe: 'FORMAT: read dates such as DD.MM.YYYY or %d/%m/%Y (repeatable)',
  },
  categorical: { type: 'boolean', describe: "List each string column's levels in the report" },
  trim: { type: 'boolean', isOn: true, describe: 'Keep the blank space around text' },
  empty: { type: 'string', describe: 'TEXT: what an empty or nil field becomes' },
  missing: { type: 'string', describe: 'TEXT: what an absent field becomes (as --empty)' },
} as const satisfies Flags;

export const MAPPING_FLAGS = {
  tables: {
    type: 'boolean',
    describe: 'Split the whole document into linked tables, in a folder or a workbook',
  },
  saveMapping: { type: 'string', describe: 'FILE: write the columns and types as a mapping' },
  mapping: { type: 'string', describe: 'FILE: take the columns and types from a mapping' },
  shard: { type: 'string', describe: 'I/N: read only the Ith of N shares of the input files' },
} as const satisfies Flags;

export const CSV_FLAGS = {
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
} as const satisfies Flags;

export const XLSX_FLAGS = {
  sheet: { type: 'string', describe: "NAME: the sheet's name (from the input's)" },
  password: { type: 'string', describe: 'TEXT: encrypt the file (or set XMLTAB_PASSWORD)' },
  truncate: { type: 'boolean', describe: 'Cut values over 32,767 characters rather than fail' },
} as const satisfies Flags;
