import type { PreviewTable, Shown } from '../jobs/protocol.js';
import { typeName } from '../wording.js';

/** In pixels. The style sheet takes the heights from here. */
export const ROW_HEIGHT = 36;
export const HEAD_HEIGHT = 52;

const PADDING = 27;
const ITEM_PADDING = 16;
const MOST_WIDTH = 320;
/** No more characters than this could fit in a column. */
const MOST_MEASURED = 80;
/** A wide table is measured by fewer of its rows. */
const MOST_CELLS = 5000;
/** How much is drawn beyond each edge of the view. */
const MARGIN = 300;

export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

/** Where each of these columns starts, after the row numbers; then where the last one ends. */
export function columnEdges(table: PreviewTable, columns: readonly number[]): number[] {
  const ruler = document.createElement('canvas').getContext('2d')!;
  const widest = (font: string, cellsOf: (index: number) => Shown[]): number[] => {
    ruler.font = `${font} Inter, system-ui, sans-serif`;
    return columns.map((index) => Math.max(...cellsOf(index).map((cell) => widthOf(cell, ruler))));
  };
  const names = widest('600 13.5px', (index) => [table.columns[index]!.name]);
  const types = widest('11.5px', (index) => [typeName(table.columns[index]!)]);
  const count = Math.ceil(MOST_CELLS / columns.length / 2);
  const sample = [...table.firstRows.slice(0, count), ...table.lastRows.slice(-count)];
  const values = widest('13.5px', (index) => sample.map((row) => row[index]!));
  const edges = [Math.max(44, 22 + 8 * String(table.keptCount).length)];
  columns.forEach((_, place) => {
    const width = Math.max(names[place]!, types[place]!, values[place]!) + PADDING;
    edges.push(edges[place]! + Math.ceil(Math.min(MOST_WIDTH, width)));
  });
  return edges;
}

function widthOf(cell: Shown, ruler: CanvasRenderingContext2D): number {
  if (Array.isArray(cell)) {
    return cell.slice(0, 12).reduce((sum, item) => sum + widthOf(item, ruler) + ITEM_PADDING, 0);
  }
  // Digits are measured as the widest of them, which is how numbers are set.
  return cell ? ruler.measureText(cell.slice(0, MOST_MEASURED).replace(/\d/g, '4')).width : 0;
}

/** The indexes of the rows in and near the view. */
export function rowsInView({ top, height }: Viewport, count: number): number[] {
  const first = Math.max(0, Math.floor((top - MARGIN) / ROW_HEIGHT));
  return range(first, Math.min(count, Math.ceil((top + height + MARGIN) / ROW_HEIGHT)));
}

/** The positions of the columns in and near the view. */
export function columnsInView({ left, width }: Viewport, edges: readonly number[]): number[] {
  const first = edges.findLastIndex((edge) => edge <= left - MARGIN);
  const last = edges.findLastIndex((edge) => edge <= left + width + MARGIN);
  return range(Math.max(0, first), Math.min(edges.length - 1, last + 1));
}

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}
