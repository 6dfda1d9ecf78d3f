/*
 * Finds a cell in the XML. Most cells point at the very bytes of their value. One that was put
 * together or respelled, or comes from around the record, is found by its column's path.
 */
import { CellSlot, type LayoutColumn, type Step } from '@xmltab/core/internal';
import type { PathNode } from '@xmltab/core/xml';
import type { SourceLine } from '../../jobs/questions.js';
import type { KeptTable } from '../explore/kept-table.js';
import type { KeptXml } from './kept-xml.js';
import { sourceLines } from './lines.js';

/** What it takes to find the rows of one table in the XML. */
export interface RowSource {
  readonly xml: KeptXml;
  /** The paths of its records. */
  readonly records: ReadonlySet<PathNode>;
  /** The steps from a record to a column's values. None if they are no part of the document. */
  readonly stepsOf: (column: LayoutColumn) => readonly Step[];
}

/** The record of a row, with the values of one column marked. */
export function sourceOfCell(
  source: RowSource,
  table: KeptTable,
  row: number,
  column: LayoutColumn,
): SourceLine[] {
  const { xml } = source;
  table.seek(row);
  const nodeOf = (at: number): number[] => {
    const offset = table.offsetOf(at);
    return offset === undefined ? [] : [xml.nodeAt(offset)];
  };
  const inRow: number[] = [];
  for (let at = CellSlot.Size; at < table.batch.length; at += CellSlot.Size)
    inRow.push(...nodeOf(at));
  const record =
    inRow[0] === undefined ? recordByPlace(source, table, row) : recordAround(source, inRow[0]);
  if (record === undefined) return [];

  const cells = table.filledCells(column);
  let marked = cells.flatMap(nodeOf);
  if (marked.length < cells.length) {
    const steps = source.stepsOf(column);
    const texts = cells.map((at) => table.rawText(at));
    const found = isOfGrid(steps)
      ? withText(xml, record, steps, texts)
      : follow(xml, record, steps);
    marked = found.length > cells.length ? nearest(xml, found, inRow) : found;
  }
  return sourceLines(xml, record, marked);
}

function recordAround({ xml, records }: RowSource, node: number): number | undefined {
  return xml.lineageOf(node).find((each) => records.has(xml.pathOf(each)!));
}

/**
 * For a row with no value that points into the XML. If some records have no row, such as a header,
 * it is the first from its place on that has all its values.
 */
function recordByPlace(
  { xml, records, stepsOf }: RowSource,
  table: KeptTable,
  row: number,
): number | undefined {
  const count = [...records].reduce((sum, { id }) => sum + (xml.counts[id] ?? 0), 0);
  if (count < table.rowCount) return undefined;
  const isSpelledInside = (column: LayoutColumn): boolean =>
    !column.flag && !column.dateExample && stepsOf(column)[0]?.axis === 'child';
  const columns = count === table.rowCount ? [] : table.layout.columns.filter(isSpelledInside);
  const texts = columns.flatMap((column) =>
    table.filledCells(column).map((at) => table.rawText(at)),
  );
  for (const record of xml.elementsAt(records, row, row + count - table.rowCount)) {
    if (texts.every((text) => xml.contentOf(record).includes(text))) return record;
  }
  return undefined;
}

function follow(xml: KeptXml, record: number, steps: readonly Step[]): number[] {
  let nodes = steps.length > 0 ? [record] : [];
  for (const step of steps) nodes = nodes.flatMap((node) => take(xml, node, step));
  return nodes;
}

/** Whether a path leads to a cell of a row that is read by position. */
function isOfGrid([first]: readonly Step[]): boolean {
  return first?.axis === 'child' && (first.nth !== undefined || first.key?.step.axis === 'self');
}

/** Cells may skip positions, and keep their values anywhere inside, so theirs are known by their text. */
function withText(
  xml: KeptXml,
  row: number,
  [first]: readonly Step[],
  texts: readonly string[],
): number[] {
  const inside = (outer: number): number[] =>
    Array.from({ length: xml.sizeOf(outer) + 1 }, (_, index) => outer + index).filter((node) =>
      texts.includes(xml.textOf(node).trim()),
    );
  const atPosition = first!.nth ? take(xml, row, first!).flatMap(inside) : [];
  return atPosition.length > 0 ? atPosition : inside(row);
}

function take(xml: KeptXml, node: number, { axis, local, nth = 0, key }: Step): number[] {
  const isNamed = (each: number): boolean => {
    const path = xml.pathOf(each);
    return path?.isAttribute === (axis === 'attribute') && (local === '*' || path.local === local);
  };
  if (axis === 'self') return [node];
  const named = (axis === 'ancestor' ? xml.lineageOf(node).slice(1) : xml.membersOf(node)).filter(
    isNamed,
  );
  if (nth > 0) return named.slice(nth - 1, nth);
  if (!key) return named;
  const hasKey = (each: number): boolean => xml.textOf(each).trim() === key.value;
  if (!key.isBefore) return named.filter((each) => take(xml, each, key.step).some(hasKey));
  const siblings = xml.membersOf(node);
  return named.filter((each) => hasKey(siblings[siblings.indexOf(each) - 1] ?? each));
}

/** Where each item of a list has a row: the nodes that share the innermost element with that row's values. */
function nearest(xml: KeptXml, nodes: readonly number[], inRow: readonly number[]): number[] {
  const depths = nodes.map(
    (node) =>
      xml.lineageOf(node).filter((outer) => inRow.some((each) => xml.holds(outer, each))).length,
  );
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);
  return nodes.filter((_, index) => depths[index] === deepest);
}
