// Elements that only sum up the list inside them, whose items number `length` on average.
import type { PathStats } from '../profile/path-stats.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { distinctValues, isNumeric, type ProfileSummary } from './profile-summary.js';

/** Over fewer items than this, as an order has lines, nearly every field must be theirs too. */
const FEW_ITEMS = 4;
const FEW_CODES = 3;

/** Whether `outer` has the fields of its items, and otherwise only figures and codes. */
export function isSubtotalOf(
  summary: ProfileSummary,
  outer: PathNode,
  item: PathNode,
  length: number,
): boolean {
  const { fields } = summary.contents(outer);
  const isShared = ({ path }: PathStats): boolean =>
    path.parent === outer && item.find(path.isAttribute, path.uri, path.local) !== undefined;
  const shared = fields.filter(isShared);
  const share = summary.width(outer, shared) / summary.width(outer, fields);
  if (shared.length < 2 || share < (length < FEW_ITEMS ? 0.9 : 0.4)) return false;
  const isCode = (field: PathStats): boolean =>
    distinctValues(field) <= Math.min(FEW_CODES, Math.max(1, field.filled - 1));
  return fields.every((field) => isShared(field) || isNumeric(field) || isCode(field));
}

/** Whether `outer` sums up its items: it states their number, and has fields named like theirs. */
export function countsItems(
  summary: ProfileSummary,
  outer: PathNode,
  item: PathNode,
  length: number,
): boolean {
  const names = new Set(summary.attributes(item).map((field) => field.local));
  const fields = summary.attributes(outer);
  if (fields.filter((field) => names.has(field.local)).length < 2) return false;
  return fields.some((field) => {
    const { sample } = summary.profile.of(field);
    if (!sample || names.has(field.local)) return false;
    const tolerance = sample.size < summary.count(outer) ? 0.2 : 0.03;
    return Math.abs(sample.sum / sample.size / length - 1) < tolerance;
  });
}
