import type { Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import { settingsFromOptions, type Settings } from '../../options/settings.js';
import { Siblings } from '../../profile/siblings.js';
import { fillersOf } from '../../types/value-stats.js';
import { isDateType } from '../../types/value-types.js';
import type { Step } from '../../xml/tape/step.js';
import { FieldTree } from '../field-tree.js';
import { isTyped, type Field } from '../field.js';
import { fieldsWithColumns } from '../layout.js';
import type { PathPrinter } from '../path-printer.js';
import { stepsFromTablePath } from '../step.js';
import { tidyNames } from '../tidy-names.js';
import { fieldsFromMapping } from './fields.js';
import { columnOf, singleTableOf } from './parts.js';

/** The one table of several single mappings, with default names. */
export function mergeSingle(all: readonly Mapping[], printer: PathPrinter): MappingTable {
  const found = all.filter(({ tables }) => tables[0]!.path !== '');
  const mappings = found.length > 0 ? found : all;
  const records = mappings.flatMap((mapping) =>
    stepsFromTablePath(mapping.tables[0]!.path, mapping),
  );
  const repeats = mappings.flatMap((mapping) =>
    (mapping.tables[0]!.repeats ?? []).map((path) => printer.respell(path, mapping)),
  );
  const paths = records.map((steps) => `/${printer.path(steps)}`);
  const constants = sharedConstants(mappings, printer);
  const { columns, folded } = mergeColumns(mappings, printer);
  const tags = mappings
    .toReversed()
    .flatMap((mapping) =>
      Object.entries(mapping.tables[0]!.tags ?? {}).map(
        (entry) => entry.map((each) => printer.respell(each, mapping)) as [string, string],
      ),
    );
  const { name } = mappings[0]!.tables[0]!;
  const order = mergeOrder(mappings, printer);
  return singleTableOf({ name, paths, columns, repeats, order, constants, folded, tags });
}

function recordsOf(mapping: Mapping): Step[] {
  return stepsFromTablePath(mapping.tables[0]!.path, mapping).map((steps) => steps.at(-1)!);
}

function mergeColumns(
  mappings: readonly Mapping[],
  printer: PathPrinter,
): { columns: MappingColumn[]; folded: [string, string][] } {
  const settings = settingsFromOptions({ ...mappings[0]!.options, maxColumns: Infinity });
  const tree = new FieldTree(mappings[0]!.detected?.sharesText);
  const versions = new Map<Field, MappingColumn[]>();
  const lists = mappings.map((mapping) => {
    const fields = fieldsFromMapping(mapping, tree);
    mapping.tables[0]!.columns.forEach((column, index) => {
      const path =
        isTyped(column.role) || column.path === ''
          ? column.path
          : printer.respell(column.path, mapping);
      const field = fields[index]!;
      versions.set(field, [...(versions.get(field) ?? []), { ...column, path }]);
      field.addColumn(column);
    });
    // A record with no column for its text has had attributes or children.
    for (const record of recordsOf(mapping)) {
      const text = tree.ownText(record);
      text.hasStructure ||= !fields.includes(text);
    }
    return fields;
  });
  const folded = mergeFolded(mappings, tree, versions, printer);
  const records = mappings.flatMap(recordsOf);
  const tag = tree.withRole('record');
  if (!versions.has(tag)) {
    versions.set(tag, [
      { name: '_record', path: '', type: 'string', listDepth: 0, role: 'record' },
    ]);
  }
  const fields = inColumnOrder(
    fieldsWithColumns(tree, settings).filter((each) => versions.has(each)),
    lists,
  );
  const names = tidyNames(fields, settings.names, settings);
  const isMixed = new Set(records.map(({ local }) => local)).size > 1;
  const columns = fields.map((field, index) => {
    const own = versions.get(field)!;
    const column = widest(field, own, own.length < mappings.length, settings);
    const record =
      field.isOwnText &&
      isMixed &&
      !tree.sharesText &&
      records.find(({ local }) => local === field.step.local);
    const path = record ? printer.path([{ ...record, axis: 'self' }]) : column.path;
    return { ...column, name: names[index]!, path, listDepth: field.groups().length };
  });
  return { columns, folded };
}

/** What stays without a column. What had different values in different mappings joins `versions`. */
function mergeFolded(
  mappings: readonly Mapping[],
  tree: FieldTree,
  versions: Map<Field, MappingColumn[]>,
  printer: PathPrinter,
): [string, string][] {
  const found = new Map<Field, { path: string; values: Set<string> }>();
  for (const mapping of mappings) {
    for (const [path, value] of Object.entries(mapping.tables[0]!.folded ?? {})) {
      const field = fieldsFromMapping(mapping, tree, [{ name: '', path }])[0]!;
      if (!found.has(field))
        found.set(field, { path: printer.respell(path, mapping), values: new Set() });
      found.get(field)!.values.add(value);
    }
  }
  return [...found].flatMap(([field, { path, values }]): [string, string][] => {
    if (values.size === 1 && !versions.has(field)) return [[path, [...values][0]!]];
    const column = {
      name: '',
      path,
      type: 'string',
      listDepth: 0,
      blank: [...values].join('') === '',
    } as const;
    versions.set(field, [...(versions.get(field) ?? []), column]);
    field.addColumn(column);
    return [];
  });
}

/** The usual order, unless `only` gave a mapping one of its own. */
function inColumnOrder(usual: readonly Field[], lists: readonly (readonly Field[])[]): Field[] {
  const places = new Map(usual.map((field, index) => [field, index]));
  const first = lists[0]!.filter((field) => places.has(field));
  const isUsual = first.every(
    (field, at) => at === 0 || places.get(first[at - 1]!)! < places.get(field)!,
  );
  return isUsual ? [...usual] : [...new Set([...first, ...usual])];
}

/** One column from its versions in several mappings. `isAbsent` says that some lack it. */
function widest(
  field: Field,
  versions: readonly MappingColumn[],
  isAbsent: boolean,
  settings: Settings,
): MappingColumn {
  const { name, path, role, listDepth } = versions.find(({ blank }) => !blank) ?? versions[0]!;
  if (role === 'file' || role === 'record') return versions[0]!;
  const content = versions.find((column) => column.content)?.content;
  const filled = versions.filter(({ blank }) => !blank);
  const flag = filled.length > 0 && filled.every((column) => column.flag);
  // What was a flag in one input has had text in another.
  if (!flag && filled.some((column) => column.flag)) field.empties++;
  const lacksValues = (isAbsent || field.empties > 0) && listDepth === 0;
  const { type, ...facts } = field.describe(
    settings.rules,
    fillersOf(settings, false, lacksValues),
  );
  const isDated = isDateType(type);
  return columnOf({
    name,
    path,
    type,
    listDepth,
    role,
    content,
    split: field.separator,
    ...facts,
    flag,
    dateExample: isDated ? filled.find((column) => column.dateExample)?.dateExample : undefined,
    copies: field.repeats ? 0 : Math.max(...versions.map(({ copies = 0 }) => copies)),
  });
}

function mergeOrder(mappings: readonly Mapping[], printer: PathPrinter): MappingTable['order'] {
  const all = new Map<string, Siblings>();
  for (const mapping of mappings) {
    const respell = (path: string): string => printer.respell(path, mapping);
    for (const [path, order] of Object.entries(mapping.tables[0]!.order)) {
      const place = respell(path);
      if (!all.has(place)) all.set(place, new Siblings());
      all.get(place)!.addOrder(order, respell);
    }
  }
  return Object.fromEntries([...all].map(([place, siblings]) => [place, siblings.order()]));
}

function sharedConstants(mappings: readonly Mapping[], printer: PathPrinter): [string, string][] {
  const all = mappings.map((mapping) => {
    const entries = Object.entries(mapping.tables[0]!.constants ?? {});
    return new Map(entries.map(([path, value]) => [printer.respell(path, mapping), value]));
  });
  return [...all[0]!].filter(([path, value]) => all.every((each) => each.get(path) === value));
}
