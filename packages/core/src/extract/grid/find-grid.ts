// Finding, in a sample, rows whose cells are known by their position, and what names those cells.
import type { Sample } from '../../detect/sample.js';
import type { Grid } from '../../mapping.js';
import { attributeTokens, childTokens, isLeaf, memberText } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../../xml/tape/tape.js';
import { Slot, Token } from '../../xml/tape/token.js';
import { keyUse } from '../pivots/keys.js';
import { columnNumber, RowLayout, spanDirection, textsOf } from './row-layout.js';

/** Cells are nearly all of a row's children, and nearly every cell holds one value at most. */
const NEARLY_ALL = 0.85;
/** A grid must hold this share of what the detected records do, to take their place. */
const MOST_VALUES = 0.6;
/** Titles and notes above a header take up no more rows than this. */
const MOST_TITLE_ROWS = 10;
const ROWS_LOOKED_AT = 200;
/** The cells of even a small grid may have this many styles. */
const MOST_STYLES = 8;
/** Names are on average no longer than this. Sentences are. */
const USUAL_NAME = 30;

/** The rows of one or more sheets or tables that have the same header. */
export interface FoundGrid {
  readonly grid: Grid;
  readonly paths: readonly PathNode[];
  /** Its first rows of data, and the rows of its header. */
  readonly rows: readonly number[];
  readonly headerRows: readonly number[];
  readonly rowCount: number;
}

/** Rows of one name in one kind of sheet or table. */
interface RowPaths {
  readonly container: PathNode;
  readonly paths: PathNode[];
}

/** The grids in a sample that stand for `records`, or outweigh them unless those were named. Largest first. */
export function findGrids(
  sample: Sample,
  records: readonly PathNode[],
  areNamed: boolean,
): FoundGrid[] {
  const declared = gridOfDeclaredList(sample, records);
  if (declared) return [declared];
  const weight = (paths: readonly PathNode[]): number =>
    paths.reduce((sum, path) => sum + sample.valuesIn(path), 0);
  const groups = rowPathsIn(sample).filter(
    ({ paths }) => !areNamed || paths.some((path) => records.includes(path)),
  );
  const grids = groups.flatMap((group) => gridsWithHeaders(sample, group));
  const isAmong = records.some((record) =>
    grids.some(({ paths }) => record.steps().some((step) => paths.includes(step))),
  );
  const all = [...new Set(grids.flatMap(({ paths }) => paths))];
  if (!isAmong && weight(all) < MOST_VALUES * weight(records)) return [];
  const size = ({ rowCount, grid }: FoundGrid): number => rowCount * grid.names.length;
  return grids.sort((a, b) => size(b) - size(a));
}

/** The children of `rows` that are their cells, if they have little else. */
function cellPathsOf(sample: Sample, rows: readonly PathNode[]): PathNode[] {
  const { profile } = sample;
  const children = rows.flatMap((row) => sample.children(row));
  const lists = new Set(children.filter((path) => profile.repeats(path)).map(({ local }) => local));
  const cells = children.filter(({ local }) => lists.has(local) || local === 'th');
  const holdsOne = (cell: PathNode): boolean => {
    const texts = [cell];
    for (const path of texts)
      if (profile.of(path).mixed === 0) texts.push(...sample.children(path));
    return (
      texts.reduce((sum, path) => sum + profile.of(path).filled, 0) * NEARLY_ALL <=
      profile.of(cell).count
    );
  };
  const isPage = cells.every(({ local }) => local === 'td' || local === 'th');
  const hasText = rows.some((row) => profile.of(row).filled > profile.of(row).count / 10);
  if (hasText || lists.size === 0 || lists.size > 2 || (!isPage && !cells.every(holdsOne)))
    return [];
  return cells;
}

