import { unknownName } from '../select.js';
import { XmltabError } from '../../error.js';
import { withEmptyColumn } from '../linked/link-columns.js';
import type { Notice } from '../../notice.js';
import type { Settings } from '../../options/settings.js';
import type { ColumnType } from '../../table.js';
import { listed, quoted } from '../../wording.js';
import type { Mapping, MappingColumn, MappingTable } from '../../mapping.js';

interface Entry {
  readonly table: MappingTable;
  readonly column: MappingColumn;
  /** Every name that an option may know it by. */
  readonly names: readonly string[];
}

/**
 * A mapping after `only`, `exclude`, `rename`, `type` and `types`. Among linked tables, `line.qty`
 * is one table's column and `qty` that of any. Unless `isFinal`, a name may match nothing.
 */
export function pickColumns(
  mapping: Mapping,
  settings: Settings,
  isFinal = true,
): { mapping: Mapping; notices: Notice[] } {
  const isLinked = mapping.kind === 'linked';
  const entries = mapping.tables.flatMap((table) =>
    table.columns
      .filter(({ role }) => !isLinked || !role || role === 'file')
      .map((column) => ({ table, column, names: namesOf(column, isLinked && table, settings) })),
  );
  const named = (option: string, pattern: string, isExact = false): MappingColumn[] => {
    const found = matching(entries, pattern, isExact);
    if (found.length > 0 || !isFinal) return found;
    throw unknownName(
      option,
      pattern,
      entries.map(({ names }) => names[0]!),
    );
  };
  const { only, exclude, rename, type } = settings;
  const all = entries.map(({ column }) => column);
  const kept = new Set(only.length > 0 ? only.flatMap((name) => named('only', name)) : all);
  for (const column of exclude.flatMap((name) => matching(entries, name))) kept.delete(column);
  const names = new Map(
    rename.flatMap(([old, name]) =>
      named('rename', old, true).map((each) => [each, name] as const),
    ),
  );
  const types = new Map(
    type.flatMap(([name, to]) => named('type', name).map((each) => [each, to] as const)),
  );
  const changed = (column: MappingColumn): MappingColumn => ({
    ...retyped(
      column,
      types.get(column) ?? (settings.options.types === false ? 'string' : undefined),
    ),
    name: names.get(column) ?? column.name,
  });
  const pickable = new Set(all);
  const tables = mapping.tables.map((table) => pickedTable(table, pickable, kept, changed));
  const unknown = isFinal ? exclude.filter((name) => matching(entries, name).length === 0) : [];
  const message = `No column matches --exclude ${listed(unknown)}.`;
  return {
    mapping: {
      ...mapping,
      tables: isLinked ? tables.map((each) => withEmptyColumn(each)) : tables,
    },
    notices: unknown.length > 0 ? [{ code: 'UNKNOWN_EXCLUDE', kind: 'info', message }] : [],
  };
}

function namesOf(
  { name, path }: MappingColumn,
  table: MappingTable | false,
  { rename }: Settings,
): string[] {
  // The options that made a mapping may be given again with it.
  const others = rename.flatMap(([old, next]) =>
    next === name ? [old] : old === name ? [next] : [],
  );
  const own = [name, path, path.replaceAll('/', '.').replace(/@|[^.:]*:+/g, ''), ...others];
  return table ? [...own.map((each) => `${table.name}.${each}`), ...own] : own;
}

function matching(entries: readonly Entry[], pattern: string, isExact = false): MappingColumn[] {
  const parent = `${pattern.replace(/[./]\*$/, '').replaceAll('/', '.')}.`;
  const tests: ((entry: Entry) => boolean)[] = [
    ({ names, column }) => names[0] === pattern || column.name === pattern,
    ({ names }) => names.includes(pattern),
    ({ names }) => !isExact && (pattern === '*' || names.some((name) => name.startsWith(parent))),
  ];
  const test = tests.find((each) => entries.some(each));
  return test ? entries.filter(test).map(({ column }) => column) : [];
}

function retyped(column: MappingColumn, type: ColumnType | undefined): MappingColumn {
  if (type === undefined) return column;
  const { name, path, listDepth, role, content } = column;
  const rest = { ...(role && { role }), ...(content && { content }) };
  return { name, path, type, listDepth, ...rest, ...(type !== 'string' && { forced: true }) };
}

function pickedTable(
  table: MappingTable,
  pickable: ReadonlySet<MappingColumn>,
  kept: ReadonlySet<MappingColumn>,
  changed: (column: MappingColumn) => MappingColumn,
): MappingTable {
  const own = new Set(table.columns);
  const links = table.columns.filter((column) => !pickable.has(column));
  const columns = [
    ...links.filter(({ role }) => role !== 'empty'),
    ...[...kept].filter((column) => own.has(column)).map(changed),
    ...links.filter(({ role }) => role === 'empty'),
  ];
  const names = new Set<string>();
  for (const { name } of columns) {
    if (names.has(name)) {
      throw new XmltabError('INVALID_OPTION', `--rename makes two columns named ${quoted(name)}.`);
    }
    names.add(name);
  }
  const gone = new Set(
    table.columns.filter((each) => pickable.has(each) && !kept.has(each)).map(({ path }) => path),
  );
  const empty = table.empty?.filter((path) => !gone.has(path));
  return { ...table, columns, ...(empty && { empty }) };
}
