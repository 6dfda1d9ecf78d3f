// Documents that are one record, whatever small lists they hold.
import type { PathNode } from '../xml/tape/path-tree.js';
import { isGroupOf } from './groups.js';
import { kindsIn, type RecordKind } from './kinds.js';
import { isNumeric, type ProfileSummary } from './profile-summary.js';

/** A list of links or labels that describes a document is no longer than this. */
const SHORT_LIST = 8;
/** Nor is a list of keys that are the fields of one record longer than this. */
const MOST_KEYS = 100;
/** An element with this many lists is a subject, unless one of them has this share of its weight. */
const MANY_LISTS = 6;
const STANDS_OUT = 0.45;
/** An item with more fields than this is a record in its own right. */
const DETAIL_FIELDS = 10;
const SMALL_HEADER = 0.15;

/** Whether the best list, `kind`, is a mere detail of a document that is itself one record. */
export function isIncidental(
  summary: ProfileSummary,
  kind: RecordKind,
  others: RecordKind[],
  document: PathNode,
): boolean {
  const { leader, weight } = kind;
  if (summary.profile.cutAt || leader.depth === 1) return false;
  const single = summary
    .contents(document)
    .lists.reduce((rest, list) => rest - summary.weight(list), summary.weight(document));
  // A collection that happens to hold one thing, in which no list stands out.
  const root = leader.steps()[0]!;
  const thing = unwrapped(summary, root);
  if (thing !== root && weight < summary.weight(root) * 0.25 && weight < single * 2) return true;
  const isSubject = others.length >= 2 && isSoleMember(summary, thing);
  if (isSubject && !isGroupOf(summary, thing, kind, others)) return true;
  if (isPreamble(summary, kind) || others.some((other) => alternates(summary, kind, other))) {
    return true;
  }
  const values = summary.valuesEach(leader);
  return weight < single * (values <= 1.2 ? 1 : values <= 2.2 ? 0.4 : 0.1);
}

/** The only record of a collection, if the best list, `kind`, is one of that record's details. */
export function soleRecordAround(
  summary: ProfileSummary,
  { leader, weight }: RecordKind,
): PathNode | undefined {
  if (summary.profile.cutAt) return undefined;
  const { fields } = summary.contents(leader);
  if (summary.width(leader, fields) > DETAIL_FIELDS) return undefined;
  return leader.parent!.steps().findLast((record) => {
    // Beside the record, a collection holds at most a small header or a note.
    const siblings = summary.children(record.parent!).filter((path) => path !== record);
    const isSmall = (path: PathNode): boolean =>
      summary.weight(path) < summary.weight(record) * SMALL_HEADER;
    if (record.depth < 2 || siblings.length > 1 || !siblings.every(isSmall)) return false;
    if (summary.width(record) < 2 * Math.max(2, summary.width(leader, fields))) return false;
    const lists = kindsIn(summary, record).length;
    if (lists >= MANY_LISTS) return weight < summary.weight(record) * STANDS_OUT;
    // Names and codes describe a record, whereas figures, as in the lines of an order, are data.
    const isDescriptive = summary.valuesEach(leader) <= 3 && !fields.some(isNumeric);
    return (
      lists >= 2 &&
      isDescriptive &&
      summary.count(leader) <= MOST_KEYS &&
      isSoleMember(summary, record)
    );
  });
}

/** Skips the wrappers that hold one element and no value. */
export function unwrapped(summary: ProfileSummary, path: PathNode): PathNode {
  for (;;) {
    const [child, second] = summary.children(path);
    if (!child || second || summary.hasOwnValue(path) || summary.profile.repeats(child))
      return path;
    path = child;
  }
}

/** Whether `path` has fields, and a parent that is named for several of it, such as `orders`. */
function isSoleMember(summary: ProfileSummary, path: PathNode): boolean {
  if (path.depth < 2 || path.local.length < 3 || summary.width(path) < 3) return false;
  const [one, many] = [path.local.toLowerCase(), path.parent!.local.toLowerCase()];
  return many !== one && (many.startsWith(one.replace(/y$/, '')) || many.endsWith(one));
}

/** Whether a few small items come before a single sibling that says more. */
function isPreamble(summary: ProfileSummary, { leader, weight }: RecordKind): boolean {
  const { profile } = summary;
  const { count, lastSeen } = profile.of(leader);
  if (count > SHORT_LIST || summary.valuesEach(leader) > 4) return false;
  return summary
    .children(leader.parent!)
    .filter((path) => !profile.repeats(path) && profile.of(path).firstSeen > lastSeen)
    .some((path) => summary.weight(path) > weight && summary.width(path) >= 3);
}

/** Whether two short lists of bare values take turns, as keys do with their values. */
function alternates(
  summary: ProfileSummary,
  { leader: a }: RecordKind,
  { leader: b }: RecordKind,
): boolean {
  if (a.parent !== b.parent || summary.count(a) > MOST_KEYS) return false;
  const [first, second] = [summary.profile.of(a), summary.profile.of(b)];
  if (first.firstSeen > second.lastSeen || second.firstSeen > first.lastSeen) return false;
  const isBare = (path: PathNode): boolean => summary.holdsOneValue(path);
  return isBare(a) && isBare(b) && first.filled > 0 && second.filled * 3 >= first.filled;
}
