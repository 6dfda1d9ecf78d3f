import type { PreviewTable, ShownColumn } from '../jobs/protocol.js';
import type { TitledColumn } from '../jobs/questions.js';

/** What the user has done to the columns. It needs no new reading. Each column goes by its `key`. */
export interface ColumnEdits {
  readonly titles: readonly (readonly [key: string, title: string])[];
  readonly hidden: readonly string[];
  /** Columns that it lacks come last. */
  readonly order: readonly string[];
}

export const NO_EDITS: ColumnEdits = { titles: [], hidden: [], order: [] };

/** A column of a table, after the edits. */
export interface EditedColumn extends ShownColumn, TitledColumn {
  /** Its index in the table as that was read. */
  readonly index: number;
  /** What an option calls it: its name, after that of its table if the tables are linked. */
  readonly key: string;
  readonly isHidden: boolean;
}

/** All the columns of a table, in the user's order. Those that link tables stay where they are. */
export function editedColumns(
  table: PreviewTable,
  isLinked: boolean,
  edits: ColumnEdits,
): EditedColumn[] {
  const titles = new Map(edits.titles);
  const hidden = new Set(edits.hidden);
  const ranks = new Map(edits.order.map((key, rank) => [key, rank]));
  const columns = table.columns.map((column, index) => {
    const key = isLinked ? `${table.name}.${column.name}` : column.name;
    return {
      ...column,
      index,
      key,
      title: titles.get(key) ?? column.name,
      isHidden: hidden.has(key),
    };
  });
  const rankOf = ({ key }: EditedColumn): number => ranks.get(key) ?? ranks.size;
  const sorted = columns.filter(({ isLink }) => !isLink).sort((a, b) => rankOf(a) - rankOf(b));
  let next = 0;
  return columns.map((column) => (column.isLink ? column : sorted[next++]!));
}

export function withTitle(
  edits: ColumnEdits,
  { key, name }: EditedColumn,
  title: string,
): ColumnEdits {
  const others = edits.titles.filter(([other]) => other !== key);
  return { ...edits, titles: title === name ? others : [...others, [key, title]] };
}

export function withHidden(
  edits: ColumnEdits,
  columns: readonly EditedColumn[],
  isHidden: boolean,
): ColumnEdits {
  const keys = new Set(columns.map(({ key }) => key));
  const others = edits.hidden.filter((key) => !keys.has(key));
  return { ...edits, hidden: isHidden ? [...others, ...keys] : others };
}

/** The edits with one of a table's columns in the place of another. */
export function withMove(
  edits: ColumnEdits,
  columns: readonly EditedColumn[],
  column: EditedColumn,
  to: EditedColumn,
): ColumnEdits {
  const keys = columns.map(({ key }) => key);
  const inTable = new Set(keys);
  const moved = keys
    .filter((key) => key !== column.key)
    .toSpliced(keys.indexOf(to.key), 0, column.key);
  return { ...edits, order: [...edits.order.filter((key) => !inTable.has(key)), ...moved] };
}
