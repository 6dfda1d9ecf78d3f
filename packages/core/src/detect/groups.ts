import type { PathNode } from '../xml/tape/path-tree.js';
import { holdsCells, isTimeSeries } from './cells.js';
import { keyedField } from './keyed-fields.js';
import type { RecordKind } from './kinds.js';
import { countsItems, isSubtotalOf } from './subtotals.js';
import type { ProfileSummary } from './profile-summary.js';

/** A list must say this many times more than the rest of its parent for its items to be rows. */
const DOMINANCE = 4;
/** Lists shorter than this on average are the details of a row, unless the row is a mere label. */
const SHORT_LIST = 4;
/** A mere label over this many values would be no row that anyone could read. */
const OVERSIZED = 300;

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
  const dominance = inner.weight / Math.max(summary.weight(outer) - inner.weight, 1e-9);

  // A file is seldom meant as a row, so it takes named cells or fields of its own to make it one.
  if (isRoot ? keyedField(summary.profile, item) : holdsCells(summary, outer, item)) return false;
  if (isRoot && ownWidth >= 1 && summary.valuesEach(item) <= 1.2) return dominance >= 10;
  // With no field of its own, it is a row only if it usually holds several kinds of list.
  const isUsual = summary.profile.of(item).holders > summary.count(outer) / 2;
  if (ownWidth < 0.5 && (others.length === 0 || !isUsual)) return true;
  if (countsItems(summary, outer, item, length)) return true;
  // Only a group's single values reach its rows, and without them a series could not be told apart.
  if (ownWidth >= 1 && isTimeSeries(summary, item)) return true;
  if (dominance >= 1.5 && others.length < 2 && isSubtotalOf(summary, outer, item, length))
    return true;

  const isSubfolder = ownWidth <= 1.5 && outer.parent!.local === outer.local;
  const isLabel =
    isSubfolder ||
    ((ownWidth <= 1.5 || outer.local === item.local) && summary.valuesEach(item) >= 3);
  const isEnvelope = isRoot && summary.valuesEach(item) >= ownWidth;
  if (isEnvelope && others.length < 3) return dominance >= 1;
  if ((isLabel || isEnvelope) && dominance >= (others.length === 0 ? 1 : 2 * DOMINANCE))
    return true;
  if (isLabel && dominance >= 0.5 && summary.valuesEach(outer) > OVERSIZED) return true;
  if (length * lengthWithin(summary, item) < SHORT_LIST) return false;
  // The more lists a thing has, the more it is a subject in its own right.
  const richness = 1 + (others.length / 3) ** 2;
  const isFew =
    length > 2 * summary.count(outer) &&
    (length >= 2 * SHORT_LIST || summary.width(item) >= 5) &&
    summary.valuesEach(item) >= ownWidth / 2;
  return dominance >= DOMINANCE * richness * (isFew ? 0.35 : 1);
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
  // What holds folders in turn is a part of the folder, not a thing filed in it.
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