function rowPathsIn(sample: Sample): RowPaths[] {
  const { profile } = sample;
  const groups = new Map<string, RowPaths>();
  for (const { path, count } of profile.all) {
    if (
      path.isAttribute ||
      path.depth < 2 ||
      count === 0 ||
      !sample.children(path).some((child) => profile.repeats(child))
    )
      continue;
    // Sections such as a head and a body hold nothing but rows, and are part of one table.
    const holder = path.parent!;
    const isSection = (each: PathNode): boolean =>
      sample.children(each).length > 0 &&
      sample.children(each).every(({ local }) => local === path.local);
    const hasSections =
      holder.depth > 1 &&
      isSection(holder) &&
      (holder.local === 'tbody' || sample.children(holder.parent!).filter(isSection).length > 1);
    const container = hasSections ? holder.parent! : holder;
    const key = `${container.id} ${path.local}`;
    if (!groups.has(key)) groups.set(key, { container, paths: [] });
    groups.get(key)!.paths.push(path);
  }
  return [...groups.values()].filter(
    ({ paths }) => paths.reduce((sum, path) => sum + profile.of(path).count, 0) > 1,
  );
}

/** How the cells of these rows are read, unless a key or a second value makes them more than cells. */
function cellRule(
  sample: Sample,
  rows: readonly PathNode[],
): Pick<Grid, 'cells' | 'index' | 'valueAttribute'> | undefined {
  const { profile, tape } = sample;
  const paths = cellPathsOf(sample, rows).sort((a, b) => profile.of(b).count - profile.of(a).count);
  if (paths.length === 0) return undefined;
  const cells = [...new Set(paths.map(({ local }) => local))];
  const lines = rows
    .flatMap((row) => sample.occurrences(row))
    .map((open) => childTokens(tape, open).filter((at) => cells.includes(tape.pathAt(at).local)));
  const valueOf = (cell: number, name: string): string | undefined => {
    const at = attributeTokens(tape, cell).find((each) => tape.pathAt(each).local === name);
    return at === undefined ? undefined : tape.textAt(at);
  };
  const attributes = paths
    .flatMap(({ attributes }) => attributes)
    .filter(({ role, local }) => role === 'data' && !spanDirection(local));
  const index = attributes
    .map(({ local }) =>
      indexRule(
        local,
        lines.map((line) => line.map((cell) => valueOf(cell, local))),
      ),
    )
    .find(Boolean);
  const hasText = paths.some(
    (path) =>
      sample.valuesIn(path) >
      path.attributes.reduce((sum, each) => sum + profile.of(each).filled, 0),
  );
  const [holder, second] = attributes.filter(
    (path) =>
      path.local !== index?.name &&
      profile.of(path).count >= NEARLY_ALL * profile.of(path.parent!).count,
  );
  if (!hasText && (!holder || (second && second.local !== holder.local))) return undefined;
  // A word that every cell has, and that tells the cells of a row apart, is a key.
  const isKey = ({ local }: PathNode): boolean => {
    const { clashes, recurrence = 0 } = keyUse(
      lines.map((line) => line.map((cell) => valueOf(cell, local) ?? '')),
    );
    return local !== index?.name && clashes === 0 && recurrence >= 0.5;
  };
  if (hasText && cells[0] !== 'td' && holder && isKey(holder)) return undefined;
  // So is one with a name or an id of its own a thing, and no cell.
  const isOwn = (path: PathNode): boolean => {
    const { count, sample: values } = profile.of(path);
    const isUsual = count >= NEARLY_ALL * profile.of(path.parent!).count;
    return (
      isUsual &&
      path.local !== index?.name &&
      values !== undefined &&
      values.distinct > Math.max(MOST_STYLES, values.size / 2)
    );
  };
  if (hasText && cells[0] !== 'td' && attributes.some(isOwn)) return undefined;
  return { cells, ...(index && { index }), ...(!hasText && { valueAttribute: holder!.local }) };
}

