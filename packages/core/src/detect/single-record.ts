// Documents that are one record, whatever small lists they hold.
import type { PathNode } from '../xml/tape/path-tree.js';
import { isGroupOf } from './groups.js';
import type { RecordKind } from './kinds.js';
import type { Survey } from './survey.js';

/** A list of links or labels that describes a document is no longer than this. */
const SHORT_LIST = 8;
/** Nor is a list of keys that are the fields of one record longer than this. */
const MOST_KEYS = 100;

/** Whether the best list, `kind`, is a mere detail of a document that is itself one record. */
export function isIncidental(
  survey: Survey,
  kind: RecordKind,
  others: RecordKind[],
  document: PathNode,
): boolean {
  const { leader, weight } = kind;
  if (survey.profile.cutAt || leader.depth === 1) return false;
  const single = survey
    .contents(document)
    .lists.reduce((rest, list) => rest - survey.weight(list), survey.weight(document));
  // A collection that happens to hold one thing, in which no list stands out.
  const root = leader.steps()[0]!;
  const thing = unwrapped(survey, root);
  if (thing !== root && weight < survey.weight(root) * 0.25 && weight < single * 2) return true;
  const isSubject = others.length >= 2 && isSoleMember(survey, thing);
  if (isSubject && !isGroupOf(survey, thing, kind, others)) return true;
  if (isPreamble(survey, kind) || others.some((other) => alternates(survey, kind, other))) {
    return true;
  }
  const values = survey.valuesEach(leader);
  return weight < single * (values <= 1.2 ? 1 : values <= 2.2 ? 0.4 : 0.1);
}

/** Skips the wrappers that hold one element and no value. */
export function unwrapped(survey: Survey, path: PathNode): PathNode {
  for (;;) {
    const [child, second] = survey.children(path);
    const hasValue = survey.profile.of(path).filled > 0 || survey.attributes(path).length > 0;
    if (!child || second || hasValue || survey.profile.repeats(child)) return path;
    path = child;
  }
}

/** Whether `path` has fields, and a parent that is named for several of it, such as `orders`. */
function isSoleMember(survey: Survey, path: PathNode): boolean {
  if (path.depth < 2 || path.local.length < 3 || survey.width(path) < 3) return false;
  const [one, many] = [path.local.toLowerCase(), path.parent!.local.toLowerCase()];
  return many !== one && (many.startsWith(one.replace(/y$/, '')) || many.endsWith(one));
}

/** Whether a few small items come before a single sibling that says more. */
function isPreamble(survey: Survey, { leader, weight }: RecordKind): boolean {
  const { profile } = survey;
  const { count, lastSeen } = profile.of(leader);
  if (count > SHORT_LIST || survey.valuesEach(leader) > 4) return false;
  return survey
    .children(leader.parent!)
    .filter((path) => !profile.repeats(path) && profile.of(path).firstSeen > lastSeen)
    .some((path) => survey.weight(path) > weight && survey.width(path) >= 3);
}

/** Whether two short lists of bare values take turns, as keys do with their values. */
function alternates(survey: Survey, { leader: a }: RecordKind, { leader: b }: RecordKind): boolean {
  if (a.parent !== b.parent || survey.count(a) > MOST_KEYS) return false;
  const [first, second] = [survey.profile.of(a), survey.profile.of(b)];
  if (first.firstSeen > second.lastSeen || second.firstSeen > first.lastSeen) return false;
  const isBare = (path: PathNode): boolean => survey.valuesEach(path) <= 1.2;
  return isBare(a) && isBare(b) && first.filled > 0 && second.filled * 3 >= first.filled;
}
