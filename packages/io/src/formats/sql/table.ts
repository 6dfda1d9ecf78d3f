// How a table of the pipeline becomes a table of a database.
import { XmltabError, type Mapping, type Notice } from '@xmltab/core';
import {
  counted,
  grouped,
  listNotices,
  option,
  phrase,
  quoted,
  type Layout,
  type LayoutColumn,
} from '@xmltab/core/internal';
import { identifier, type Dialect, type SqlShape } from './dialect.js';
import { columnNamesFor, tableNameFor } from './names.js';

export interface SqlColumn extends SqlShape {
  readonly name: string;
  readonly storedAs: string;
  /** Where its values come from. The overflow column has none. */
  readonly source?: LayoutColumn;
}

export interface SqlTable {
  readonly name: string;
  readonly storedAs: string;
  readonly columns: readonly SqlColumn[];
  /** The columns past the database's limit. The last of `columns` holds them, as a JSON object. */
  readonly overflow: readonly LayoutColumn[];
  /** Linked: the primary key. */
  readonly id?: SqlColumn | undefined;
  /** Linked: the id of the row around. */
  readonly parent?: SqlColumn | undefined;
  /** Linked: the stored name of the table that `parent` refers to, if it is always the same one. */
  readonly references?: string | undefined;
}

const OVERFLOW_COLUMN = '_more';

/** `mapping` is that of the linked tables which this one is among. */
export function sqlTableOf(
  name: string,
  layout: Layout,
  dialect: Dialect,
  mapping?: Mapping,
): SqlTable {
  if (layout.columns.length === 0) {
    throw new XmltabError(
      'UNWRITABLE_VALUE',
      `The table has no columns, and ${dialect.label} needs one.`,
      {
        hint: phrase`Use ${option('mapping', 'FILE')} to give an input without records its columns.`,
      },
    );
  }
  const mapped = mapping?.tables.find((table) => table.name === name);
  const roles = new Map(mapped?.columns.map((column) => [column.name, column.role]));
  const overflow = overflowOf(layout.columns, dialect, (column) => !!roles.get(column.name));
  const moved = new Set(overflow);
  const wanted: Omit<SqlColumn, 'storedAs'>[] = layout.columns
    .filter((column) => !moved.has(column))
    .map((source) => ({
      name: source.name,
      type: source.type,
      listDepth: source.listDepth,
      source,
    }));
  if (overflow.length > 0)
    wanted.push({ name: OVERFLOW_COLUMN, type: 'string', listDepth: dialect.jsonDepth });
  const stored = columnNamesFor(
    wanted.map((column) => column.name),
    dialect,
  );
  const columns = wanted.map((column, index) => ({ ...column, storedAs: stored[index]! }));
  const parent = soleParentOf(mapping, name);
  return {
    name,
    storedAs: tableNameFor(name, dialect),
    columns,
    overflow,
    id: columns.find((column) => roles.get(column.name) === 'id'),
    parent: columns.find((column) => roles.get(column.name) === 'parent'),
    references: parent === undefined ? undefined : tableNameFor(parent, dialect),
  };
}

/** The one table that holds the parents of a linked table's rows. Only that can have a foreign key. */
export function soleParentOf(mapping: Mapping | undefined, name: string): string | undefined {
  const places = mapping?.tables.find((table) => table.name === name)?.parents ?? [];
  const [first, other] = new Set(places.map(({ table }) => table));
  return other === undefined ? first : undefined;
}

function overflowOf(
  columns: readonly LayoutColumn[],
  { mostColumns }: Dialect,
  isLink: (column: LayoutColumn) => boolean,
): LayoutColumn[] {
  if (columns.length <= mostColumns) return [];
  return columns.filter((column) => !isLink(column)).slice(mostColumns - 1 - columns.length);
}

export function columnDefinition(column: SqlColumn, dialect: Dialect): string {
  return `${identifier(column.storedAs)} ${dialect.declare(column)}`;
}

/** What notices and options call a column: among linked tables, `line.qty`. */
export function columnLabel(table: SqlTable, name: string): string {
  return table.id ? `${table.name}.${name}` : name;
}

/** Says what had to change for the tables to fit the database. */
export function fitNotices(tables: readonly SqlTable[], dialect: Dialect): Notice[] {
  const renamed = tables.flatMap((table) =>
    [table, ...table.columns]
      .filter(({ name, storedAs }) => name !== storedAs)
      .map(
        (each) =>
          `${each === table ? each.name : columnLabel(table, each.name)} as ${each.storedAs}`,
      ),
  );
  const lead = `Stored under other names, to suit ${dialect.label}:`;
  const overflowed = tables.flatMap(({ name, columns, overflow }) =>
    listNotices(
      'COLUMNS_IN_JSON',
      'altered',
      `${dialect.label} allows ${grouped(dialect.mostColumns)} columns, so ${counted(overflow.length, 'column')} of ${quoted(name)} went into the JSON column ${columns.at(-1)!.storedAs}:`,
      overflow.map((column) => column.name),
      { hint: phrase`Choose the columns with ${option('only')} or ${option('exclude')}.` },
    ),
  );
  return [...listNotices('NAMES_FITTED', 'altered', lead, renamed), ...overflowed];
}
