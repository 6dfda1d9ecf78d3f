import { XmltabError, type Column, type ColumnFacts, type ColumnType } from '@xmltab/core';
import { phrase, quoted, set, USUAL_PRECISION } from '@xmltab/core/internal';
import type { ParquetWriter } from 'hyparquet-writer';
import { decimalBounds } from './decimals.js';

type SchemaElement = ParquetWriter['schema'][number];
export type RowGroup = ParquetWriter['row_groups'][number];
export type ColumnChunk = RowGroup['columns'][number];
export type ColumnMetaData = NonNullable<ColumnChunk['meta_data']>;

export type ParquetColumn = Pick<Column, 'name' | 'type' | 'listDepth'> & ColumnFacts;

/** The schema of a column takes memory by the square of its list depth: gigabytes, near 1,000. */
const MOST_LIST_DEPTH = 100;

type Leaf = Omit<SchemaElement, 'name'>;

const TEXT: Leaf = { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } };

const LEAVES: Record<ColumnType, (column: ParquetColumn) => Leaf> = {
  string: () => TEXT,
  integer: () => ({ type: 'INT64' }),
  number: () => ({ type: 'DOUBLE' }),
  decimal: (column) => (isTooPrecise(column) ? TEXT : decimalLeaf(column)),
  boolean: () => ({ type: 'BOOLEAN' }),
  date: () => ({ type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } }),
  datetime: ({ instant = false }) => ({
    type: 'INT64',
    ...(instant && { converted_type: 'TIMESTAMP_MICROS' }),
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: instant, unit: 'MICROS' },
  }),
};

/** Whether a column of decimals is stored as text, as most readers would round it or fail. */
export function isTooPrecise({ type, precision = 0 }: ParquetColumn): boolean {
  return type === 'decimal' && precision > USUAL_PRECISION;
}

function decimalLeaf(column: ParquetColumn): Leaf {
  const bounds = decimalBounds(column);
  return {
    type: 'FIXED_LEN_BYTE_ARRAY',
    type_length: 16,
    converted_type: 'DECIMAL',
    logical_type: { type: 'DECIMAL', ...bounds },
    ...bounds,
  };
}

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
  return [{ name: 'schema', num_children: columns.length }, ...columns.flatMap(fieldsOf)];
}

/** The physical type of a column's values, and the names of the fields down to them. */
export function leafOf(column: ParquetColumn): Pick<ColumnMetaData, 'type' | 'path_in_schema'> {
  const fields = fieldsOf(column);
  return { type: fields.at(-1)!.type!, path_in_schema: fields.map(({ name }) => name) };
}

function fieldsOf(column: ParquetColumn): SchemaElement[] {
  return field(column.name, LEAVES[column.type](column), column.listDepth);
}

function field(name: string, leaf: Leaf, listDepth: number): SchemaElement[] {
  if (listDepth === 0) return [{ name, repetition_type: 'OPTIONAL', ...leaf }];
  return [
    {
      name,
      repetition_type: 'OPTIONAL',
      converted_type: 'LIST',
      logical_type: { type: 'LIST' },
      num_children: 1,
    },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    ...field('element', leaf, listDepth - 1),
  ];
}
