import type { Flags } from '../command.js';

/** What a document may pull in from other files. Nothing is read without these. */
export const EXTERNAL_FLAGS = {
  loadDtd: { type: 'boolean', describe: 'Read the DTD and entities that the document names' },
  allowFolder: {
    type: 'strings',
    describe: "DIR: also read from here, not only the file's own folder (repeatable)",
  },
} as const satisfies Flags;

export const INCLUDE_FLAGS = {
  xinclude: { type: 'boolean', describe: 'Replace xi:include with the file that it names' },
  ...EXTERNAL_FLAGS,
} as const satisfies Flags;

export const OUTPUT_FILE_FLAG = {
  output: { type: 'string', alias: 'o', describe: 'FILE: where to write' },
} as const satisfies Flags;

export const LAYOUT_FLAGS = {
  indent: { type: 'string', describe: 'N: spaces for each level (2); "tab" for a tab' },
  minify: { type: 'boolean', describe: 'Write no layout at all' },
} as const satisfies Flags;

export const MARKUP_FLAGS = {
  ...LAYOUT_FLAGS,
  declaration: { type: 'boolean', isOn: true, describe: 'Leave out the XML declaration' },
  selfClose: { type: 'boolean', isOn: true, describe: 'Write <a></a> rather than <a/>' },
  outEncoding: { type: 'string', describe: 'NAME: the encoding of the output (UTF-8)' },
} as const satisfies Flags;
