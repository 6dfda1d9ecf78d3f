import { distinct } from '../names.js';
import { XmltabError } from '../../error.js';
import { shapesFromMapping } from '../linked/types-from-mapping.js';
import { tablesFromShapes } from '../linked/tables-from-types.js';
import { flagOf } from '../../options/check.js';
import { MAPPING_VERSION, type Mapping, type MappingTable } from '../../mapping.js';
import { mergeSingle, mergeDetected } from './merge-single.js';
import { differingOption } from './options.js';
import { parseMapping, type MappingInput } from './parse.js';
import { Shape } from '../linked/element-type.js';
import { PathSpeller } from '../path-printer.js';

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
  const speller = new PathSpeller();
  for (const mapping of mappings) speller.declareFrom(mapping);
  const { kind, options } = first;
  const tables = withChosenNames(mergeTables(mappings, speller), mappings, speller);
  if (tables.every(({ path }) => path === '')) {
    throw new XmltabError('NO_RECORDS', 'None of these mappings found any records.', {
      hint: 'Check the inputs and the --records that they were saved with.',
    });
  }
  const detected = mergeDetected(mappings);
  return {
    format: 'xmltab-mapping',
    version: MAPPING_VERSION,
    kind,
    ...speller.result(),
    ...(options && { options }),
    ...(detected && { detected }),
    tables,
  };
}

function checkAlike(mappings: readonly Mapping[], nameOf: (index: number) => string): void {
  const first = mappings[0]!;
  mappings.forEach(({ kind, options }, index) => {
    const option = kind === first.kind ? differingOption(first.options, options) : 'tables';
    if (option === undefined) return;
    throw new XmltabError(
      'INVALID_MAPPING',
      `Cannot merge ${nameOf(0)} and ${nameOf(index)}, which differ in ${flagOf(option)}.`,
      { hint: `Save them again with the same ${flagOf(option)}.` },
    );
  });
}

/** The tables of them all, with default names. */
function mergeTables(mappings: readonly Mapping[], speller: PathSpeller): MappingTable[] {
  if (mappings[0]!.kind === 'single') return [mergeSingle(mappings, speller)];
  const document = Shape.document();
  for (const mapping of mappings) document.join(shapesFromMapping(mapping).document);
  const columns = mappings.flatMap(({ tables }) => tables).flatMap((table) => table.columns);
  const settings = { names: mappings[0]!.options?.names ?? 'dots', maxColumns: Infinity };
  return tablesFromShapes(
    document,
    speller,
    settings,
    columns.some(({ role }) => role === 'file'),
  );
}

/** Gives back the names that a user chose: those that a mapping would not have by default. */
function withChosenNames(
  tables: readonly MappingTable[],
  mappings: readonly Mapping[],
  speller: PathSpeller,
): MappingTable[] {
  const isLinked = mappings[0]!.kind === 'linked';
  const namesIn = (all: readonly MappingTable[], respell: (path: string) => string) =>
    all.flatMap(({ name, path, columns }) => {
      const table = isLinked ? respell(path) : '';
      const own = columns
        .filter(({ role }) => role !== 'computed')
        .map((each) => [`${table} ${each.role ?? respell(each.path)}`, each.name] as const);
      return [[table, name] as const, ...own];
    });
  const given = new Map<string, string>();
  for (const mapping of mappings) {
    const usual = new Map(namesIn(mergeTables([mapping], speller), (path) => path));
    for (const [key, name] of namesIn(mapping.tables, (path) => speller.respell(path, mapping))) {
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
    const own = chosen(table.columns, ({ role, path }) =>
      given.get(`${keyOf(table)} ${role ?? path}`),
    );
    const parents = table.parents?.map((place) => ({ ...place, table: newName.get(place.table)! }));
    const columns = table.columns.map((column, index) => ({ ...column, name: own[index]! }));
    return { ...table, name: newName.get(table.name)!, ...(parents && { parents }), columns };
  });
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
