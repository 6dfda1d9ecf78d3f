import { XmltabError } from '../error.js';
import type { MappingColumn, TidyFacts } from '../mapping.js';
import type { Settings } from '../options/settings.js';
import { option, phrase } from '../remedy.js';
import type { Column, ColumnFacts, ColumnType } from '../table.js';
import { columnFactsOf, fillersOf } from '../types/value-stats.js';
import { grouped } from '../wording.js';
import type { FieldTree } from './field-tree.js';
import { isTyped, type Field } from './field.js';
import { columnPath } from './names.js';
import { ColumnPicker } from './select.js';
import { tidyColumns, tidyFacts, tidyType } from './tidy-columns.js';
import { tidyNames } from './tidy-names.js';

/** A column and how to find its cells. */
export interface LayoutColumn extends Column, TidyFacts {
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
  /** The field of each column in `dropped`. */
  readonly droppedFields?: readonly number[];
  /** The fields that `tidy` gave no column, as they are blank or constant. */
  readonly folded?: readonly number[];
  readonly late?: readonly LateValue[];
}

/** A value around the records that was read after rows that it belongs on had been handed on. */
export interface LateValue {
  readonly field: number;
  readonly text: string;
  /** It was a placeholder, and its text is empty. */
  readonly isNull?: boolean;
  /** The first of those rows, from 0, and the row after the last. */
  readonly fromRow: number;
  readonly toRow: number;
}

/** The order that columns take among the fields of one parent. */
const COLUMN_ORDER = [
  'file',
  'lead',
  'record',
  'ancestor',
  'attribute',
  'self',
  'child',
  'computed',
];
const CONTEXT_LAST = [...COLUMN_ORDER.filter((each) => each !== 'ancestor'), 'ancestor'];

/** The columns for the `rowCount` rows tallied so far. `isFinal` says that no more will come. */
export function layoutFromFields(
  tree: FieldTree,
  settings: Settings,
  rowCount: number,
  isFinal: boolean,
): Layout {
  const found = fieldsWithColumns(tree, settings);
  const tidy = tidyColumns(found, settings, rowCount);
  const folded = new Set([...tidy.blanks, ...tidy.folded]);
  const fields = found.filter((field) => !folded.has(field));
  const names = tidyNames(fields, settings.names, settings);
  const dotted = settings.names === 'dots' ? names : tidyNames(fields, 'dots', settings);
  const computed = new Map(settings.column);
  const all = fields.map((field, index) => ({
    field,
    name: names[index]!,
    dotted: dotted[index]!,
    path: field.role === 'computed' ? computed.get(field.step.local)! : columnPath(field),
  }));

  const picker = new ColumnPicker(all, settings, isFinal);
  const kept = new Set(picker.kept());
  const forced = new Map<Field, ColumnType>();
  for (const [pattern, type] of settings.type) {
    for (const { field } of picker.named('type', pattern)) forced.set(field, type);
  }
  const columns = [...kept].map((column) => {
    const { field, path } = column;
    const isText = settings.options.types === false || (!!field.role && !isTyped(field.role));
    const fillers = fillersIn(field, settings, rowCount, tidy.flags.has(field));
    const tidied = fillers.some(Boolean) ? undefined : tidyType(field, tidy);
    const own =
      tidied ?? (tidy.flags.has(field) ? 'string' : field.describe(settings.rules, fillers).type);
    const type = forced.get(field) ?? (isText ? 'string' : own);
    return layoutColumn(field, {
      name: picker.nameOf(column),
      path,
      type,
      forced: forced.has(field),
      ...field.factsAs(type, settings.rules, fillers),
      ...(tidied === 'datetime' &&
        type === tidied && { instant: settings.rules.isExact && !field.traits!.hasLocal }),
      ...tidyFacts(field, tidy, type),
    });
  });
  const dropped = all.filter((column) => !kept.has(column));
  return {
    columns: withLevels(columns, tree, settings, rowCount),
    fieldCount: tree.all.length,
    dropped: dropped.map(({ name }) => name),
    droppedFields: dropped.map(({ field }) => field.id),
    unknownExcludes: picker.unknownExcludes,
    ...(folded.size > 0 && { folded: [...folded].map(({ id }) => id) }),
  };
}

export function layoutColumn(
  field: Field,
  column: Pick<MappingColumn, 'name' | 'path' | 'type' | 'forced'> & TidyFacts & ColumnFacts,
): LayoutColumn {
  const { name, path, type, forced = false } = column;
  const groups = column.copies ? [] : field.groups();
  return {
    name,
    path,
    type,
    listDepth: groups.length,
    field: field.id,
    groups,
    isForced: forced && type !== 'string',
    isFromData: field.steps().some(({ key, title }) => key ?? title),
    ...columnFactsOf(column),
    ...tidyFactsOf(column),
  };
}

export function tidyFactsOf({ flag, dateExample, copies }: TidyFacts): TidyFacts {
  return { ...(flag && { flag }), ...(dateExample && { dateExample }), ...(copies && { copies }) };
}

/** The columns with the levels that `categorical` asks for. */
export function withLevels(
  columns: readonly LayoutColumn[],
  tree: FieldTree,
  settings: Settings,
  rowCount: number,
): LayoutColumn[] {
  return columns.map((column) => {
    if (!settings.options.categorical || column.type !== 'string') return column;
    const field = tree.all[column.field]!;
    const levels = new Set(field.levels);
    if (settings.empty !== undefined || column.flag) levels.delete('');
    if (column.flag) levels.add('true');
    for (const filler of fillersIn(field, settings, rowCount, column.flag)) levels.add(filler);
    return { ...column, levels: [...levels].sort() };
  });
}

/** What users see of a layout's columns. */
export function publicColumns(columns: readonly LayoutColumn[]): Column[] {
  return columns.map(({ name, path, type, listDepth, levels, ...facts }) => ({
    name,
    path,
    type,
    listDepth,
    ...columnFactsOf(facts),
    ...(levels && { levels }),
  }));
}

/** The fields that have a column, in column order. Throws if they are over the limit. */
export function fieldsWithColumns(tree: FieldTree, settings: Settings): Field[] {
  const order = settings.tidy.has('context') ? CONTEXT_LAST : COLUMN_ORDER;
  const rank = ({ role, step }: Field): number => order.indexOf(role ?? step.axis);
  const recordTags = tree.root.children.filter(({ isOwnText }) => isOwnText).length;
  const hasColumn = (field: Field): boolean => {
    if (field.role === 'record' && field.depth === 1) return recordTags > 1 || tree.sharesText;
    if (isTyped(field.role) || field.filled > 0) return true;
    return field.empties > 0 && (!field.hasStructure || field.step.key?.valueStep !== undefined);
  };
  const fields: Field[] = [];
  for (const stack = [tree.root]; stack.length > 0;) {
    const field = stack.pop()!;
    const values = field.items ?? field;
    if (hasColumn(values)) fields.push(values);
    for (const child of field.children.toSorted((a, b) => rank(a) - rank(b)).reverse())
      stack.push(child);
  }
  if (fields.length > settings.maxColumns) {
    throw new XmltabError(
      'LIMIT_EXCEEDED',
      `The table has over ${grouped(settings.maxColumns)} columns.`,
      {
        hint: phrase`Choose other records with ${option('records')}, or raise the limit with ${option('maxColumns')}.`,
      },
    );
  }
  return fields;
}

function fillersIn(field: Field, settings: Settings, rowCount: number, isFlag = false): string[] {
  const isAbsent = field.groups().length === 0 && field.filled + field.empties < rowCount;
  return fillersOf(settings, field.empties > 0 && !isFlag, isAbsent);
}
