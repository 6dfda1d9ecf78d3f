import { XmltabError } from '../../error.js';
import { flagOf, pairList } from '../../options/check.js';
import type { TableOptions } from '../../options/table-options.js';
import type { Mapping, MappingOptions } from '../../mapping.js';

/** The options that decide which columns there are, with their defaults. A mapping fixes them. */
const STRUCTURE = {
  context: undefined,
  explode: undefined,
  fields: 'all',
  fieldNames: undefined,
  fieldValues: undefined,
  nested: 'flatten',
  packOpen: '|',
  packClose: '|',
  packSeparator: '~',
  names: 'dots',
  stripNs: false,
} as const;

/** The options that a later run may give anew, as its values are checked against the columns. */
const READING = [
  'records',
  'ns',
  'trim',
  'empty',
  'missing',
  'decimal',
  'thousands',
  'dateFormat',
] as const;

type Stored = keyof typeof STRUCTURE | (typeof READING)[number];

/** The part of `options` that a mapping keeps. */
export function storedOptions(options: TableOptions): MappingOptions {
  const stored = [...READING, ...(Object.keys(STRUCTURE) as Stored[])].flatMap((name) => {
    const value = options[name];
    if (value === undefined || value === STRUCTURE[name as keyof typeof STRUCTURE]) return [];
    if (name === 'ns') return [[name, Object.fromEntries(pairList(name, options.ns))]];
    const isList = name === 'records' || name === 'explode' || name === 'dateFormat';
    return [[name, isList ? [value].flat() : value]];
  });
  return Object.fromEntries(stored) as MappingOptions;
}

/** A mapping with the options that a run gives anew. */
export function mappingWithOptions(mapping: Mapping, options: TableOptions): Mapping {
  const given = Object.entries(storedOptions(options)).filter(([name]) => !(name in STRUCTURE));
  if (given.length === 0) return mapping;
  const { tables, ...rest } = mapping;
  return { ...rest, options: { ...mapping.options, ...Object.fromEntries(given) }, tables };
}

/** `options` with those that the mapping kept. Throws if they would change its columns. */
export function optionsWithMapping(options: TableOptions, mapping: Mapping): TableOptions {
  const stored = mapping.options ?? {};
  const given = storedOptions(options);
  for (const name of Object.keys(STRUCTURE) as (keyof typeof STRUCTURE)[]) {
    if (options[name] !== undefined && !isSame(given[name], stored[name])) throw conflict(name);
  }
  const column = mapping.tables
    .flatMap(({ columns }) => columns)
    .flatMap(({ role, name, path }) => (role === 'computed' ? [[name, path] as const] : []));
  const asked = pairList('column', options.column).map(([, path]) => path);
  if (
    asked.length > 0 &&
    (column.length === 0 || column.some(([, path]) => !asked.includes(path)))
  ) {
    throw conflict('column');
  }
  // An XPath goes by the prefixes of the document that it was written for.
  const prefixed = Object.entries(mapping.namespaces).filter(([prefix, uri]) => prefix && uri);
  const ns = { ...Object.fromEntries(prefixed), ...stored.ns, ...given.ns };
  const picks = { only: undefined, exclude: undefined, rename: undefined, type: undefined };
  return { ...options, ...stored, ...given, ...picks, ns, column, mapping: undefined };
}

/** The first option in which two mappings differ. */
export function differingOption(
  a: MappingOptions = {},
  b: MappingOptions = {},
): string | undefined {
  const names = Object.keys({ ...a, ...b }) as Stored[];
  return names.find((name) => !isSame(a[name], b[name]));
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function conflict(option: string): XmltabError {
  return new XmltabError(
    'INVALID_OPTION',
    `${flagOf(option)} would change the columns, which --mapping fixes.`,
    { hint: `Leave it out, or give it with --save-mapping to make a new mapping.` },
  );
}
