import { XmltabError } from '../../error.js';
import type { ExcludedColumn, Mapping, MappingInput, MappingTable } from '../../mapping.js';
import { settingsFromOptions } from '../../options/settings.js';
import { option, phrase } from '../../remedy.js';
import { ElementType } from '../linked/element-type.js';
import { tablesFromTypes } from '../linked/tables-from-types.js';
import { typesFromMapping } from '../linked/types-from-mapping.js';
import { distinct } from '../names.js';
import { PathPrinter } from '../path-printer.js';
import { mergeDetected } from './merge-detected.js';
import { mergeSingle } from './merge-single.js';
import { differingOption } from './options.js';
import { parseMapping } from './parse.js';
import { mappingOf } from './version.js';

/**
 * One mapping that fits the inputs of them all: the union of their tables and columns, with types
 * widened. They must have been made with the same options. `files` names them in errors.
 */
export function mergeMappings(
  inputs: readonly MappingInput[],
  files: readonly string[] = [],
): Mapping {
  const mappings = inputs.map((input, index) => parseMapping(input, files[index]));
  const [first] = mappings;
  if (!first) throw new XmltabError('INVALID_OPTION', 'There are no mappings to merge.');
  checkAlike(mappings, (index) => files[index] ?? `mapping ${index + 1}`);
  const printer = new PathPrinter();
  for (const mapping of mappings) printer.declareFrom(mapping);
  const named = withChosenNames(mergeTables(mappings, printer), mappings, printer);
  const tables = named.map((table) => withExcluded(table, mappings, printer));
  if (tables.every(({ path }) => path === '')) {
    throw new XmltabError('NO_RECORDS', 'None of these mappings found any records.', {
      hint: 'Check the inputs, and the records that the mappings were saved for.',
    });
  }
  const decided = { options: first.options, detected: mergeDetected(mappings, printer) };
  return mappingOf(first.kind, printer.result(), decided, tables);
}

/** A table that remembers what any of the mappings left out on purpose, and none of them kept. */
function withExcluded(
  table: MappingTable,
  mappings: readonly Mapping[],
  printer: PathPrinter,
): MappingTable {
  const keyOf = ({ role, path }: ExcludedColumn): string => `${role} ${path}`;
  const excluded = new Map<string, ExcludedColumn>();
  for (const mapping of mappings) {
    const respell = (path: string): string => printer.respell(path, mapping);
    const own = mapping.tables.find(
      ({ path }) => mapping.kind === 'single' || respell(path) === table.path,
    );
    for (const column of own?.excluded ?? []) {
      const respelled = column.role ? column : { ...column, path: respell(column.path) };
      excluded.set(keyOf(respelled), respelled);
    }
  }
  for (const column of table.columns) excluded.delete(keyOf(column));
  return excluded.size > 0 ? { ...table, excluded: [...excluded.values()] } : table;
}

function checkAlike(mappings: readonly Mapping[], nameOf: (index: number) => string): void {
  const first = mappings[0]!;
  mappings.forEach(({ kind, options }, index) => {
    const name = kind === first.kind ? differingOption(first.options, options) : 'tables';
    if (name === undefined) return;
    throw new XmltabError(
      'INVALID_MAPPING',
      phrase`Cannot merge ${nameOf(0)} and ${nameOf(index)}, which differ in ${option(name)}.`,
      { hint: phrase`Save them again with the same ${option(name)}.` },
    );
  });
}

/** The tables of them all, with default names. */
function mergeTables(mappings: readonly Mapping[], printer: PathPrinter): MappingTable[] {
  if (mappings[0]!.kind === 'single') return [mergeSingle(mappings, printer)];
  const document = ElementType.document();
  for (const mapping of mappings) document.join(typesFromMapping(mapping).document);
  const columns = mappings.flatMap(({ tables }) => tables).flatMap((table) => table.columns);
  const settings = settingsFromOptions({ ...mappings[0]!.options, maxColumns: Infinity });
  const severalInputs = columns.some(({ role }) => role === 'file');
  return tablesFromTypes(document, printer, settings, severalInputs);
}

/** Gives back the names that a user chose: those that a mapping would not have by default. */
function withChosenNames(
  tables: readonly MappingTable[],
  mappings: readonly Mapping[],
  printer: PathPrinter,
): MappingTable[] {
  const isLinked = mappings[0]!.kind === 'linked';
  const namesIn = (all: readonly MappingTable[], respell: (path: string) => string) =>
    all.flatMap(({ name, path, columns }) => {
      const table = isLinked ? respell(path) : '';
      const own = columns
        .filter(({ role }) => role !== 'computed')
        .map((each) => [`${table} ${sourceOf(each, respell)}`, each.name] as const);
      return [[table, name] as const, ...own];
    });
  const given = new Map<string, string>();
  for (const mapping of mappings) {
    const usual = new Map(namesIn(mergeTables([mapping], printer), (path) => path));
    for (const [key, name] of namesIn(mapping.tables, (path) => printer.respell(path, mapping))) {
      if (name !== usual.get(key) && !given.has(key)) given.set(key, name);
    }
  }
  const keyOf = ({ path }: MappingTable): string => (isLinked ? path : '');
  const names = chosen(
    tables,
    (table) => given.get(keyOf(table)),
    (name) => name.toLowerCase(),
  );
  const newName = new Map(tables.map(({ name }, index) => [name, names[index]!]));
  return tables.map((table) => {
    const own = chosen(table.columns, (column) =>
      given.get(`${keyOf(table)} ${sourceOf(column, (path) => path)}`),
    );
    const parents = table.parents?.map((place) => ({ ...place, table: newName.get(place.table)! }));
    const columns = table.columns.map((column, index) => ({ ...column, name: own[index]! }));
    return { ...table, name: newName.get(table.name)!, ...(parents && { parents }), columns };
  });
}

/** What identifies a column in its table, whatever its name. */
function sourceOf({ role, path }: ExcludedColumn, respell: (path: string) => string): string {
  return role === 'lead' ? `${role} ${path}` : (role ?? respell(path));
}

/** Each item's wanted name, or its own where two want the same. */
function chosen<Item extends { readonly name: string }>(
  items: readonly Item[],
  wantedOf: (item: Item) => string | undefined,
  fold: (name: string) => string = (name) => name,
): string[] {
  const wanted = items.map((item) => wantedOf(item) ?? item.name);
  const counts = new Map<string, number>();
  for (const name of wanted.map(fold)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return distinct(
    wanted.map((name, at) => (counts.get(fold(name)) === 1 ? name : items[at]!.name)),
  );
}
