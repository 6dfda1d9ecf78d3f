import { FILE_OPTIONS, OUTPUT_OPTIONS } from '@xmltab/io/internal';
import type { Flags } from '../command.js';

const { format, listSeparator } = OUTPUT_OPTIONS;
const { saveMapping, shard, threads } = FILE_OPTIONS;

export const OUTPUT_FLAGS = {
  output: {
    type: 'string',
    alias: 'o',
    describe: 'FILE or postgres://…: where to write; the extension sets the format',
  },
  format,
  listSeparator,
  threads,
} as const satisfies Flags;

export const MAPPING_FLAGS = {
  tables: {
    type: 'boolean',
    describe:
      'Split the whole document, or only what --records selects, into linked tables in a folder, workbook or database',
  },
  saveMapping,
  mapping: { type: 'string', describe: 'FILE: take the columns and types from a mapping' },
  shard,
} as const satisfies Flags;
