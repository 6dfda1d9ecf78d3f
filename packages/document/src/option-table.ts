// What each call of this package takes. The command makes its flags from these tables.
import { LIMIT_OPTIONS, READ_OPTIONS, type OptionTable } from '@xmltab/core/internal';

const { encoding, dtd, fast } = READ_OPTIONS;
const { maxDepth } = LIMIT_OPTIONS;
const FLAG = { type: 'boolean' } as const;
const TEXT = { type: 'string' } as const;
/** Checked where it is used. */
const OTHER = { type: 'other' } as const;

export const EXTERNAL_OPTIONS = {
  loadDtd: { type: 'boolean', describe: 'Read the DTD and entities that the document names' },
  allowFolder: {
    type: 'strings',
    describe: "DIR: also read from here, not only the file's own folder (repeatable)",
  },
} as const satisfies OptionTable;

export const INCLUDE_OPTIONS = {
  xinclude: { type: 'boolean', describe: 'Replace xi:include with the file that it names' },
} as const satisfies OptionTable;

/** Where an input is, and how it is fetched. */
const INPUT_OPTIONS: OptionTable = {
  url: TEXT,
  file: TEXT,
  headers: OTHER,
  signal: OTHER,
  onProgress: { type: 'function' },
};

const PARSE_OPTIONS: OptionTable = {
  ...INPUT_OPTIONS,
  ...EXTERNAL_OPTIONS,
  ...LIMIT_OPTIONS,
  encoding,
  dtd,
  fast,
  recover: FLAG,
  stripNs: FLAG,
  resolve: { type: 'function' },
};

export const SCAN_OPTIONS: OptionTable = { ...PARSE_OPTIONS, keepBlanks: FLAG, trim: FLAG };

export const READ_XML_OPTIONS: OptionTable = {
  ...SCAN_OPTIONS,
  keepCdata: FLAG,
  handlers: OTHER,
};

export const XML_OPTIONS: OptionTable = { ...READ_XML_OPTIONS, ...INCLUDE_OPTIONS };

export const HTML_OPTIONS: OptionTable = {
  ...INPUT_OPTIONS,
  encoding,
  maxDepth,
  keepBlanks: FLAG,
  trim: FLAG,
  handlers: OTHER,
};

export const VALIDATE_OPTIONS: OptionTable = { ...PARSE_OPTIONS, xsd: OTHER, dtdUrl: TEXT };

export const FROM_OBJECT_OPTIONS: OptionTable = {
  root: TEXT,
  item: TEXT,
  ordered: FLAG,
  maxDepth,
  encoding,
  file: TEXT,
};

export const TO_OBJECT_OPTIONS: OptionTable = {
  types: FLAG,
  trim: FLAG,
  dropEmpty: FLAG,
  array: { type: 'strings' },
  decimal: TEXT,
  thousands: TEXT,
  dateFormat: { type: 'strings' },
  onNotice: { type: 'function' },
};

export const MARKUP_OPTIONS = {
  minify: { type: 'boolean', describe: 'Write no layout at all' },
  declaration: { type: 'boolean', isOn: true, describe: 'Leave out the XML declaration' },
  selfClose: { type: 'boolean', isOn: true, describe: 'Write <a></a> rather than <a/>' },
  outEncoding: { type: 'string', describe: 'NAME: the encoding of the output (UTF-8)' },
} as const satisfies OptionTable;

export const WRITE_OPTIONS: OptionTable = { ...MARKUP_OPTIONS, indent: OTHER, html: FLAG };
