import { XmltabError } from '../../error.js';
import type { Mapping, MappingColumn, MappingDetected, MappingTable } from '../../mapping.js';
import { settingsFromOptions, type Settings } from '../../options/settings.js';
import { Siblings } from '../../profile/siblings.js';
import { option, phrase, set } from '../../remedy.js';
import { fillersOf } from '../../types/value-stats.js';
import type { Step } from '../../xml/tape/step.js';
import { FieldTree } from '../field-tree.js';
import type { Field } from '../field.js';
import { fieldsWithColumns } from '../layout.js';
import { columnNames } from '../names.js';
import type { PathPrinter } from '../path-printer.js';
import { stepsFromTablePath } from '../step.js';
import { fieldsFromMapping } from './fields.js';

/** The one table of several single mappings, with default names. */
export function mergeSingle(all: readonly Mapping[], printer: PathPrinter): MappingTable {
  const found = all.filter(({ tables }) => tables[0]!.path !== '');
  const mappings = found.length > 0 ? found : all;
  const records = mappings.flatMap((mapping) =>
    stepsFromTablePath(mapping.tables[0]!.path, mapping),
  );
  const repeats = new Set(
    mappings.flatMap((mapping) =>
      (mapping.tables[0]!.repeats ?? []).map((path) => printer.respell(path, mapping)),
    ),
  );
  const path = [...new Set(records.map((steps) => `/${printer.path(steps)}`))].join(' | ');
  const constants = sharedConstants(mappings, printer);
  return {
    name: mappings[0]!.tables[0]!.name,
    path,
    columns: mergeColumns(mappings, printer),
    ...(repeats.size > 0 && { repeats: [...repeats] }),
    order: mergeOrder(mappings, printer),
    ...(constants.length > 0 && { constants: Object.fromEntries(constants) }),
  };
}

/** What the mappings' samples decided. The shards of one run share a sample, so theirs agree. */
export function mergeDetected(mappings: readonly Mapping[]): MappingDetected | undefined {
  const all = mappings.map(({ detected = {} }) => detected);
  const keyed = all.map((each) => JSON.stringify(Object.entries(each.keyed ?? {}).sort()));
  const contexts = all.map(({ context = false }) => context);
  for (const [values, name] of [
    [keyed, 'fieldNames'],
    [contexts, 'context'],
  ] as const) {
    if (new Set<unknown>(values).size === 1) continue;
    throw new XmltabError(
      'INVALID_MAPPING',
      phrase`Cannot merge mappings in which ${option(name)} was detected differently.`,
      {
        hint: phrase`Save them again with the same ${option(name)}, or with ${set({ [name]: false })}.`,
      },
    );
  }
  const repeating = [...new Set(all.flatMap((each) => each.repeating ?? []))];
  const merged = { ...all[0], ...(repeating.length > 0 && { repeating }) };
  return Object.keys(merged).length > 0 ? merged : undefined;
}

function recordsOf(mapping: Mapping): Step[] {
  return stepsFromTablePath(mapping.tables[0]!.path, mapping).map((steps) => steps.at(-1)!);
}

function mergeColumns(mappings: readonly Mapping[], printer: PathPrinter): MappingColumn[] {
  const settings = settingsFromOptions({ ...mappings[0]!.options, maxColumns: Infinity });
  const tree = new FieldTree();
  const versions = new Map<Field, MappingColumn[]>();
  const lists = mappings.map((mapping) => {
    const fields = fieldsFromMapping(mapping, tree);
    mapping.tables[0]!.columns.forEach((column, index) => {
      const path = column.role ? column.path : printer.respell(column.path, mapping);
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
  const names = columnNames(fields, settings.names);
  const isMixed = new Set(records.map(({ local }) => local)).size > 1;
  return fields.map((field, index) => {
    const own = versions.get(field)!;
    const column = widest(field, own, own.length < mappings.length, settings);
    const record =
      field.isOwnText && isMixed && records.find(({ local }) => local === field.step.local);
    const path = record ? printer.path([{ ...record, axis: 'self' }]) : column.path;
    return { ...column, name: names[index]!, path, listDepth: field.groups().length };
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
  const lacksValues = (isAbsent || field.empties > 0) && listDepth === 0;
  const { type, ...facts } = field.describe(
    settings.rules,
    fillersOf(settings, false, lacksValues),
  );
  return {
    name,
    path,
    type,
    listDepth,
    ...(role && { role }),
    ...(content && { content }),
    ...facts,
  };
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
