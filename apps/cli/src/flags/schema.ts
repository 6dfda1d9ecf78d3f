import { EXTERNAL_OPTIONS } from '@xmltab/document/internal';
import type { Flags } from '../command.js';

export const SCHEMA_FLAGS = {
  xsd: { type: 'string', describe: 'FILE: take the columns and types from an XML Schema' },
  xsdDepth: {
    type: 'number',
    describe: 'N: give columns to N levels of the schema (all, until it recurses)',
  },
  allowFolder: EXTERNAL_OPTIONS.allowFolder,
} as const satisfies Flags;
