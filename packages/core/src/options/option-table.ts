/*
 * Every option of core, once. These tables drive the checks, the command's flags, help and
 * completion, what a mapping keeps, and the list in the manual.
 */
import { ALL_TIDY_STEPS } from '../tidy-steps.js';
import { VALUE_TYPES } from '../types/value-types.js';
import type { OptionSpec } from './check.js';
import type { TableOptions } from './table-options.js';

export interface TableOptionSpec extends OptionSpec {
  readonly default?: string | boolean;
  /**
   * What a mapping does with it. `columns`: it decides which columns there are, so a mapping fixes
   * it. `values`: a mapping keeps it, and a later run may give it anew.
   */
  readonly stored?: 'columns' | 'values';
  /** Why linked tables refuse it: they `give every field a column`, say. */
  readonly notLinked?: string;
}

type Table = Readonly<Record<string, TableOptionSpec>>;

const notLinked = 'gives every field a column';

export const RECORD_OPTIONS = {
  records: {
    type: 'strings',
    alias: 'r',
    stored: 'values',
    describe: 'TAG or XPATH: the elements that are rows (repeatable; detected if left out)',
  },
  tidy: {
    type: 'boolean',
    default: false,
    stored: 'columns',
    describe: 'Reshape into the table that you would make by hand, and say how',
  },
  tidySkip: {
    type: 'list',
    choices: [...ALL_TIDY_STEPS],
    stored: 'columns',
    describe: 'A,B: steps to leave out of --tidy',
  },
  limit: {
    type: 'number',
    describe: 'N: stop reading after N rows, or N records of linked tables',
  },
  explode: {
    type: 'strings',
    stored: 'columns',
    notLinked: 'gives every repeating element its own rows',
    describe: 'PATH: a row for each occurrence of a repeating field',
  },
  zip: {
    type: 'boolean',
    default: false,
    stored: 'columns',
    notLinked: 'gives every repeating element its own rows',
    describe: 'Pair the separate lists of --explode by position',
  },
  context: {
    type: 'boolean',
    stored: 'columns',
    notLinked: 'links each row to its parent by _parent_id',
    describe: "Add the values of the records' ancestors (--no-context: never)",
  },
  inner: {
    type: 'strings',
    stored: 'columns',
    describe: 'PATH: read the document that this element holds as text (repeatable)',
  },
  allowEmpty: { type: 'boolean', describe: 'Make a table with no rows if there are no records' },
} as const satisfies Table;

export const COLUMN_OPTIONS = {
  only: {
    type: 'list',
    describe: 'A,B: keep these columns, in this order (address.* for all beneath)',
  },
  exclude: { type: 'list', describe: 'A,B: drop these columns' },
  rename: { type: 'pairs', describe: 'OLD=NEW: rename a column (repeatable)' },
  column: { type: 'pairs', notLinked, describe: 'NAME=XPATH: exactly these columns (repeatable)' },
  names: {
    type: 'string',
    choices: ['dots', 'path', 'snake', 'leaf'],
    default: 'dots',
    stored: 'columns',
    describe: 'how columns are named',
  },
  fields: {
    type: 'string',
    choices: ['all', 'tags', 'attributes'],
    default: 'all',
    stored: 'columns',
    notLinked,
    describe: 'which fields to keep',
  },
  fieldNames: {
    type: 'negatable',
    stored: 'columns',
    describe: 'KEY: name fields by this attribute or child (--no-field-names: never)',
  },
  fieldValues: {
    type: 'string',
    stored: 'columns',
    describe: 'KEY: the attribute or child that holds the value of such a field',
  },
  nested: {
    type: 'string',
    choices: ['flatten', 'skip', 'text', 'xml', 'pack'],
    default: 'flatten',
    stored: 'columns',
    describe: 'what a field with children becomes',
  },
  packOpen: {
    type: 'string',
    default: '|',
    stored: 'columns',
    notLinked,
    describe: 'TEXT: before each packed child (|)',
  },
  packClose: {
    type: 'string',
    default: '|',
    stored: 'columns',
    notLinked,
    describe: 'TEXT: after each packed child (|)',
  },
  packSeparator: {
    type: 'string',
    default: '~',
    stored: 'columns',
    notLinked,
    describe: "TEXT: between a packed child's name and value (~)",
  },
} as const satisfies Table;

