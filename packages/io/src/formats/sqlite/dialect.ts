import { identifier, type Dialect, type SqlType } from '../sql/dialect.js';
import { columnDefinition, type SqlTable } from '../sql/table.js';

/** A type with `TEXT` in its name keeps a decimal's digits. `DECIMAL` alone would make it a double. */
const TYPES: Record<SqlType, string> = {
  string: 'TEXT',
  integer: 'INTEGER',
  number: 'REAL',
  decimal: 'DECIMAL_TEXT',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME',
  instant: 'DATETIME',
};

export const JSON_TYPE = 'JSON';

export const SQLITE: Dialect = {
  label: 'SQLite',
  mostColumns: 2000,
  longestName: Infinity,
  reservedTables: /^sqlite_/i,
  jsonDepth: 1,
  fold: (name) => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  declare: ({ type, listDepth }) => (listDepth > 0 ? JSON_TYPE : TYPES[type]),
};

/** Our own type of that name, or else the nearest by SQLite's rules of affinity. A `BLOB` has none. */
export function typeOfDeclared(declared: string): SqlType | undefined {
  const own = (Object.keys(TYPES) as SqlType[]).find(
    (type) => TYPES[type] === declared.toUpperCase(),
  );
  if (own) return own;
  if (/^TIMESTAMP/i.test(declared)) return 'datetime';
  if (/INT/i.test(declared)) return 'integer';
  if (/CHAR|CLOB|TEXT|JSON/i.test(declared)) return 'string';
  return /^(ANY)?$|BLOB/i.test(declared) ? undefined : 'number';
}

export function createTableSql({ storedAs, columns, id, parent, references }: SqlTable): string {
  const lines = columns.map((column) => {
    const definition = columnDefinition(column, SQLITE);
    if (column === id) return `${definition} PRIMARY KEY`;
    return column === parent && references !== undefined
      ? definition + referenceSql(references)
      : definition;
  });
  return `CREATE TABLE ${identifier(storedAs)} (\n  ${lines.join(',\n  ')}\n)`;
}

export function referenceSql(table: string): string {
  return ` REFERENCES ${identifier(table)}`;
}

/** The index on a linked table's parents. No element's name has a space, so no table has this name. */
export function indexOf({ storedAs, parent }: SqlTable): { name: string; sql: string } | undefined {
  if (!parent) return undefined;
  const name = `${storedAs} by parent`;
  const on = `${identifier(storedAs)} (${identifier(parent.storedAs)})`;
  return { name, sql: `CREATE INDEX ${identifier(name)} ON ${on}` };
}
