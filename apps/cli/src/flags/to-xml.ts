import { LIMIT_OPTIONS } from '@xmltab/core/internal';
import { TABLE_FORMATS } from '@xmltab/io';
import { TABLE_READ_OPTIONS } from '@xmltab/io/internal';
import {
  AUTHORING_OPTIONS,
  CELL_OPTIONS,
  LAYOUT_OPTIONS,
  LIKE_OPTIONS,
} from '@xmltab/reverse/internal';
import type { Flags } from '../command.js';
import { LAYOUT_FLAGS, MARKUP_FLAGS, OUTPUT_FILE_FLAG } from './document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from './reading.js';
import { SCHEMA_FLAGS } from './schema.js';

const { html, dtd, httpHeader, httpTimeout, fast } = INPUT_FLAGS;
const { declaration, outEncoding } = MARKUP_FLAGS;

export const TO_XML_FLAGS = {
  Output: {
    ...OUTPUT_FILE_FLAG,
    splitBy: {
      type: 'string',
      describe: 'COLUMN: write a file for each of its values, in the folder of -o',
    },
    ...LAYOUT_FLAGS,
    declaration,
    outEncoding,
    ...SUMMARY_FLAGS,
  },
  'Back to the XML it came from': {
    like: {
      type: 'string',
      describe: 'FILE: the original, for its structure and all outside its records',
    },
    mapping: { type: 'string', describe: 'FILE: the mapping that was saved with the table' },
  },
  'For a receiver': {
    xsd: { type: 'string', describe: 'FILE: the XML Schema to follow and validate by; needs -r' },
    allowFolder: SCHEMA_FLAGS.allowFolder,
    ...AUTHORING_OPTIONS,
  },
  'A layout of your own': LAYOUT_OPTIONS,
  Cells: CELL_OPTIONS,
  'Reading the table': {
    format: {
      type: 'string',
      alias: 'f',
      choices: TABLE_FORMATS,
      describe: "the table's format (detected)",
    },
    table: { type: 'string', describe: 'NAME: the table of a database, with those linked to it' },
    sheet: { type: 'string', describe: 'NAME or N: read only this sheet' },
    password: {
      type: 'string',
      describe: 'TEXT: open an encrypted workbook (or set XMLTAB_PASSWORD)',
    },
    headerRow: { type: 'number', describe: 'N: the row that holds the header (detected)' },
    header: TABLE_READ_OPTIONS.header,
    delimiter: {
      type: 'string',
      describe: 'CHAR: what separates the cells (detected); "tab" for a tab',
    },
    decimal: { type: 'string', describe: 'CHAR: a comma reads 1,5 in a CSV as 1.5' },
    thousands: TABLE_READ_OPTIONS.thousands,
    encoding: { type: 'string', describe: "NAME: the table's encoding (detected)" },
    formulaGuard: {
      type: 'boolean',
      isOn: true,
      describe: "Keep the ' before cells that look like formulas",
    },
  },
  'Reading the original, as when the table was made': {
    ...LIKE_OPTIONS,
    ...{ html, dtd, httpHeader, httpTimeout, fast },
    ...LIMIT_OPTIONS,
  },
} as const satisfies Record<string, Flags>;
