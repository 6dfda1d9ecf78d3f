/* Every option of the way back, once. These tables drive the checks and the command's flags. */
import {
  ALL_TIDY_STEPS,
  COLUMN_OPTIONS,
  LIMIT_OPTIONS,
  READ_OPTIONS,
  VALUE_OPTIONS,
  type OptionTable,
} from '@xmltab/core/internal';

export const LAYOUT_OPTIONS = {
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
} as const satisfies OptionTable;

export const CELL_OPTIONS = {
  only: COLUMN_OPTIONS.only,
  exclude: COLUMN_OPTIONS.exclude,
  rename: COLUMN_OPTIONS.rename,
  keepEmpty: { type: 'boolean', describe: 'Write absent cells as empty fields' },
  fill: { type: 'string', describe: 'TEXT: write absent cells as fields with this text' },
  empty: { type: 'string', describe: 'TEXT: the cell that stands for an empty field' },
  missing: { type: 'string', describe: 'TEXT: the cell that stands for an absent field' },
  listSeparator: { type: 'string', describe: 'TEXT: what separates the items of a list' },
  dateFormat: VALUE_OPTIONS.dateFormat,
  boolean: {
    type: 'strings',
    describe: 'COLUMN: write TRUE, WAHR, FAUX and the like as true and false (repeatable)',
  },
  cdata: { type: 'strings', describe: 'COLUMN: write its cells as CDATA sections (repeatable)' },
  dropOrphans: { type: 'boolean', describe: 'Leave out linked rows whose parent row is gone' },
} as const satisfies OptionTable;

export const AUTHORING_OPTIONS = {
  set: { type: 'pairs', describe: 'PLACE=VALUE: write a constant there (repeatable)' },
  compute: {
    type: 'pairs',
    describe: 'PLACE=XPATH: write a count or sum of the finished document there (repeatable)',
  },
} as const satisfies OptionTable;

/** How the table was made from the original. */
export const LIKE_OPTIONS = {
  records: {
    type: 'strings',
    alias: 'r',
    describe: 'TAG or XPATH: the elements that are rows (repeatable)',
  },
  asSample: {
    type: 'boolean',
    describe: 'It is only a sample: keep its constant values, and let its groups repeat',
  },
  tidy: {
    type: 'boolean',
    describe: 'The table was made with --tidy, where it does not show that',
  },
  tidySkip: {
    type: 'list',
    choices: [...ALL_TIDY_STEPS],
    describe: 'A,B: the steps of --tidy that were left out',
  },
  explode: { type: 'strings', describe: 'PATH: the field that has a row for each occurrence' },
  limit: { type: 'number', describe: 'N: the records that linked tables were limited to' },
  split: VALUE_OPTIONS.split,
  null: VALUE_OPTIONS.null,
  fieldValues: COLUMN_OPTIONS.fieldValues,
  trim: VALUE_OPTIONS.trim,
  likeEncoding: { type: 'string', describe: "NAME: the original's encoding" },
  recover: READ_OPTIONS.recover,
  stripNs: READ_OPTIONS.stripNs,
} as const satisfies OptionTable;

export const XML_OPTIONS: OptionTable = {
  ...LAYOUT_OPTIONS,
  ...CELL_OPTIONS,
  ...AUTHORING_OPTIONS,
  ...LIKE_OPTIONS,
  ...LIMIT_OPTIONS,
  like: { type: 'other' },
  mapping: { type: 'other' },
  xsd: { type: 'other' },
  validate: { type: 'function' },
  onFault: { type: 'function' },
  indent: { type: 'other' },
  minify: { type: 'boolean' },
  declaration: { type: 'boolean' },
  outEncoding: { type: 'string' },
  dtd: READ_OPTIONS.dtd,
  fast: READ_OPTIONS.fast,
  signal: READ_OPTIONS.signal,
  onProgress: { type: 'function' },
  onNotice: { type: 'function' },
};
