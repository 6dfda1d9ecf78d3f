// Trees in which one tag serves both for sections and for the rows within them.
import { stepFromPath, xpathFromPath } from '../profile/path-xpath.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import type { RecordCandidate } from './candidate.js';
import { distinctValues, liesIn, type ProfileSummary } from './profile-summary.js';

/** A field with no more values than this only says which sort of element it is in. */
const FEW_CODES = 3;
const MOST_LEVELS = 50;
const MOST_BARE = 0.1;

/**
 * The leaves of the tree that `records` are part of, if they have cells where a section has more
 * of the tree, and share no data with the sections. They are selected by their cells: `//row[cell]`.
 */
export function leavesOf(
  summary: ProfileSummary,
  tree: PathTree,
  records: readonly PathNode[],
): RecordCandidate | undefined {
  const { local } = records[0]!;
  if (records.some((path) => path.local !== local)) return undefined;
  const top = records[0]!.steps().find((step) => step.local === local)!;
  const levels = tree.nodes.filter(
    (path) =>
      path.local === local &&
      !path.isAttribute &&
      summary.count(path) > 0 &&
      liesIn(path, top.parent!),
  );
  if (levels.length < 2 || levels.length > MOST_LEVELS) return undefined;
  if (!records.every((path) => levels.includes(path))) return undefined;
  const deepest = levels.reduce((a, b) => (b.depth > a.depth ? b : a));
  const cell = summary.children(deepest).find((child) => summary.profile.repeats(child));
  if (!cell || summary.weight(cell) < summary.weight(deepest) / 2) return undefined;

  const holdersOf = (path: PathNode | undefined): number =>
    path ? summary.profile.of(path).holders : 0;
  const cellsIn = (level: PathNode): PathNode | undefined =>
    level.find(false, cell.uri, cell.local);
  const branchesOf = (level: PathNode): PathNode[] =>
    level.children.filter(
      (child) => child.local === local || child.children.some((inner) => inner.local === local),
    );
  const isEitherOr = (level: PathNode): boolean =>
    branchesOf(level).every(
      (branch) => holdersOf(branch) + holdersOf(cellsIn(level)) <= summary.count(level),
    );
  const sharesData = (level: PathNode): boolean =>
    summary.contents(level).fields.some((field) => {
      const isOnLeaves = deepest.find(field.path.isAttribute, field.path.uri, field.path.local);
      const isOnSections = field.filled > holdersOf(cellsIn(level));
      return (
        isOnLeaves &&
        isOnSections &&
        distinctValues(field) > Math.min(FEW_CODES, field.filled / 2 + 1)
      );
    });
  // One with neither cells nor branches would be left out.
  const bareIn = (level: PathNode): number =>
    Math.max(
      0,
      summary.count(level) -
        [cellsIn(level), ...branchesOf(level)].reduce((sum, path) => sum + holdersOf(path), 0),
    );
  const total = (of: (level: PathNode) => number): number =>
    levels.reduce((sum, level) => sum + of(level), 0);
  if (total(bareIn) > total((level) => summary.count(level)) * MOST_BARE) return undefined;
  const paths = levels.filter((level) => holdersOf(cellsIn(level)) > 0);
  const isMixed = paths.some((level) => branchesOf(level).length > 0);
  if (!isMixed || !levels.every(isEitherOr) || levels.some(sharesData)) return undefined;

  const start = top.depth > 1 ? xpathFromPath(top.parent!, tree.prefixes) : '';
  const count = paths.reduce((sum, level) => sum + holdersOf(cellsIn(level)), 0);
  return { expression: `${start}//${local}[${stepFromPath(cell, tree.prefixes)}]`, paths, count };
}
