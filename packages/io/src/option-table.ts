// The options of the calls on files. Those for writing and reading tables are in `formats/`.
import type { OptionTable } from '@xmltab/core/internal';

export const SOURCE_OPTIONS = {
  httpHeader: { type: 'strings', describe: '"NAME: VALUE": a header for URLs (repeatable)' },
  httpTimeout: { type: 'other' },
  xmlColumn: { type: 'string', describe: 'NAME: read the documents in this column of a table' },
  useCharset: { type: 'boolean' },
} as const satisfies OptionTable;

/** All that `resolveSources` takes. */
export const RESOLVE_OPTIONS: OptionTable = {
  ...SOURCE_OPTIONS,
  recover: { type: 'boolean' },
  html: { type: 'boolean' },
  signal: { type: 'other' },
};

export const FILE_OPTIONS = {
  saveMapping: { type: 'string', describe: 'FILE: write the columns and types as a mapping' },
  shard: { type: 'string', describe: 'I/N: read only the Ith of N shares of the input files' },
  threads: { type: 'number', describe: 'N: how many threads may work (the cores)' },
} as const satisfies OptionTable;
