import type { Column, Mapping, Notice } from '@xmltab/core';
import { publicColumns, type RunResult, type TableResult } from '@xmltab/core/internal';
import type { FirstRows } from '../pipeline/sinks/first-rows.js';

/** What a conversion made. */
export interface ConvertResult {
  /** The names or XPaths that selected the records: given, or detected. */
  readonly records: readonly string[];
  readonly rowCount: number;
  readonly columns: Column[];
  readonly notices: Notice[];
}

export interface Preview extends ConvertResult {
  /** The first rows, as the text that CSV has for them. */
  readonly rows: (string | null)[][];
}

/** One linked table, without its rows. */
export interface TableSummary extends Omit<TableResult, 'layout'> {
  readonly columns: Column[];
}

/** What a conversion to linked tables made. */
export interface TablesResult {
  /** A parent comes before its children. */
  readonly tables: TableSummary[];
  readonly mapping: Mapping;
  readonly notices: Notice[];
}

export interface TablesPreview extends TablesResult {
  readonly tables: (TableSummary & Pick<Preview, 'rows'>)[];
}

export function convertResult({ records, tables, notices }: RunResult): ConvertResult {
  const { rowCount, layout } = tables[0]!;
  return { records, rowCount, columns: publicColumns(layout.columns), notices };
}

export function tablesResult({ tables, mapping, notices }: RunResult): TablesResult {
  const summaries = tables.map(({ layout, ...table }) => ({
    ...table,
    columns: publicColumns(layout.columns),
  }));
  return { tables: summaries, mapping: mapping!, notices };
}

export function tablesPreview({ rows, ...result }: FirstRows): TablesPreview {
  const { tables, ...rest } = tablesResult(result);
  return { ...rest, tables: tables.map((table, index) => ({ ...table, rows: rows[index]! })) };
}
