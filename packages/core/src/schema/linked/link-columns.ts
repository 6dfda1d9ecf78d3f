import type { ColumnRole, Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import { distinct } from '../names.js';

const NAMES = {
  id: '_id',
  parent: '_parent_id',
  place: '_place',
  file: '_file',
  empty: '_empty',
  order: '_order',
} as const satisfies Partial<Record<ColumnRole, string>>;

export type LinkRole = keyof typeof NAMES;

/** A column that ties tables together, rather than holding a value of the document. */
export function linkColumn(role: LinkRole): MappingColumn {
  const type = role === 'id' || role === 'parent' ? 'integer' : 'string';
  return { name: NAMES[role], path: '', type, listDepth: 0, role };
}

/**
 * A table with an `_empty` column if it needs one. Only a string cell can tell empty from absent,
 * and not even that once a spreadsheet program has saved it.
 */
export function withEmptyColumn(table: MappingTable, keepsEmptyText = true): MappingTable {
  const { columns, empty = [] } = table;
  const strings = new Set(
    columns.flatMap(({ role, type, path }) =>
      keepsEmptyText && !role && type === 'string' ? [path] : [],
    ),
  );
  const isServed = columns.some(({ role }) => role === 'empty');
  if (isServed || empty.every((path) => strings.has(path))) return table;
  return withLinkColumn(table, 'empty');
}

/** A table with one more link column, under a name that no other column has. */
export function withLinkColumn(table: MappingTable, role: LinkRole): MappingTable {
  const name = distinct([...table.columns.map((column) => column.name), NAMES[role]]).at(-1)!;
  return { ...table, columns: [...table.columns, { ...linkColumn(role), name }] };
}

/** `withEmptyColumn` for each table of a mapping. */
export function withEmptyColumns(mapping: Mapping, keepsEmptyText: boolean): Mapping {
  return {
    ...mapping,
    tables: mapping.tables.map((table) => withEmptyColumn(table, keepsEmptyText)),
  };
}
