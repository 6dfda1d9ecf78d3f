// Lists that define things, to which the items of another list refer by id.
import type { PathStats } from '../profile/path-stats.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { distinctValues, isNumeric, type ProfileSummary } from './profile-summary.js';

/** A longer list is data in its own right, unless the references to it are plain from their name. */
const LONGEST_LOOKUP = 100;
/** This many values in common are no coincidence. */
const ENOUGH_LINKS = 2;
/** Nor is one value of this many bytes. */
const LONG_ID = 16;
/** The share of a field's values that must be ids for it to be a reference. */
const MOSTLY = 0.8;
const NEARLY = 0.9;
/** An entry of a code list has a code, a label and at most one more field, such as its parent. */
const CODE_FIELDS = 3;
/** A code list has no more lists within it than this, such as properties and their options. */
const MOST_LEVELS = 6;

/** Whether `list` defines things, such as styles, to which the later items of `body` refer. */
export function isLookupFor(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  const count = summary.count(list);
  if (count > LONGEST_LOOKUP || !summary.precedes(list, body)) return false;
  // Numbers match by chance.
  const ids = idsOf(summary, list).find((field) => !isNumeric(field))?.sample;
  if (!ids || ids.size < Math.min(count, 2)) return false;
  return summary.pathsFrom(body).some((path) => {
    const { sample, filled } = summary.profile.of(path);
    if (path.parent!.local === list.local) return false;
    // An element that holds nothing but the reference only lists members.
    if (!sample || filled < count / 2 || summary.holdsOneValue(path.parent!)) return false;
    return sample.countAmong(ids) >= Math.max(ENOUGH_LINKS, sample.distinct * MOSTLY);
  });
}

/**
 * Whether each item of `body` is about one item of `list`, as a result is about a test, wherever
 * the two lists lie. If they pair off, only the name of the reference tells which refers to which.
 */
export function isDefinitionFor(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  const count = summary.count(body);
  // A few notes on the items of a list do not displace it.
  if (count < summary.count(list) * MOSTLY) return false;
  // Nor do narrower items, such as those that only link two lists.
  const least = Math.max(CODE_FIELDS, summary.width(list) * NEARLY, summary.valuesEach(list) / 2);
  if (summary.width(body) < least) return false;
  const fields = summary.contents(body).fields.filter(({ filled }) => filled >= count * MOSTLY);
  // A value that recurs in `body`, and is explained once in an appendix, needs no telling name.
  const isExplained = (field: PathStats): boolean =>
    summary.precedes(body, list) && !isNumeric(field) && distinctValues(field) <= count * MOSTLY;
  return idsOf(summary, list).some((id) =>
    fields.some((field) => (isNamedFor(field, id) || isExplained(field)) && refersTo(field, id)),
  );
}

/** Whether `list` holds only codes with labels, at any depth, for the fuller items of `body`. */
export function isCodeListFor(summary: ProfileSummary, list: PathNode, body: PathNode): boolean {
  if (!summary.precedes(list, body) || summary.width(body) <= CODE_FIELDS + 1) return false;
  const levels = [list];
  for (const level of levels) {
    const { fields, lists } = summary.contents(level);
    const figures = fields.filter((field) => isNumeric(field) && distinctValues(field) > 1);
    const hasLabel = fields.some((field) => !isNumeric(field));
    if (!hasLabel || figures.length > 2 || summary.width(level, fields) > CODE_FIELDS) return false;
    levels.push(...lists.slice(0, MOST_LEVELS));
    if (levels.length > MOST_LEVELS) return false;
  }
  const fields = summary.pathsFrom(body).map((path) => summary.profile.of(path));
  return levels
    .flatMap((level) => idsOf(summary, level))
    .some((id) =>
      fields.some((field) => (!isNumeric(id) || isNamedFor(field, id)) && refersTo(field, id)),
    );
}

/** The attributes and children of `list` that have another value in each item. */
function idsOf(summary: ProfileSummary, list: PathNode): PathStats[] {
  return summary
    .contents(list)
    .fields.filter(
      ({ path, sample }) => path.parent === list && sample && sample.distinct === sample.size,
    );
}

function refersTo({ sample }: PathStats, id: PathStats): boolean {
  const ids = id.sample!;
  if (!sample) return false;
  const least = ids.bytes >= ids.size * LONG_ID ? 1 : ENOUGH_LINKS;
  // Only the first ids of a long list are in its sample.
  const sampled = ids.size / id.filled;
  return sample.countAmong(ids) >= Math.max(least, sample.distinct * MOSTLY * sampled);
}

/** Whether `field` is named for the element that `id` identifies: `probe` or `probeRef`, say. */
function isNamedFor(field: PathStats, id: PathStats): boolean {
  const name = field.path.local.toLowerCase();
  const key = id.path.local.toLowerCase();
  const tag = id.path.parent!.local.toLowerCase();
  if (tag.length > 2 && name.startsWith(tag)) return true;
  // It may take only a part of the tag, as `testId` does for `UnitTest/@id`.
  const stem = name.endsWith(key) ? name.slice(0, -key.length).replace(/[-_.]$/, '') : '';
  return stem.length > 2 && tag.includes(stem);
}
