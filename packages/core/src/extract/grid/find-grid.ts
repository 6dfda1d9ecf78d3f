// Finding, in a sample, rows whose cells are known by their position, and what names those cells.
import type { Sample } from '../../detect/sample.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { FoundGrid } from './cell-rule.js';
import { gridOfDeclaredList } from './declared-names.js';
import { gridsWithHeaders, type RowPaths } from './header-rows.js';

/** A grid must hold this share of what the detected records do, to take their place. */
const MOST_VALUES = 0.6;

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
