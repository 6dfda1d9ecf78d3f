import type { PathNode } from '../xml/tape/path-tree.js';
import { holdsCells } from './cells.js';
import { keyedField } from './keyed-fields.js';
import { areAlike, kindsIn, type RecordKind } from './kinds.js';
import { isNumeric, type ProfileSummary } from './profile-summary.js';
import { holdsReadings, isTimeSeries } from './series.js';
import { countsItems, isSubtotalOf } from './subtotals.js';
import { DOMINANCE } from './weights.js';

/** Lists shorter than this on average are the details of a row, unless the row is a mere label. */
const SHORT_LIST = 4;
/** A mere label over this many values would be no row that anyone could read. */
const OVERSIZED = 300;
/** This many readings in each parent are a series, whatever else the parent holds. */
const LONG_SERIES = 12;
/** A folder has no more fields than this, and the things that it files have at least as many. */
const FOLDER_FIELDS = 3;

/**
 * Whether `outer` only groups the items of its list `inner`, as a track groups points, rather
 * than being a row with a list in it, as an order has lines. `others` are its other lists.
 */
export function isGroupOf(
  summary: ProfileSummary,
  outer: PathNode,
  inner: RecordKind,
  others: RecordKind[],
): boolean {
  const item = inner.leader;
  const isRoot = outer.depth === 1;
  const items = inner.paths.reduce((sum, path) => sum + summary.count(path), 0);
  const length = items / summary.count(outer);
  const ownWidth = summary.width(outer);
  const dominance = dominanceOf(summary, outer, inner.weight);

  // A file is seldom meant as a row, so it takes named cells or fields of its own to make it one.
  if (isRoot ? keyedField(summary.profile, item) : holdsCells(summary, outer, item)) return false;
  if (isRoot && ownWidth >= 1 && summary.holdsOneValue(item))
    return dominance >= DOMINANCE.bareValues;
  // Lines of text describe a thing that has fields of its own.
  const isText =
    summary.profile.of(item).filled > summary.count(item) / 2 &&
    summary.width(item) <= 2 &&
    !summary.contents(item).fields.some(isNumeric);
  if (summary.isTidy && !isRoot && ownWidth >= 2 && isText) return false;
  // With no field of its own, it is a row only if it usually holds several kinds of list.
  const isUsual = summary.profile.of(item).holders > summary.count(outer) / 2;
  if (ownWidth < 0.5 && (others.length === 0 || !isUsual)) return true;
  if (countsItems(summary, outer, item, length)) return true;
  // Only a group's single values reach its rows, and without them a series could not be told apart.
  if (ownWidth >= 1 && isTimeSeries(summary, item)) return true;
  const isLong = items >= summary.profile.of(item).holders * LONG_SERIES;
  if (isLong && others.length < 3 && dominance >= DOMINANCE.series && holdsReadings(summary, item))
    return true;
  if (summary.isTidy && others.length < 3 && isOuterOfTwoLevels(summary, outer, inner)) return true;
  if (
    dominance >= DOMINANCE.overSubtotal &&
    others.length < 2 &&
    isSubtotalOf(summary, outer, item, length)
  )
    return true;

  const isSubfolder = ownWidth <= 1.5 && outer.parent!.local === outer.local;
  const isLabel =
    isSubfolder ||
    ((ownWidth <= 1.5 || outer.local === item.local) && summary.valuesEach(item) >= 3);
  const isEnvelope = isRoot && summary.valuesEach(item) >= ownWidth;
  if (isEnvelope && others.length < 3) return dominance >= DOMINANCE.overLabel;
  if (
    (isLabel || isEnvelope) &&
    dominance >= (others.length === 0 ? DOMINANCE.overLabel : DOMINANCE.overLabelWithLists)
  )
    return true;
  if (isLabel && dominance >= DOMINANCE.overOversizedLabel && summary.valuesEach(outer) > OVERSIZED)
    return true;
  if (length * lengthWithin(summary, item) < SHORT_LIST) return false;
  // The more lists a thing has, the more it is a subject in its own right.
  const richness = 1 + (others.length / 3) ** 2;
  const isFew =
    length > 2 * summary.count(outer) &&
    (length >= 2 * SHORT_LIST || summary.width(item) >= 5) &&
    summary.valuesEach(item) >= ownWidth / 2;
  return dominance >= DOMINANCE.usual * richness * (isFew ? DOMINANCE.fewParents : 1);
}

