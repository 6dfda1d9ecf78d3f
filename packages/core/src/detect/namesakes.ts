import type { PathNode } from '../xml/tape/path-tree.js';
import { areAlike } from './kinds.js';
import { liesIn, type ProfileSummary } from './profile-summary.js';

/** An element with more fields than this is a thing in itself, not a folder. */
const FOLDER_FIELDS = 3;
/** Elements of one kind have at least this share of their keys in common. */
const SHARED_KEYS = 0.4;

/**
 * `records`, and the elements elsewhere that are the same thing: those with the same tag and
 * much the same fields, in a parallel section or at another depth of a hierarchy.
 */
export function withNamesakes(summary: ProfileSummary, records: readonly PathNode[]): PathNode[] {
  const byName = new Map(records.map((path) => [nameOf(path), path]));
  const found = new Set(records);
  const hierarchy = new Hierarchy(summary, records[0]!);
  const unlike: PathNode[] = [];
  for (const { path, count } of summary.profile.all) {
    const record = count > 0 && !path.isAttribute ? byName.get(nameOf(path)) : undefined;
    if (!record || found.has(path)) continue;
    if (isInHeader(summary, path, record)) continue;
    const isNear = areParallel(record, path) || hierarchy.holds(path);
    if (
      !isNear ||
      isEnvelopeOrProperty(summary, path, record) ||
      haveOtherKeys(summary, record, path)
    )
      continue;
    if (areAlike(summary, record, path)) found.add(path);
    else unlike.push(path);
  }
  // The levels of a tree differ, as leaves do from branches, but are still one thing.
  if ([...found].some((path) => found.has(path.parent!))) {
    for (const path of unlike) found.add(path);
  }
  return [...found].sort((a, b) => a.id - b.id);
}

/**
 * Whether `path` is around or inside `record` without the two being levels of a tree. A tree holds
 * its branches directly or in one wrapper, or else shows itself by going a level further.
 */
function isEnvelopeOrProperty(summary: ProfileSummary, path: PathNode, record: PathNode): boolean {
  const [outer, inner] = path.depth < record.depth ? [path, record] : [record, path];
  if (inner.depth - outer.depth < 2 || !liesIn(inner, outer)) return false;
  const steps = inner.steps().slice(outer.depth);
  // A level in between that is like the outer one makes three.
  if (
    steps.slice(0, -1).some((step) => step.local === outer.local && isLevelOf(summary, step, outer))
  )
    return false;
  let next: PathNode | undefined = inner;
  for (const { uri, local } of steps) next = next?.find(false, uri, local);
  if (next && summary.count(next) > 0) return false;
  // A namesake in a named member of the record is a thing in itself, not the record's property.
  const isMember = (step: PathNode): boolean =>
    step.local !== outer.local && summary.hasOwnValue(step);
  if (steps.length > 2) return inner === record || !steps.slice(0, -1).some(isMember);
  // One in each of several records, as an employee has a manager, is a property too.
  return (
    inner === path &&
    summary.count(inner) > 1 &&
    !steps.some((step) => summary.profile.repeats(step))
  );
}

function isLevelOf(summary: ProfileSummary, inner: PathNode, outer: PathNode): boolean {
  if (inner.depth - outer.depth <= 1) return true;
  return summary.width(outer) > 0 && areAlike(summary, outer, inner);
}

/** Whether two elements of keys that take turns with values, as in a property list, differ in keys. */
function haveOtherKeys(summary: ProfileSummary, record: PathNode, path: PathNode): boolean {
  const children = summary.children(record);
  const key = children[0];
  if (!key || !summary.profile.repeats(key)) return false;
  const total = children.reduce((sum, child) => sum + summary.count(child), 0);
  const other = path.find(false, key.uri, key.local);
  const [ours, theirs] = [
    summary.profile.of(key).sample,
    other && summary.profile.of(other).sample,
  ];
  if (total !== 2 * summary.count(key) || !ours || !theirs || ours.distinct > ours.size / 2)
    return false;
  return ours.countAmong(theirs) < Math.max(ours.distinct, theirs.distinct) * SHARED_KEYS;
}

/** Whether `path` occurs once, among other things in a section before that of `record`. */
function isInHeader(summary: ProfileSummary, path: PathNode, record: PathNode): boolean {
  const { count, firstSeen } = summary.profile.of(path);
  if (count > 1 || firstSeen > summary.profile.of(record).firstSeen) return false;
  if (path.depth !== record.depth) return false;
  const isOther = ({ local }: PathNode): boolean =>
    !record.parent!.children.some((sibling) => sibling.local === local);
  return summary.children(path.parent!).filter(isOther).length >= (summary.isTidy ? 1 : 2);
}

/** Whether two paths differ in just one step, as `/shop/new/book` and `/shop/used/book` do. */
function areParallel(a: PathNode, b: PathNode): boolean {
  if (a.depth !== b.depth) return false;
  while (a.parent !== b.parent && a.local === b.local) [a, b] = [a.parent!, b.parent!];
  return a.parent === b.parent;
}

/** The elements reached from a record's parent by going up and down through folders alone. */
class Hierarchy {
  private readonly places = new Set<PathNode>();

  constructor(
    private readonly summary: ProfileSummary,
    private readonly record: PathNode,
  ) {
    let top = record.parent!;
    this.places.add(top);
    // A wrapper that occurs once is a folder only if the records lie at both its ends.
    while (top.parent && this.isFolder(top)) this.places.add((top = top.parent));
    const names = new Set(record.steps().map(nameOf));
    const below = new Set([record.parent!]);
    for (const place of this.places) {
      for (const child of summary.children(place)) {
        const isKnown = names.has(nameOf(child));
        if (this.places.has(child) || !(isKnown || below.has(place))) continue;
        if (!isKnown && !this.isFolder(child)) continue;
        this.places.add(child);
        if (below.has(place)) below.add(child);
      }
    }
  }

  holds(path: PathNode): boolean {
    if (!this.places.has(path.parent!)) return false;
    // An ancestor that occurs once is a record only in a true tree, where it has like fields.
    const { summary } = this;
    return summary.count(path) > 1 || path.depth >= this.record.depth || this.hasOwnFields(path);
  }

  private isFolder(path: PathNode): boolean {
    const { summary } = this;
    if (path.local === this.record.local) return true;
    if (path.children.some((child) => child.local === path.local)) return true;
    const leaves = summary.children(path).filter((child) => summary.profile.of(child).filled > 0);
    const fields = [...summary.attributes(path), ...leaves];
    const filled = fields.reduce((sum, field) => sum + summary.profile.of(field).holders, 0);
    return filled <= FOLDER_FIELDS * summary.count(path) && !summary.isProse(path);
  }

  private hasOwnFields(path: PathNode): boolean {
    const { summary } = this;
    const isList = (child: PathNode): boolean =>
      summary.profile.repeats(child) && summary.profile.of(child).filled > 0;
    return !path.children.some(isList);
  }
}

function nameOf({ local, uri }: PathNode): string {
  return `${local} ${uri}`;
}
