import { HEAD_HEIGHT, ROW_HEIGHT, within, type Viewport } from './geometry.js';

/** A cell of the grid. `column` counts the columns that are shown. */
export interface Cursor {
  readonly row: number;
  readonly column: number;
}

/** Where a key takes the cursor, as in a spreadsheet, or nothing for any other key. */
export function moved(
  { row, column }: Cursor,
  { key, ctrlKey, metaKey }: KeyboardEvent,
  last: Cursor,
  pageRows: number,
): Cursor | undefined {
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const moves: Partial<Record<string, readonly [down: number, right: number]>> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  return (
    move && {
      row: within(row + move[0], 0, last.row),
      column: within(column + move[1], 0, last.column),
    }
  );
}

/** The top left cell that is not cut off. */
export function firstInView({ top, left }: Viewport, edges: readonly number[]): Cursor {
  const column = edges.findIndex((edge) => edge >= Math.floor(left) + edges[0]!);
  return { row: Math.ceil(top / ROW_HEIGHT), column: within(column, 0, edges.length - 2) };
}

/** Where to scroll, no further than it takes, to show a cell clear of the header and the row numbers. */
export function revealing(
  view: Viewport,
  { row, column }: Cursor,
  edges: readonly number[],
): [left: number, top: number] {
  const top = row * ROW_HEIGHT;
  return [
    within(view.left, edges[column + 1]! - view.width, edges[column]! - edges[0]!),
    within(view.top, top + ROW_HEIGHT + HEAD_HEIGHT - view.height, top),
  ];
}