export const VALUE_OPTIONS = {
  type: {
    type: 'pairs',
    choices: /* @__PURE__ */ VALUE_TYPES.map(({ name }) => name),
    describe: 'COLUMN=TYPE: force a type (repeatable)',
  },
  types: { type: 'boolean', isOn: true, describe: 'Keep every value as text' },
  exact: {
    type: 'boolean',
    default: false,
    stored: 'columns',
    describe: 'Keep every digit as a decimal, and store zoned times as instants',
  },
  decimal: {
    type: 'string',
    pattern: [/^[^\w\s+-]$/, 'one punctuation mark'],
    stored: 'values',
    describe: 'CHAR: the decimal separator in the input',
  },
  thousands: {
    type: 'string',
    pattern: [/^[^\dA-Za-z+-]?$/, 'one punctuation mark or space, or empty'],
    stored: 'values',
    describe: 'CHAR: the thousands separator in the input',
  },
  dateFormat: {
    type: 'strings',
    stored: 'values',
    describe: 'FORMAT: read dates such as DD.MM.YYYY or %d/%m/%Y (repeatable)',
  },
  categorical: {
    type: 'boolean',
    notLinked: 'reports no levels',
    describe: "List each string column's levels in the report",
  },
  trim: {
    type: 'boolean',
    isOn: true,
    stored: 'values',
    describe: 'Keep the blank space around text',
  },
  null: {
    type: 'strings',
    stored: 'values',
    describe: 'TEXT: read this placeholder as null (repeatable)',
  },
  split: {
    type: 'strings',
    stored: 'columns',
    notLinked: 'has no lists in its cells',
    describe: 'COLUMN[=SEPARATOR]: make a list of its text, at blanks by default (repeatable)',
  },
  empty: { type: 'string', stored: 'values', describe: 'TEXT: what an empty or nil field becomes' },
  missing: {
    type: 'string',
    stored: 'values',
    describe: 'TEXT: what an absent field becomes (as --empty)',
  },
} as const satisfies Table;

/** How bytes are read as XML. Everything that reads XML takes these, and the limits. */
export const READ_OPTIONS = {
  encoding: { type: 'string', describe: 'NAME: read the input in this encoding' },
  dtd: { type: 'other' },
  recover: {
    type: 'boolean',
    describe: 'Repair what can be repaired, skip the rest, and report each place',
  },
  stripNs: { type: 'boolean', default: false, stored: 'columns', describe: 'Ignore namespaces' },
  ns: {
    type: 'pairs',
    stored: 'values',
    describe: 'PREFIX=URI: a namespace for XPath (repeatable)',
  },
  fast: { type: 'boolean', isOn: true, describe: 'Read everything with saxes, not the scanner' },
  signal: { type: 'other' },
  onProgress: { type: 'function' },
} as const satisfies Table;

export const LIMIT_OPTIONS = {
  maxDepth: { type: 'number', describe: 'N: levels of nesting (1,000)' },
  maxPaths: { type: 'number', describe: 'N: distinct paths (100,000)' },
  maxValueSize: { type: 'size', describe: 'SIZE: one value (256MB)' },
  maxEntityExpansion: {
    type: 'size',
    describe: 'SIZE: what entities expand to (10MB, or ten times the input)',
  },
} as const satisfies Table;

export const TABLE_LIMIT_OPTIONS = {
  maxColumns: { type: 'number', describe: 'N: columns (16,384)' },
} as const satisfies Table;

// A bundler keeps a spread that nothing uses, unless it is inside a call that is marked as pure.
export const TABLE_OPTIONS: Readonly<Record<keyof TableOptions, TableOptionSpec>> =
  /* @__PURE__ */ (() => ({
    ...RECORD_OPTIONS,
    ...COLUMN_OPTIONS,
    ...VALUE_OPTIONS,
    ...READ_OPTIONS,
    ...LIMIT_OPTIONS,
    ...TABLE_LIMIT_OPTIONS,
    mapping: { type: 'other' },
  }))();

/** The options that have some trait, with their specs. */
export function optionsWith(
  trait: keyof TableOptionSpec,
): [name: keyof TableOptions, spec: TableOptionSpec][] {
  const all = Object.entries(TABLE_OPTIONS) as [keyof TableOptions, TableOptionSpec][];
  return all.filter(([, spec]) => spec[trait] !== undefined);
}
