import { READ_OPTIONS } from '@xmltab/core/internal';
import { SOURCE_OPTIONS } from '@xmltab/io/internal';
import type { Flags } from '../command.js';

const { encoding, recover, stripNs, ns, fast } = READ_OPTIONS;

/** How XML is found and read. Every command that reads XML has these. */
export const INPUT_FLAGS = {
  html: { type: 'boolean', describe: 'Read HTML, as a browser does' },
  encoding,
  dtd: { type: 'string', describe: "FILE: the document's external DTD" },
  recover,
  stripNs,
  ns,
  httpHeader: SOURCE_OPTIONS.httpHeader,
  httpTimeout: { type: 'number', describe: 'SECONDS: how long a server may stay silent' },
  fast,
} as const satisfies Flags;

/** What a run says about itself. */
export const SUMMARY_FLAGS = {
  quiet: { type: 'boolean', alias: 'q', describe: 'Report only what was left out or altered' },
  report: { type: 'string', describe: 'FILE: write the whole summary as JSON' },
} as const satisfies Flags;
