import type { RecordCandidate } from '../../detect/candidate.js';
import { detectRecords } from '../../detect/detect.js';
import type { Sample } from '../../detect/sample.js';
import type { Settings } from '../../options/settings.js';
import { xpathFromPath } from '../../profile/path-xpath.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { FoundGrid } from '../grid/cell-rule.js';
import { findGrids } from '../grid/find-grid.js';
import { findPairs } from '../pivots/find-pairs.js';
import { parallelLists } from './main-list.js';

/** The elements that are the rows, and the grid that they are the rows of, if any. */
export interface RecordChoice {
  readonly records: readonly string[];
  readonly grids: readonly FoundGrid[];
  /** Another list that came close. */
  readonly rival?: RecordCandidate | undefined;
}

/** The records that a sample suggests. With `allowEmpty`, a root with nothing in it is not one. */
export function chooseRecords(
  sample: Sample,
  settings: Settings,
  findsGrids: boolean,
): RecordChoice {
  const { profile } = sample;
  const { paths: tree } = sample.tape;
  const unionOf = (paths: readonly PathNode[]): string =>
    paths.map((path) => xpathFromPath(path, tree.prefixes)).join(' | ');
  const isBare = (root: PathNode): boolean =>
    root.children.length === 0 && profile.of(root).filled === 0;
  if (settings.options.allowEmpty && tree.root.children.every(isBare))
    return { records: ['/*/*'], grids: [] };
  const { expression, paths, rival } = detectRecords(profile, tree, settings.tidy.has('rows'));
  const holder =
    settings.tidy.has('rows') && settings.tidy.has('pairs') && holderOfFields(sample, paths);
  if (holder) return { records: [unionOf([holder])], grids: [] };
  const mayDescend =
    (['rows', 'explode', 'context'] as const).every((step) => settings.tidy.has(step)) &&
    settings.explode === undefined;
  const parallel = mayDescend && parallelLists(sample, paths);
  if (parallel) return { records: [unionOf(parallel)], grids: [] };
  const grids = findsGrids ? findGrids(sample, paths, false) : [];
  if (!grids[0]?.grid.header) return { records: [expression], grids, rival };
  return {
    records: [unionOf(grids[0].paths)],
    grids,
  };
}

/** The parent of what seemed to be records, if those are its fields, named by codes. */
function holderOfFields(sample: Sample, [path, second]: readonly PathNode[]): PathNode | undefined {
  if (
    !path ||
    second ||
    path.depth < 2 ||
    !path.attributes.some(({ local }) => /^(tag|code)$/i.test(local))
  )
    return undefined;
  const areFields = findPairs(sample, [path.parent!]).some(
    ({ tags, areCodes }) => areCodes && tags.includes(path.local),
  );
  return areFields ? path.parent : undefined;
}
