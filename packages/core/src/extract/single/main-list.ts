// The list that holds most of the records' values, and so gets the rows of a tidy table.
import type { Sample } from '../../detect/sample.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { ruleAt, type PivotRules } from '../pivots/pivots.js';

/** A list gets the rows if it holds more than this share of the values, and has few lists beside it. */
const MOST_VALUES = 0.5;
const MOST_OTHER_LISTS = 2;
/** Lists in several sections get the rows only if they leave little else, and have items this wide. */
const NEARLY_ALL_VALUES = 0.8;
const WIDE_ITEM = 4;

/** The path, as `explode` takes it, to the list of groups that holds most of the records' values. */
export function dominantList(
  sample: Sample,
  records: ReadonlySet<PathNode>,
  pivots: PivotRules,
): string | undefined {
  const { profile } = sample;
  const sum = (paths: readonly PathNode[], of: (path: PathNode) => number): number =>
    paths.reduce((all, path) => all + of(path), 0);
  const valuesIn = (paths: readonly PathNode[]): number =>
    sum(paths, (path) => sample.valuesIn(path, (each) => ruleAt(pivots, each)?.kind === 'member'));
  const countOf = (paths: readonly PathNode[]): number =>
    sum(paths, (path) => profile.of(path).count);
  let found: string | undefined;
  for (let rows = [...records]; rows.length > 0;) {
    const lists = [...listsIn(sample, rows, pivots, records)].sort(
      ([, a], [, b]) => valuesIn(b) - valuesIn(a),
    );
    const [[steps, items] = ['', []], ...others] = lists;
    const usual = others.filter(
      ([, paths]) => sum(paths, (path) => profile.of(path).holders) >= countOf(rows) / 2,
    );
    const isDominant =
      valuesIn(items) > MOST_VALUES * valuesIn(rows) && valuesIn(items) >= 2 * countOf(items);
    // Two values that mostly come once, such as a file and a line, only describe their record.
    const isDetail = valuesIn(items) < 3 * countOf(items) && countOf(items) < 1.5 * countOf(rows);
    if (!isDominant || isDetail || usual.length > MOST_OTHER_LISTS) break;
    found = found ? `${found}/${steps}` : steps;
    rows = items;
  }
  return found;
}

/** The outermost lists in `rows` that stay lists, by their steps from the row. */
function listsIn(
  sample: Sample,
  rows: readonly PathNode[],
  pivots: PivotRules,
  records: ReadonlySet<PathNode>,
): Map<string, PathNode[]> {
  const lists = new Map<string, PathNode[]>();
  const places = rows.map((path) => ({ path, lead: '' }));
  for (const { path, lead } of places) {
    if (sample.profile.of(path).mixed > 0) continue;
    for (const child of sample.children(path)) {
      const steps = lead + child.local;
      if (ruleAt(pivots, child) || records.has(child)) continue;
      if (sample.profile.repeats(child)) lists.set(steps, [...(lists.get(steps) ?? []), child]);
      else places.push({ path: child, lead: `${steps}/` });
    }
  }
  return lists;
}

/** Lists of one tag in several sections of the records, if together they hold most of the values. */
export function parallelLists(
  sample: Sample,
  records: readonly PathNode[],
): PathNode[] | undefined {
  const valuesIn = (paths: readonly PathNode[]): number =>
    paths.reduce((sum, path) => sum + sample.valuesIn(path), 0);
  const lists = [...listsIn(sample, records, {}, new Set(records)).values()].sort(
    (a, b) => valuesIn(b) - valuesIn(a),
  );
  const first = lists[0]?.[0];
  const alike = lists
    .filter(([path]) => path!.local === first!.local && path!.depth === first!.depth)
    .flat();
  const isWide = (path: PathNode): boolean =>
    sample.valuesIn(path) >= WIDE_ITEM * sample.profile.of(path).count;
  const isSplit = alike.length > records.length && alike.every(isWide);
  return isSplit && valuesIn(alike) > NEARLY_ALL_VALUES * valuesIn(records) ? alike : undefined;
}
