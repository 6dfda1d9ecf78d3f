import { XmltabError } from '../error.js';
import type { Settings } from '../options/settings.js';
import type { Column, ColumnType } from '../table.js';
import { TypeTally } from '../types/type-tally.js';
import { grouped } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import type { FieldTree } from './field-tree.js';
import { FIELD_KINDS, type Field } from './field.js';
import { columnNames, columnPath } from './names.js';
import { ColumnPicker } from './select.js';

/** A column and how to find its cells. */
export interface LayoutColumn extends Column {
  /** The id of the field that has its values. */
  readonly field: number;
  /** The ids of the fields that repeat, from the outermost down to this one: one for each list level. */
  readonly groups: readonly number[];
  /** Whether its type was imposed rather than found, so that a value may not fit. */
  readonly isForced: boolean;
  /** Whether its name comes from a value in the document, so that it could be any text. */
  readonly isFromData: boolean;
}

/** The columns of a table. Plain data. */
export interface Layout {
  readonly columns: readonly LayoutColumn[];
  /** How many fields the cells may belong to, with or without a column. */
  readonly fieldCount: number;
  /** The columns that `only` and `exclude` dropped, and the names in `exclude` that matched none. */
  readonly dropped: readonly string[];
  readonly unknownExcludes: readonly string[];
}

/** The columns for the `rowCount` rows tallied so far. `isFinal` says that no more will come. */
export function layoutFromFields(
  tree: FieldTree,
  settings: Settings,
  rowCount: number,
  isFinal: boolean,
): Layout {
  const fields = fieldsWithColumns(tree, settings);
  const names = columnNames(fields, settings.names);
  const dotted = settings.names === 'dots' ? names : columnNames(fields, 'dots');
  const computed = new Map(settings.column);
  const all = fields.map((field, index) => ({
    field,
    name: names[index]!,
    dotted: dotted[index]!,
    path: field.step.kind === 'computed' ? computed.get(field.step.local)! : columnPath(field),
  }));

  const picker = new ColumnPicker(all, settings, isFinal);
  const kept = new Set(picker.kept());
  const forced = new Map<Field, ColumnType>();
  for (const [pattern, type] of settings.type) {
    for (const { field } of picker.named('type', pattern)) forced.set(field, type);
  }
  const columns = [...kept].map((column): LayoutColumn => {
    const { field, path } = column;
    const groups = field.groups();
    const fillers = fillersOf(field, settings, groups.length === 0 ? rowCount : 0);
    const type = forced.get(field) ?? foundType(field, settings, fillers);
    return {
      name: picker.nameOf(column),
      path,
      type,
      listDepth: groups.length,
      ...(settings.options.categorical &&
        type === 'string' && { levels: levelsOf(field, settings, fillers) }),
      field: field.id,
      groups,
      isForced: forced.has(field) && type !== 'string',
      isFromData: field.chain().some(({ step }) => step.key),
    };
  });
  const dropped = all.filter((column) => !kept.has(column)).map(({ name }) => name);
  return { columns, fieldCount: tree.all.length, dropped, unknownExcludes: picker.unknownExcludes };
}

/** What users see of a layout's columns. */
export function publicColumns(columns: readonly LayoutColumn[]): Column[] {
  return columns.map(({ name, path, type, listDepth, levels }) => ({
    name,
    path,
    type,
    listDepth,
    ...(levels && { levels }),
  }));
}

/** The fields that have a column, in column order. Throws if they are over the limit. */
export function fieldsWithColumns(tree: FieldTree, settings: Settings): Field[] {
  const rank = (field: Field): number => FIELD_KINDS.indexOf(field.step.kind);
  const recordTags = tree.root.children.filter(({ step }) => step.kind === 'text').length;
  const hasColumn = (field: Field): boolean => {
    const { kind, key } = field.step;
    if (kind === 'tag') return recordTags > 1;
    if (kind === 'computed' || field.filled > 0) return true;
    return field.empties > 0 && (!field.hasStructure || key?.valueFrom !== undefined);
  };
  const fields: Field[] = [];
  for (const stack = [tree.root]; stack.length > 0;) {
    const field = stack.pop()!;
    if (hasColumn(field)) fields.push(field);
    for (const child of field.children.toSorted((a, b) => rank(a) - rank(b)).reverse())
      stack.push(child);
  }
  if (fields.length > settings.maxColumns) {
    throw new XmltabError(
      'LIMIT_EXCEEDED',
      `The table has over ${grouped(settings.maxColumns)} columns.`,
      {
        hint: 'Choose other records with --records, or raise the limit with --max-columns.',
      },
    );
  }
  return fields;
}

/** The texts that stand in for a field's empty and absent cells, where it has any. */
function fillersOf(field: Field, { empty, missing }: Settings, rowCount: number): string[] {
  return [
    ...(empty !== undefined && field.empties > 0 ? [empty] : []),
    ...(missing !== undefined && field.filled + field.empties < rowCount ? [missing] : []),
  ];
}

function foundType(field: Field, settings: Settings, fillers: readonly string[]): ColumnType {
  const { kind } = field.step;
  if (settings.options.types === false || kind === 'file' || kind === 'tag') return 'string';
  const tally = new TypeTally();
  tally.merge(field.tally);
  for (const bytes of fillers.map(bytesFromText)) tally.add(settings.rules, bytes, 0, bytes.length);
  return tally.type;
}

function levelsOf(field: Field, { empty }: Settings, fillers: readonly string[]): string[] {
  const levels = new Set(field.levels);
  if (empty !== undefined) levels.delete('');
  return [...new Set([...levels, ...fillers])].sort();
}
