import { XmltabError, type Column, type ColumnType } from '@xmltab/core';
import { phrase, quoted, set } from '@xmltab/core/internal';
import type { ParquetWriter } from 'hyparquet-writer';

type SchemaElement = ParquetWriter['schema'][number];

export type ParquetColumn = Pick<Column, 'name' | 'type' | 'listDepth'>;

/** The schema of a column takes memory by the square of its list depth: gigabytes, near 1,000. */
const MOST_LIST_DEPTH = 100;

const LEAVES: Record<ColumnType, Omit<SchemaElement, 'name'>> = {
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  decimal: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  integer: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  datetime: {
    type: 'INT64',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: false, unit: 'MICROS' },
  },
};

/** The schema depends on the columns alone, never on values, so that parts of one table agree. */
export function schemaFromColumns(columns: readonly ParquetColumn[]): SchemaElement[] {
  const deep = columns.find(({ listDepth }) => listDepth > MOST_LIST_DEPTH);
  if (deep) {
    throw new XmltabError(
      'UNWRITABLE_VALUE',
      `Column ${quoted(deep.name)} has lists nested over ${MOST_LIST_DEPTH} deep, which is too deep for Parquet.`,
      { hint: phrase`Use ${set({ tables: true })} or ${set({ nested: 'xml' })}, or write JSON.` },
    );
  }
  return [
    { name: 'schema', num_children: columns.length },
    ...columns.flatMap(({ name, type, listDepth }) => field(name, type, listDepth)),
  ];
}

function field(name: string, type: ColumnType, listDepth: number): SchemaElement[] {
  if (listDepth === 0) return [{ name, repetition_type: 'OPTIONAL', ...LEAVES[type] }];
  return [
    {
      name,
      repetition_type: 'OPTIONAL',
      converted_type: 'LIST',
      logical_type: { type: 'LIST' },
      num_children: 1,
    },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    ...field('element', type, listDepth - 1),
  ];
}
