import type { ExcludedColumn, Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import type { Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import type { ColumnType } from '../../table.js';
import { withEmptyColumn } from '../linked/link-columns.js';
import { checkDistinctNames, ColumnPicker, selectionNotices, type NamedColumn } from '../select.js';
import { columnOf } from './parts.js';
import { versioned } from './version.js';

/**
 * A mapping after `only`, `exclude`, `rename`, `type` and `types`. It remembers the columns that it
 * lost. Unless `isFinal`, a name may match nothing.
 */
export function selectColumns(
  mapping: Mapping,
  settings: Settings,
  isFinal = true,
): { mapping: Mapping; notices: Notice[] } {
  const isLinked = mapping.kind === 'linked';
  const named = mapping.tables.flatMap((table) =>
    table.columns
      .filter(({ role }) => !isLinked || !role || role === 'file' || role === 'lead')
      .map((column) => ({
        column,
        holder: table,
        ...namesOf(column, settings),
        ...(isLinked && { table: table.name }),
      })),
  );
  // The options that made a mapping may be given again with it, and name a column that it has lost.
  const lost = mapping.tables.flatMap(({ excluded = [] }) => excluded.map(({ name }) => name));
  const picker = new ColumnPicker(named, settings, isFinal);
  const types = new Map(
    settings.type.flatMap(([name, type]) =>
      picker.named('type', name).map((each) => [each, type] as const),
    ),
  );
  const kept = new Map(
    mapping.tables.map((table) => [table, new Map<MappingColumn, MappingColumn>()]),
  );
  for (const each of picker.kept()) {
    const type = types.get(each) ?? (settings.options.types === false ? 'string' : undefined);
    const changed = retyped(each.column, type, settings.options.mapping === undefined);
    kept.get(each.holder)!.set(each.column, { ...changed, name: picker.nameOf(each) });
  }
  const selectable = new Set(named.map(({ column }) => column));
  const tables = mapping.tables.map((table) => selectedTable(table, selectable, kept.get(table)!));
  const unknownExcludes = isFinal
    ? picker.unknownExcludes.filter((name) => !lost.includes(name))
    : [];
  return {
    mapping: versioned({
      ...mapping,
      tables: isLinked ? tables.map((each) => withEmptyColumn(each)) : tables,
    }),
    notices: selectionNotices({ dropped: [], unknownExcludes }),
  };
}

function namesOf({ name, path }: MappingColumn, { rename }: Settings): NamedColumn {
  // A rename that made the mapping may be given again with it.
  const former = rename.filter(([, next]) => next === name).map(([old]) => old);
  const dotted = path.replaceAll('/', '.').replace(/@|[^.:]*:+/g, '');
  return { name, path, dotted, aliases: [name, ...former] };
}

/** A forced type drops the bounds that a given mapping sets, but not those that this input has shown. */
function retyped(
  column: MappingColumn,
  type: ColumnType | undefined,
  isLearnt: boolean,
): MappingColumn {
  const { precision, scale, ...unbounded } = column;
  if (type === undefined) return column.type === 'decimal' ? column : unbounded;
  const { name, path, listDepth, role, content, split, instant } = column;
  return columnOf({
    ...{ name, path, type, listDepth, role, content, split },
    forced: type !== 'string',
    ...(isLearnt && type === 'decimal' && { precision, scale }),
    instant: isLearnt && type === 'datetime' && instant,
  });
}

/** `kept` has each of its columns that stays, in order, with what it becomes. */
function selectedTable(
  table: MappingTable,
  selectable: ReadonlySet<MappingColumn>,
  kept: ReadonlyMap<MappingColumn, MappingColumn>,
): MappingTable {
  const links = table.columns.filter((column) => !selectable.has(column));
  const isLast = ({ role }: MappingColumn): boolean => role === 'empty' || role === 'order';
  const columns = [
    ...links.filter((column) => !isLast(column)),
    ...kept.values(),
    ...links.filter(isLast),
  ];
  checkDistinctNames(columns);
  const gone = table.columns.filter((column) => selectable.has(column) && !kept.has(column));
  const gonePaths = new Set(gone.flatMap(({ role, path }) => (role ? [] : path)));
  const empty = table.empty?.filter((path) => !gonePaths.has(path));
  const excluded = [...(table.excluded ?? []), ...gone.map(excludedColumn)];
  return { ...table, columns, ...(empty && { empty }), ...(excluded.length > 0 && { excluded }) };
}

function excludedColumn({ name, path, role }: MappingColumn): ExcludedColumn {
  return { name, path, ...(role && { role }) };
}
