// Whether the children of some rows are cells, and how those are read.
import type { Sample } from '../../detect/sample.js';
import type { Grid } from '../../mapping.js';
import { attributeTokens, childTokens } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { keyUse } from '../pivots/keys.js';
import { columnNumber, spanDirection } from './row-layout.js';

/** Cells are nearly all of a row's children, and nearly every cell holds one value at most. */
export const NEARLY_ALL = 0.85;
/** The cells of even a small grid may have this many styles. */
const MOST_STYLES = 8;

/** The rows of one or more sheets or tables that have the same header. */
export interface FoundGrid {
  readonly grid: Grid;
  readonly paths: readonly PathNode[];
  /** Its first rows of data, and the rows of its header. */
  readonly rows: readonly number[];
  readonly headerRows: readonly number[];
  readonly rowCount: number;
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

/** How the cells of these rows are read, unless a key or a second value makes them more than cells. */
export function cellRule(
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
  const mayBeKeyed = hasText ? cells[0] !== 'td' : index !== undefined;
  if (mayBeKeyed && holder && isKey(holder)) return undefined;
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
  // Values may rise by chance, but most rows of a grid start in its first column.
  const startsFirst = numbers.filter(([number]) => number === first).length > numbers.length / 2;
  const isOnAll = given.length === numbers.flat().length && startsFirst;
  return given.length > 0 &&
    isNear &&
    numbers.every(rises) &&
    (isOnAll || /ind|idx|col|pos/i.test(name))
    ? { name, first }
    : undefined;
}

export function areNames(texts: readonly string[]): boolean {
  const names = texts.filter((text) => text !== '');
  const words = names.filter((text) => /\p{L}/u.test(text) && text.length <= 100);
  return (
    names.length >= Math.max(2, texts.length / 2) &&
    words.length >= NEARLY_ALL * names.length &&
    new Set(names).size >= NEARLY_ALL * names.length
  );
}