/** An attribute places cells if it rises along every row, and never lies before its cell's own place. */
function indexRule(
  name: string,
  lines: readonly (readonly (string | undefined)[])[],
): Grid['index'] {
  const numbers = lines.map((line) =>
    line.map((text) => (text === undefined ? undefined : (columnNumber(text) ?? NaN))),
  );
  const given = numbers.flat().filter((number) => number !== undefined);
  const first = given.includes(0) ? 0 : 1;
  const rises = (line: readonly (number | undefined)[]): boolean => {
    let next = first;
    return line.every((number = next) => number >= next && (next = number + 1) > 0);
  };
  const widest = Math.max(...lines.map((line) => line.length));
  const isNear = given.every((number) => number <= 4 * widest + 16);
  const isOnAll = given.length === numbers.flat().length;
  return given.length > 0 &&
    isNear &&
    numbers.every(rises) &&
    (isOnAll || /ind|idx|col|pos/i.test(name))
    ? { name, first }
    : undefined;
}

/** Records whose cells are named by a list before them, which has as many items. */
function gridOfDeclaredList(sample: Sample, records: readonly PathNode[]): FoundGrid | undefined {
  const { profile, tape } = sample;
  const rule = records.length > 0 ? cellRule(sample, records) : undefined;
  if (!rule) return undefined;
  const rows = records.flatMap((record) => sample.occurrences(record));
  const layout = new RowLayout(tape, rule);
  const widths = rows
    .map((row) => Math.max(0, ...layout.cellsOf(row).map(({ column }) => column + 1)))
    .filter((width) => width > 0);
  const start = Math.min(...records.map((record) => profile.of(record).firstSeen));
  for (const { path, most, firstSeen } of profile.all) {
    if (
      path.isAttribute ||
      most < 2 ||
      firstSeen >= start ||
      records.some((record) => record.steps().includes(path))
    )
      continue;
    const fitting = widths.filter((width) => width === most || (width < most && rule.index)).length;
    const names =
      fitting >= NEARLY_ALL * widths.length && fitting > 0 && declaredNames(sample, path, most);
    if (names)
      return {
        grid: { ...rule, names },
        paths: records,
        rows,
        headerRows: [],
        rowCount: rows.length,
      };
  }
  return undefined;
}

/** The member of a list's items that names them: one called so, or else the first with distinct words. */
function declaredNames(sample: Sample, list: PathNode, count: number): string[] | undefined {
  const { tape } = sample;
  const items = sample.occurrences(list);
  const members = new Map<string, string[]>();
  items.forEach((open, index) => {
    const leaves = childTokens(tape, open).filter((at) => isLeaf(tape, at));
    const texts = [...attributeTokens(tape, open), ...leaves].map((at) => [
      tape.pathAt(at).local,
      memberText(tape, at),
    ]);
    for (const [name = '', text = ''] of [['', tape.textAt(tape.closeOf(open)).trim()], ...texts]) {
      if (!members.has(name)) members.set(name, new Array<string>(items.length).fill(''));
      members.get(name)![index] = text;
    }
  });
  // Every sheet must declare the same, or one list of names would not do.
  const isShared = (texts: readonly string[]): boolean =>
    texts.every((text, at) => text === texts[at % count]);
  const usable = [...members].filter(
    ([, texts]) => texts.length >= count && isShared(texts) && areNames(texts.slice(0, count)),
  );
  const chosen =
    usable.find(([name]) => /name$/i.test(name)) ??
    usable.find(([name]) => /title|label|caption/i.test(name)) ??
    usable[0];
  return chosen?.[1].slice(0, count);
}

function areNames(texts: readonly string[]): boolean {
  const names = texts.filter((text) => text !== '');
  const words = names.filter((text) => /\p{L}/u.test(text) && text.length <= 100);
  return (
    names.length >= Math.max(2, texts.length / 2) &&
    words.length >= NEARLY_ALL * names.length &&
    new Set(names).size >= NEARLY_ALL * names.length
  );
}

/** The grids whose first rows are their header, one for each distinct header. */
function gridsWithHeaders(sample: Sample, { container, paths }: RowPaths): FoundGrid[] {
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
