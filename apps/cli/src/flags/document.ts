import { EXTERNAL_OPTIONS, INCLUDE_OPTIONS, MARKUP_OPTIONS } from '@xmltab/document/internal';
import type { Flags } from '../command.js';

/** What a document may pull in from other files. Nothing is read without these. */
export const INCLUDE_FLAGS = { ...INCLUDE_OPTIONS, ...EXTERNAL_OPTIONS } as const satisfies Flags;

export const OUTPUT_FILE_FLAG = {
  output: { type: 'string', alias: 'o', describe: 'FILE: where to write' },
} as const satisfies Flags;

export const LAYOUT_FLAGS = {
  indent: { type: 'string', describe: 'N: spaces for each level (2); "tab" for a tab' },
  minify: MARKUP_OPTIONS.minify,
} as const satisfies Flags;

export const MARKUP_FLAGS = { ...LAYOUT_FLAGS, ...MARKUP_OPTIONS } as const satisfies Flags;
