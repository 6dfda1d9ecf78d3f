import { FieldTree } from '../field-tree.js';
import type { Field } from '../field.js';
import { fieldsWithColumns } from '../layout.js';
import { columnNames } from '../names.js';
import { XmltabError } from '../../error.js';
import { settingsFromOptions, type Settings } from '../../options/settings.js';
import { widerType } from '../../types/type-tally.js';
import { bytesFromText } from '../../xml/bytes/byte-buffer.js';
import { Decimals } from './decimals.js';
import { fieldsFromMapping } from './fields.js';
import type { Mapping, MappingColumn, MappingDetected, MappingTable } from '../../mapping.js';
import { fitsColumn } from '../../extract/mismatch.js';
import { stepsFromTablePath, type Step } from '../step.js';
import { Siblings } from '../../profile/siblings.js';
import type { PathSpeller } from '../path-printer.js';

/** The one table of several single mappings, with default names. */
export function mergeSingle(all: readonly Mapping[], speller: PathSpeller): MappingTable {
  const found = all.filter(({ tables }) => tables[0]!.path !== '');
  const mappings = found.length > 0 ? found : all;
  const records = mappings.flatMap((mapping) =>
    stepsFromTablePath(mapping.tables[0]!.path, mapping),
  );
  const repeats = new Set(
    mappings.flatMap((mapping) =>
      (mapping.tables[0]!.repeats ?? []).map((path) => speller.respell(path, mapping)),
    ),
  );
  const path = [...new Set(records.map((steps) => `/${speller.path(steps)}`))].join(' | ');
  const constants = sharedConstants(mappings, speller);
  return {
    name: mappings[0]!.tables[0]!.name,
    path,
    columns: mergeColumns(mappings, speller),
    ...(repeats.size > 0 && { repeats: [...repeats] }),
    order: mergeOrder(mappings, speller),
    ...(constants.length > 0 && { constants: Object.fromEntries(constants) }),
  };
}

/** What the mappings' samples decided. The shards of one run share a sample, so theirs agree. */
export function mergeDetected(mappings: readonly Mapping[]): MappingDetected | undefined {
  const all = mappings.map(({ detected = {} }) => detected);
  const keyed = all.map((each) => JSON.stringify(Object.entries(each.keyed ?? {}).sort()));
  const contexts = all.map(({ context = false }) => context);
  for (const [values, flag] of [
    [keyed, 'field-names'],
    [contexts, 'context'],
  ] as const) {
    if (new Set<unknown>(values).size === 1) continue;
    throw new XmltabError(
      'INVALID_MAPPING',
      `Cannot merge mappings in which --${flag} was detected differently.`,
      {
        hint: `Save them again with --${flag} or --no-${flag}.`,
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

function mergeColumns(mappings: readonly Mapping[], speller: PathSpeller): MappingColumn[] {
  const settings = settingsFromOptions({ ...mappings[0]!.options, maxColumns: Infinity });
  const tree = new FieldTree();
  const versions = new Map<Field, MappingColumn[]>();
  const lists = mappings.map((mapping) => {
    const fields = fieldsFromMapping(mapping, tree);
    mapping.tables[0]!.columns.forEach((column, index) => {
      const path = column.role ? column.path : speller.respell(column.path, mapping);
      const field = fields[index]!;
      versions.set(field, [...(versions.get(field) ?? []), { ...column, path }]);
      if (column.blank) field.empties++;
      else field.filled++;
    });
    // A record with no column for its text has had attributes or children.
    for (const { local } of recordsOf(mapping)) {
      const text = tree.child(tree.root, { kind: 'text', local });
      text.hasStructure ||= !fields.includes(text);
    }
    return fields;
  });
  const records = mappings.flatMap(recordsOf);
  const tag = tree.child(tree.root, { kind: 'tag', local: '_record' });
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
    const column = widest(own, own.length < mappings.length && field !== tag, settings);
    const record =
      field.step.kind === 'text' &&
      isMixed &&
      records.find(({ local }) => local === field.step.local);
    const path = record ? speller.path([{ ...record, axis: 'self' }]) : column.path;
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

function widest(
  versions: readonly MappingColumn[],
  isAbsent: boolean,
  settings: Settings,
): MappingColumn {
  const filled = versions.filter(({ blank }) => !blank);
  const { name, path, role, listDepth } = filled[0] ?? versions[0]!;
  const content = versions.find((column) => column.content)?.content;
  const forced = versions.find((column) => column.forced);
  const types = (filled.length > 0 ? filled : [forced ?? versions[0]!]).map(
    (column) => column.type,
  );
  let type = types.reduce(widerType);
  const lacksValues = isAbsent || filled.length < versions.length;
  const filler = bytesFromText((lacksValues && listDepth === 0 && settings.missing) || '');
  const isForced = forced?.type === type;
  if (
    filler.length > 0 &&
    !fitsColumn({ type, isForced }, settings.rules, filler, 0, filler.length)
  ) {
    type = 'string';
  }
  const decimals = new Decimals();
  for (const column of filled) decimals.addCount(column.decimals);
  return {
    name,
    path,
    type,
    listDepth,
    ...(role && { role }),
    ...(content && { content }),
    ...(forced?.type === type && { forced: true }),
    ...(filled.length === 0 && { blank: true }),
    ...(type === 'number' && decimals.fixed !== undefined && { decimals: decimals.fixed }),
  };
}

function mergeOrder(mappings: readonly Mapping[], speller: PathSpeller): MappingTable['order'] {
  const all = new Map<string, Siblings>();
  for (const mapping of mappings) {
    const respell = (path: string): string => speller.respell(path, mapping);
    for (const [path, order] of Object.entries(mapping.tables[0]!.order)) {
      const place = respell(path);
      if (!all.has(place)) all.set(place, new Siblings());
      all.get(place)!.addOrder(order, respell);
    }
  }
  return Object.fromEntries([...all].map(([place, siblings]) => [place, siblings.order()]));
}

function sharedConstants(mappings: readonly Mapping[], speller: PathSpeller): [string, string][] {
  const all = mappings.map((mapping) => {
    const entries = Object.entries(mapping.tables[0]!.constants ?? {});
    return new Map(entries.map(([path, value]) => [speller.respell(path, mapping), value]));
  });
  return [...all[0]!].filter(([path, value]) => all.every((each) => each.get(path) === value));
}