/** How many times more than the rest of `outer` a part of it with this `weight` says. */
function dominanceOf(summary: ProfileSummary, outer: PathNode, weight: number): number {
  return weight / Math.max(summary.weight(outer) - weight, 1e-9);
}

/** Whether `inner` holds most of `outer`, and a list of groups within `inner` holds most of that. */
function isOuterOfTwoLevels(summary: ProfileSummary, outer: PathNode, inner: RecordKind): boolean {
  if (dominanceOf(summary, outer, inner.weight) < DOMINANCE.tidy) return false;
  const [innermost] = kindsIn(summary, inner.leader);
  if (!innermost || summary.width(innermost.leader) < FOLDER_FIELDS) return false;
  if (holdsCells(summary, inner.leader, innermost.leader)) return false;
  return dominanceOf(summary, inner.leader, innermost.weight) >= DOMINANCE.tidy;
}

/** Of the lists in `outer`, one whose items lie both loose and in folders, and are most of it. */
export function partlyFiledIn(
  summary: ProfileSummary,
  outer: PathNode,
  kinds: RecordKind[],
): RecordKind | undefined {
  const [best] = kinds;
  if (!best) return undefined;
  // The folders may be the only list, if no more than one item is loose.
  const inFolders = kindsIn(summary, best.leader)[0]?.leader;
  const loose = inFolders && best.leader.parent!.find(false, inFolders.uri, inFolders.local);
  const single = loose ? [{ leader: loose, paths: [loose], weight: summary.weight(loose) }] : [];
  return [...kinds.slice(0, 2), ...single].find(({ leader: item, weight }) => {
    if (item.local === outer.local || summary.width(item) < FOLDER_FIELDS) return false;
    const isFolder = (path: PathNode): boolean =>
      path.local !== item.local &&
      summary.attributes(path).length <= FOLDER_FIELDS &&
      summary.children(path).filter((child) => summary.profile.of(child).filled > 0).length <= 1;
    const isNamed = (folder: PathNode): boolean => summary.width(folder) >= 0.5;
    let filedWeight = 0;
    const folders = summary.children(item.parent!).filter(isFolder);
    for (const folder of folders) {
      for (const child of summary.children(folder)) {
        if (isFolder(child)) folders.push(child);
        else if (child.local === item.local && isNamed(folder) && areAlike(summary, item, child))
          filedWeight += summary.weight(child);
      }
    }
    if (filedWeight === 0 || holdsCells(summary, outer, item)) return false;
    return dominanceOf(summary, outer, weight + filedWeight) >= DOMINANCE.filed;
  });
}

/** Of the lists in `outer`, which lies within itself as a folder does, the one that it files. */
export function filedIn(
  summary: ProfileSummary,
  outer: PathNode,
  kinds: RecordKind[],
): RecordKind | undefined {
  const inside = summary
    .children(outer)
    .flatMap((child) => (summary.isWrapper(child) ? [child, ...summary.children(child)] : child));
  if (!inside.some((path) => path.local === outer.local)) return undefined;
  const filed = kinds.find(({ leader }) => leader.local !== outer.local);
  if (!filed || holdsCells(summary, outer, filed.leader)) return undefined;
  // A list with folders inside its items is part of the hierarchy, not a list of rows.
  if (summary.pathsFrom(filed.leader).some((path) => path.local === outer.local)) return undefined;
  const tags = new Set(filed.paths.map((path) => path.local));
  let weight = 0;
  const folders = [outer];
  for (const folder of folders) {
    for (const child of summary.children(folder)) {
      if (tags.has(child.local)) weight += summary.weight(child);
      else folders.push(child);
    }
  }
  return weight > summary.weight(outer) / 2 ? filed : undefined;
}

/** How many things an item holds, if it is only a label for them, and otherwise 1. */
function lengthWithin(summary: ProfileSummary, item: PathNode): number {
  const [list, second] = summary.contents(item).lists;
  if (!list || second || summary.width(item) > 1.5 || summary.valuesEach(list) < 3) return 1;
  return summary.count(list) / summary.count(item);
}
