import type { Dialect, SqlShape, SqlType } from '../sql/dialect.js';

/** As `format_type` spells them. A `numeric` without bounds keeps each value's own digits. */
const TYPES: Record<SqlType, string> = {
  string: 'text',
  integer: 'bigint',
  number: 'double precision',
  decimal: 'numeric',
  boolean: 'boolean',
  date: 'date',
  datetime: 'timestamp without time zone',
  instant: 'timestamp with time zone',
};

export const JSON_TYPE = 'jsonb';

export const POSTGRES: Dialect = {
  label: 'PostgreSQL',
  mostColumns: 1600,
  longestName: 63,
  reservedColumns: /^(tableoid|xmin|cmin|xmax|cmax|ctid)$/,
  // The rows of an array must all have one length, which lists of lists do not.
  jsonDepth: 2,
  fold: (name) => name,
  declare: ({ type, listDepth }) =>
    listDepth > 1 ? JSON_TYPE : TYPES[type] + '[]'.repeat(listDepth),
};

/** What a column of that type holds, if a load could have made it. */
export function shapeOfDeclared(declared: string): SqlShape | undefined {
  const item = declared.replace(/\[\]$/, '');
  const type = (Object.keys(TYPES) as SqlType[]).find((each) => TYPES[each] === item);
  return type && { type, listDepth: item === declared ? 0 : 1 };
}
