import { XmltabError } from '../../error.js';
import type { Mapping, MappingOptions } from '../../mapping.js';
import { pairList } from '../../options/check.js';
import { optionsWith } from '../../options/option-table.js';
import type { Pairs, TableOptions } from '../../options/table-options.js';
import { option, phrase, unset } from '../../remedy.js';

/** An empty list of these must not make a mapping version 2. */
const DROPPED_WHEN_EMPTY = ['null', 'split', 'inner'];

/** The part of `options` that a mapping keeps; with `only`, the part that it keeps in that way. */
export function storedOptions(options: TableOptions, only?: 'columns' | 'values'): MappingOptions {
  const entries = optionsWith('stored').flatMap(([name, spec]) => {
    const value = options[name];
    if (value == null || value === spec.default || (only && spec.stored !== only)) return [];
    if (Array.isArray(value) && value.length === 0 && DROPPED_WHEN_EMPTY.includes(name)) return [];
    if (spec.type === 'pairs')
      return [[name, Object.fromEntries(pairList(name, value as Pairs<string>))]];
    if (spec.type === 'boolean') return [[name, Boolean(value)]];
    return [[name, spec.type === 'strings' || spec.type === 'list' ? [value].flat() : value]];
  });
  return Object.fromEntries(entries) as MappingOptions;
}

/** A mapping with the options that a run gives anew. */
export function mappingWithOptions(mapping: Mapping, options: TableOptions): Mapping {
  const given = storedOptions(options, 'values');
  if (Object.keys(given).length === 0) return mapping;
  if (given.records && !mapping.options?.records) throw conflict('records');
  const { tables, ...rest } = mapping;
  return { ...rest, options: { ...mapping.options, ...given }, tables };
}

/** `options` with those that the mapping kept. Throws if they would change its columns. */
export function optionsWithMapping(options: TableOptions, mapping: Mapping): TableOptions {
  const stored = mapping.options ?? {};
  const given = storedOptions(options);
  for (const [name, spec] of optionsWith('stored')) {
    const key = name as keyof MappingOptions;
    const isFixed = spec.stored === 'columns' && options[name] != null;
    if (isFixed && !isSame(given[key], stored[key])) throw conflict(name);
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
  const names = Object.keys({ ...a, ...b }) as (keyof MappingOptions)[];
  return names.find((name) => !isSame(a[name], b[name]));
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function conflict(name: string): XmltabError {
  return new XmltabError(
    'INVALID_OPTION',
    phrase`${option(name)} would change the columns, which ${option('mapping')} fixes.`,
    {
      hint: phrase`Leave out ${unset(name)}, or make a new mapping with it and ${option('saveMapping')}.`,
    },
  );
}
