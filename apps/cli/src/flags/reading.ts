import type { Flags } from '../command.js';

/** How XML is found and read. Every command that reads XML has these. */
export const INPUT_FLAGS = {
  html: { type: 'boolean', describe: 'Read HTML, as a browser does' },
  encoding: { type: 'string', describe: 'NAME: read the input in this encoding' },
  dtd: { type: 'string', describe: "FILE: the document's external DTD" },
  recover: {
    type: 'boolean',
    describe: 'Mend what can be mended, skip the rest, and report each place',
  },
  stripNs: { type: 'boolean', describe: 'Ignore namespaces' },
  ns: { type: 'pairs', describe: 'PREFIX=URI: a namespace for XPath (repeatable)' },
  httpHeader: { type: 'strings', describe: '"NAME: VALUE": a header for URLs (repeatable)' },
  httpTimeout: { type: 'number', describe: 'SECONDS: how long a server may stay silent' },
  fast: { type: 'boolean', isOn: true, describe: 'Read everything with saxes, not the scanner' },
} as const satisfies Flags;

export const LIMIT_FLAGS = {
  maxDepth: { type: 'number', describe: 'N: levels of nesting (1,000)' },
  maxPaths: { type: 'number', describe: 'N: distinct paths (100,000)' },
  maxValueSize: { type: 'size', describe: 'SIZE: one value (256MB)' },
  maxEntityExpansion: {
    type: 'size',
    describe: 'SIZE: what entities expand to (10MB, or ten times the input)',
  },
} as const satisfies Flags;

/** What a run says about itself. */
export const SUMMARY_FLAGS = {
  quiet: { type: 'boolean', alias: 'q', describe: 'Report only what was left out or altered' },
  report: { type: 'string', describe: 'FILE: write the whole summary as JSON' },
} as const satisfies Flags;
