import type { PreviewTable, Shown } from '../jobs/protocol.js';
import { typeName } from '../wording.js';

/** In pixels. The style sheet takes the heights from here. */
export const ROW_HEIGHT = 32;
export const HEAD_HEIGHT = 48;

const PADDING = 27;
const ITEM_PADDING = 16;
/** Beside its type, a header has room for the marks of its menu, sort and filter. */
const MARKS_WIDTH = 30;
const LEAST_WIDTH = 48;
const MOST_WIDTH = 330;
/** A name alone makes its column no wider than this. */
const MOST_NAME_WIDTH = 190;
/** On a phone, no column takes more than this share of the screen. */
const MOST_SHARE = 0.45;
/** No more characters than this could fit in a column. */
const MOST_MEASURED = 80;
/** A wide table is measured by fewer of its rows. */
const MOST_CELLS = 5000;
/** How much is drawn beyond each edge of the view. */
const MARGIN = 300;

export interface Viewport {
  /** In the whole table, which lies `shift` higher than the element that scrolls. */
  readonly top: number;
  readonly shift: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

/** The widths that suit these columns. */
export function columnWidths(table: PreviewTable, columns: readonly number[]): number[] {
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
  const most = Math.min(MOST_WIDTH, MOST_SHARE * innerWidth);
  return columns.map((_, place) => {
    const name = Math.min(MOST_NAME_WIDTH, names[place]!);
    const width = Math.max(name, types[place]! + MARKS_WIDTH, values[place]!) + PADDING;
    return Math.ceil(Math.min(most, width));
  });
}

/** Where each column starts, after the row numbers; then where the last one ends. */
export function columnEdges(rowCount: number, widths: readonly number[]): number[] {
  const edges = [Math.max(36, 20 + 8 * String(rowCount).length)];
  for (const width of widths) edges.push(edges.at(-1)! + Math.max(LEAST_WIDTH, width));
  return edges;
}

export function within(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

function widthOf(cell: Shown, ruler: CanvasRenderingContext2D): number {
  if (Array.isArray(cell)) {
    return cell.slice(0, 12).reduce((sum, item) => sum + widthOf(item, ruler) + ITEM_PADDING, 0);
  }
  // Digits and signs are measured as the widest digit, which is how numbers are set.
  const text = cell?.slice(0, MOST_MEASURED).replace(/(?<=^|\de)[-+]|\d/gi, '4');
  return text ? ruler.measureText(text).width : 0;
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
