import type { PathNode } from '../xml/tape/path-tree.js';
import { holdsCells, isTimeSeries } from './cells.js';
import { keyedField } from './keyed-fields.js';
import type { RecordKind } from './kinds.js';
import { countsItems, isSubtotalOf } from './subtotals.js';
import type { Survey } from './survey.js';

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
export function isGroupOf(survey: Survey, outer: PathNode, inner: RecordKind, others: RecordKind[]): boolean {
  const item = inner.leader;
  const isRoot = outer.depth === 1;
  const items = inner.paths.reduce((sum, path) => sum + survey.count(path), 0);
  const length = items / survey.count(outer);
  const ownWidth = survey.width(outer);
  const dominance = inner.weight / Math.max(survey.weight(outer) - inner.weight, 1e-9);

  // A file is seldom meant as a row, so it takes named cells or fields of its own to make it one.
  if (isRoot ? keyedField(survey.profile, item) : holdsCells(survey, outer, item)) return false;
  if (isRoot && ownWidth >= 1 && survey.valuesEach(item) <= 1.2) return dominance >= 10;
  // With no field of its own, it is a row only if it usually holds several kinds of list.
  const isUsual = survey.profile.of(item).holders > survey.count(outer) / 2;
  if (ownWidth < 0.5 && (others.length === 0 || !isUsual)) return true;
  if (countsItems(survey, outer, item, length)) return true;
  // Only a group's single values reach its rows, and without them a series could not be told apart.
  if (ownWidth >= 1 && isTimeSeries(survey, item)) return true;
  if (dominance >= 1.5 && others.length < 2 && isSubtotalOf(survey, outer, item, length))
    return true;

  const isSubfolder = ownWidth <= 1.5 && outer.parent!.local === outer.local;
  const isLabel =
    isSubfolder ||
    ((ownWidth <= 1.5 || outer.local === item.local) && survey.valuesEach(item) >= 3);
  const isEnvelope = isRoot && survey.valuesEach(item) >= ownWidth;
  if (isEnvelope && others.length < 3) return dominance >= 1;
  if ((isLabel || isEnvelope) && dominance >= (others.length === 0 ? 1 : 2 * DOMINANCE))
    return true;
  if (isLabel && dominance >= 0.5 && survey.valuesEach(outer) > OVERSIZED) return true;
  if (length * lengthWithin(survey, item) < SHORT_LIST) return false;
  // The more lists a thing has, the more it is a subject in its own right.
  const richness = 1 + (others.length / 3) ** 2;
  const isFew =
    length > 2 * survey.count(outer) &&
    (length >= 2 * SHORT_LIST || survey.width(item) >= 5) &&
    survey.valuesEach(item) >= ownWidth / 2;
  return dominance >= DOMINANCE * richness * (isFew ? 0.35 : 1);
}

/** Of the lists in `outer`, which lies within itself as a folder does, the one that it files. */
export function filedIn(survey: Survey, outer: PathNode, kinds: RecordKind[]): RecordKind | undefined {
  const inside = survey
    .children(outer)
    .flatMap((child) => (survey.isWrapper(child) ? [child, ...survey.children(child)] : child));
  if (!inside.some((path) => path.local === outer.local)) return undefined;
  const filed = kinds.find(({ leader }) => leader.local !== outer.local);
  if (!filed || holdsCells(survey, outer, filed.leader)) return undefined;
  // What holds folders in turn is a part of the folder, not a thing filed in it.
  if (survey.pathsFrom(filed.leader).some((path) => path.local === outer.local)) return undefined;
  const tags = new Set(filed.paths.map((path) => path.local));
  let weight = 0;
  const folders = [outer];
  for (const folder of folders) {
    for (const child of survey.children(folder)) {
      if (tags.has(child.local)) weight += survey.weight(child);
      else folders.push(child);
    }
  }
  return weight > survey.weight(outer) / 2 ? filed : undefined;
}

/** How many things an item holds, if it is only a label for them, and otherwise 1. */
function lengthWithin(survey: Survey, item: PathNode): number {
  const [list, second] = survey.contents(item).lists;
  if (!list || second || survey.width(item) > 1.5 || survey.valuesEach(list) < 3) return 1;
  return survey.count(list) / survey.count(item);
}
