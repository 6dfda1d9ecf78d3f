// Grids whose first rows are their header.
import type { Sample } from '../../detect/sample.js';
import type { Grid } from '../../mapping.js';
import { childTokens } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../../xml/tape/tape.js';
import { Slot, Token } from '../../xml/tape/token.js';
import { areNames, cellRule, NEARLY_ALL, type FoundGrid } from './cell-rule.js';
import { RowLayout, textsOf } from './row-layout.js';

/** Titles and notes above a header take up no more rows than this. */
const MOST_TITLE_ROWS = 10;
const ROWS_LOOKED_AT = 200;
/** Names are on average no longer than this. Sentences are. */
const USUAL_NAME = 30;

/** Rows of one name in one kind of sheet or table. */
export interface RowPaths {
  readonly container: PathNode;
  readonly paths: PathNode[];
}

/** The grids whose first rows are their header, one for each distinct header. */
export function gridsWithHeaders(sample: Sample, { container, paths }: RowPaths): FoundGrid[] {
  const { tape } = sample;
  const rule = cellRule(sample, paths);
  if (!rule) return [];
  const byHeader = new Map<string, FoundGrid>();
  for (const rows of rowsByContainer(tape, container, paths)) {
    const layout = new RowLayout(tape, rule);
    const lines = rows.slice(0, ROWS_LOOKED_AT).map((row) => textsOf(layout.cellsOf(row)));
    const [from, to] = headerLines(sample, rows, lines, rule) ?? [];
    if (from === undefined || to === undefined || to === rows.length) continue;
    const header = lines.slice(from, to);
    const width = Math.max(...header.map((line) => line.length));
    const names = Array.from({ length: width }, (_, at) =>
      [...new Set(header.map((line) => line[at]).filter(Boolean))].join('.'),
    );
    const grid = { ...rule, names, header, container: container.local };
    const known = byHeader.get(JSON.stringify(header));
    const rowCount = (known?.rowCount ?? 0) + rows.length - to;
    const found = known ?? {
      grid,
      paths,
      rows: rows.slice(to, ROWS_LOOKED_AT),
      headerRows: rows.slice(from, to),
    };
    byHeader.set(JSON.stringify(header), { ...found, rowCount });
  }
  return [...byHeader.values()];
}

/** The whole rows of each sheet or table in the sample. */
function rowsByContainer(tape: Tape, container: PathNode, paths: readonly PathNode[]): number[][] {
  const all: number[][] = [];
  for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
    if (tape.kindAt(at) !== Token.Open) continue;
    if (tape.pathAt(at) === container) all.push([]);
    if (!paths.includes(tape.pathAt(at)) || tape.closeOf(at) === 0) continue;
    all.at(-1)!.push(at);
    at = tape.closeOf(at);
  }
  return all.filter((rows) => rows.length > 1);
}

/** The range of rows that are a header: those marked as one, or else the first full row if it is unlike the rest. */
function headerLines(
  sample: Sample,
  rows: readonly number[],
  lines: readonly string[][],
  rule: Pick<Grid, 'cells' | 'index'>,
): [number, number] | undefined {
  const { tape } = sample;
  const filled = lines.map((line) => line.filter(Boolean).length);
  const usual = filled.toSorted((a, b) => a - b)[Math.floor(filled.length * 0.75)]!;
  const isFull = (line: readonly string[]): boolean =>
    new Set(line.filter(Boolean)).size >= Math.max(2, usual / 2);
  const from = lines.findIndex(isFull);
  if (from < 0 || from > MOST_TITLE_ROWS) return undefined;
  const tagsOf = (row: number): string[] =>
    childTokens(tape, row).map((at) => tape.pathAt(at).local);
  const isMarked = (at: number): boolean =>
    tagsOf(rows[at]!).every((tag) => tag === 'th') ||
    tape.pathAt(rows[at]!).parent!.local === 'thead';
  let to = from;
  while (to < lines.length - 1 && isMarked(to)) to++;
  if (to > from) return [from, to];

  const header = lines[from]!;
  const body = lines
    .slice(from + 1)
    .filter((line) => line.length > 0 && line.join() !== header.join());
  const hasOnlyCells = rows
    .slice(0, lines.length)
    .every((row) => tagsOf(row).every((tag) => rule.cells.includes(tag)));
  if (
    !hasOnlyCells ||
    body.length === 0 ||
    !areNames(header) ||
    hasOwnValues(sample, tape.pathAt(rows[from]!))
  )
    return undefined;
  // Without an index, only rows as long as the header put their cells under it.
  const lengths = rows.slice(from, lines.length).map((row) => tagsOf(row).length);
  const asLong = lengths.filter((length) => length === lengths[0]).length / lengths.length;
  const isPlainly =
    rule.index !== undefined ||
    rule.cells.includes('td') ||
    hasTypedValues(tape.pathAt(rows[from]!));
  const isShort = header.join('').length <= USUAL_NAME * header.length;
  if (!isPlainly && (asLong < NEARLY_ALL || !isShort)) return undefined;
  const columns = header.map((name, at) => ({
    name,
    values: body.map((line) => line[at] ?? '').filter(Boolean),
  }));
  if (columns.some(({ name, values }) => values.includes(name))) return undefined;
  const standsOut = ({ name, values }: (typeof columns)[number]): boolean =>
    values.length > 0 &&
    [/\d/, /@/].some(
      (mark) =>
        !mark.test(name) &&
        values.filter((text) => mark.test(text)).length >= NEARLY_ALL * values.length,
    );
  // Words over words are a header only where every row is as long, as lists of names seldom are.
  const isRegular = body.length >= 3 && header.length >= 3 && asLong === 1;
  return columns.some(standsOut) || isRegular || isPlainly ? [from, from + 1] : undefined;
}

/** Whether rows have names or ids of their own, as a header would not. Styles and heights recur. */
function hasOwnValues({ profile }: Sample, row: PathNode): boolean {
  return row.attributes.some((path) => {
    const { sample: values, count } = profile.of(path);
    return (
      values !== undefined &&
      count === profile.of(row).count &&
      values.numeric < values.size &&
      values.distinct === values.size
    );
  });
}

/** Whether the cells of a row wrap their text in one element that describes it, as a sheet's do. */
function hasTypedValues(row: PathNode): boolean {
  return row.children.some(
    ({ children: [value] }) =>
      value !== undefined && value.attributes.some(({ local }) => /^(type|t)$/i.test(local)),
  );
}
