import { COLUMN_OPTIONS, LIMIT_OPTIONS, VALUE_OPTIONS } from '@xmltab/core/internal';
import { TABLE_FORMATS } from '@xmltab/io';
import type { Flags } from '../command.js';
import { LAYOUT_FLAGS, MARKUP_FLAGS, OUTPUT_FILE_FLAG } from './document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from './reading.js';

const { only, exclude, rename } = COLUMN_OPTIONS;
const { html, dtd, recover, stripNs, httpHeader, httpTimeout, fast } = INPUT_FLAGS;
const { declaration, outEncoding } = MARKUP_FLAGS;

export const TO_XML_FLAGS = {
  Output: { ...OUTPUT_FILE_FLAG, ...LAYOUT_FLAGS, declaration, outEncoding, ...SUMMARY_FLAGS },
  'Back to the XML it came from': {
    like: {
      type: 'string',
      describe: 'FILE: the original, for its structure and all outside its records',
    },
    mapping: { type: 'string', describe: 'FILE: the mapping that was saved with the table' },
    dropOrphans: { type: 'boolean', describe: 'Leave out linked rows whose parent row is gone' },
  },
  'A layout of your own': {
    root: { type: 'string', describe: 'NAME: the root (root), or wrappers such as shop/orders' },
    record: { type: 'string', describe: "NAME: each row's element (record)" },
    fields: {
      type: 'string',
      choices: ['tags', 'attributes'],
      describe: 'what the cells become',
    },
    fieldNames: { type: 'negatable', describe: 'ATTRIBUTE: write <field ATTRIBUTE="header">' },
    names: {
      type: 'string',
      choices: ['dots', 'path', 'snake', 'leaf'],
      describe: 'nest by headers such as a.b (dots) or a/@b (path); the others need --like',
    },
    ns: {
      type: 'pairs',
      describe: 'PREFIX=URI: a namespace; xmlns=URI for the default (repeatable)',
    },
    nested: { type: 'string', choices: ['xml'], describe: 'a cell with tags in it is markup' },
  },
  Cells: {
    only,
    exclude,
    rename,
    keepEmpty: { type: 'boolean', describe: 'Write absent cells as empty fields' },
    fill: { type: 'string', describe: 'TEXT: write absent cells as fields with this text' },
    empty: { type: 'string', describe: 'TEXT: the cell that stands for an empty field' },
    missing: { type: 'string', describe: 'TEXT: the cell that stands for an absent field' },
    listSeparator: { type: 'string', describe: 'TEXT: what parts the items of a list' },
  },
  'Reading the table': {
    format: {
      type: 'string',
      alias: 'f',
      choices: TABLE_FORMATS,
      describe: "the table's format (detected)",
    },
    sheet: { type: 'string', describe: 'NAME or N: read only this sheet' },
    password: {
      type: 'string',
      describe: 'TEXT: open an encrypted workbook (or set XMLTAB_PASSWORD)',
    },
    headerRow: { type: 'number', describe: 'N: the row that holds the header (detected)' },
    delimiter: {
      type: 'string',
      describe: 'CHAR: what parts the cells (detected); "tab" for a tab',
    },
    decimal: { type: 'string', describe: 'CHAR: a comma reads 1,5 in a CSV as 1.5' },
    encoding: { type: 'string', describe: "NAME: the table's encoding (detected)" },
    formulaGuard: {
      type: 'boolean',
      isOn: true,
      describe: "Keep the ' before cells that look like formulas",
    },
  },
  'Reading the original, as when the table was made': {
    records: {
      type: 'strings',
      alias: 'r',
      describe: 'TAG or XPATH: the elements that are rows (repeatable)',
    },
    explode: { type: 'strings', describe: 'PATH: the field that has a row for each occurrence' },
    fieldValues: COLUMN_OPTIONS.fieldValues,
    trim: VALUE_OPTIONS.trim,
    likeEncoding: { type: 'string', describe: "NAME: the original's encoding" },
    ...{ html, dtd, recover, stripNs, httpHeader, httpTimeout, fast },
    ...LIMIT_OPTIONS,
  },
} as const satisfies Record<string, Flags>;
