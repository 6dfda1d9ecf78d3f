import type { PathNode } from '../xml/tape/path-tree.js';
import type { ProfileSummary } from './profile-summary.js';

/** Sibling elements that would share a table. */
export interface RecordKind {
  /** The weightiest, which stands for them all. */
  readonly leader: PathNode;
  readonly paths: PathNode[];
  readonly weight: number;
}

/** How many like siblings make a list though no tag occurs twice: by themselves, or anywhere. */
const MANY_TAGS = 6;
const COUNTLESS_TAGS = 100;
/** Only this many leaders are compared with their siblings, which keeps the work linear. */
const MOST_LEADERS = 12;
/** For the same reason, wrappers are not looked for among more children than this. */
const MOST_FIELDS = 200;
/** A wrapper holds more than this share of the values of its parent. */
const WRAPPED_SHARE = 0.7;

/** The odd one among this many items is seldom the first by chance. */
const UNLIKELY_FIRST = 5;

const TEXT = '#text';

/** For each attribute and child of an element, the share of occurrences that have it. */
type Shape = Map<string, number>;

/** The outermost lists in `path`, weightiest first. */
export function kindsIn(summary: ProfileSummary, path: PathNode): RecordKind[] {
  return summary
    .contents(path)
    .elements.flatMap((element) => (summary.isProse(element) ? [] : kindsAmong(summary, element)))
    .sort((a, b) => b.weight - a.weight);
}

/** Whether two elements of one name have much the same fields. */
export function areAlike(summary: ProfileSummary, a: PathNode, b: PathNode): boolean {
  const match = overlap(shapeOf(summary, a), shapeOf(summary, b));
  // An element often gives its tag to a different thing that groups it.
  return a.parent === b || b.parent === a ? match === 'close' : match !== 'none';
}

/**
 * Whether `lone` describes the list `items` rather than belongs in it, as a feed has a title and
 * a link like each of its entries. It occurs once, comes first, and has fields that they lack.
 */
function introduces(summary: ProfileSummary, lone: PathNode, items: PathNode): boolean {
  const { profile } = summary;
  const [head, body] = [profile.of(lone), profile.of(items)];
  if (head.most > 1 || body.most < 2 || head.firstSeen > body.firstSeen) return false;
  const theirs = shapeOf(summary, items);
  const extras = summary.children(lone).filter((child) => !theirs.has(child.local));
  if (extras.some((child) => summary.contents(child).lists.length > 0)) return true;
  return body.most >= UNLIKELY_FIRST && extras.length > 0;
}

function kindsAmong(summary: ProfileSummary, parent: PathNode): RecordKind[] {
  const { profile } = summary;
  const children = summary.children(parent);
  if (children.length < MANY_TAGS && !children.some((child) => profile.repeats(child))) return [];
  const repeatsFirst = (a: PathNode, b: PathNode): number =>
    Number(profile.repeats(b)) - Number(profile.repeats(a)) ||
    summary.weight(b) - summary.weight(a);
  const free = new Map(children.sort(repeatsFirst).map((path) => [path, shapeOf(summary, path)]));
  const kinds: RecordKind[] = [];
  let leaders = 0;
  for (const [leader, shape] of free) {
    free.delete(leader);
    const paths = [
      leader,
      ...(leaders++ < MOST_LEADERS ? takeAlike(summary, leader, shape, free) : []),
    ];
    const isList = profile.repeats(leader) || areTagsValues(summary, paths, shape, children.length);
    const weight = paths.reduce((sum, path) => sum + summary.weight(path), 0);
    if (isList) kinds.push({ leader, paths, weight });
  }
  return kinds;
}

/**
 * Whether like siblings that never repeat are a list all the same, with an id or a number for a
 * tag. Inside a record, or beside other fields, they are more likely fields of one type.
 */
function areTagsValues(
  summary: ProfileSummary,
  paths: PathNode[],
  shape: Shape,
  siblings: number,
): boolean {
  if (shape.size < 2 || summary.count(paths[0]!.parent!) > 1) return false;
  if (paths.length >= COUNTLESS_TAGS) return true;
  return paths.length >= MANY_TAGS && paths.length === siblings && !shape.has(TEXT);
}

/** Removes from `free`, and returns, the siblings that belong in a table with `leader`. */
function takeAlike(
  summary: ProfileSummary,
  leader: PathNode,
  shape: Shape,
  free: Map<PathNode, Shape>,
): PathNode[] {
  const close: PathNode[] = [];
  const loose: PathNode[] = [];
  for (const [path, other] of free) {
    // One that holds the other is a group of them, not another of them.
    if (other.has(leader.local) || shape.has(path.local)) continue;
    const match = overlap(shape, other, true);
    if (match === 'none' || wraps(summary, path, leader) || wraps(summary, leader, path)) continue;
    (match === 'close' ? close : loose).push(path);
  }
  // Once three tags are plainly one family, a looser likeness is enough for the rest.
  const members = close.filter((path) => !introduces(summary, path, leader));
  const alike = members.length >= 2 ? close.concat(loose) : members;
  for (const path of alike) free.delete(path);
  if (!summary.profile.repeats(leader)) return alike;
  const wrapped = [...free.keys()].filter(
    (path) => areAlikeUnwrapped(summary, leader, path) && !introduces(summary, path, leader),
  );
  for (const path of wrapped) free.delete(path);
  return alike.concat(wrapped);
}

/** Whether `group` has a wrapper around a list of elements with the tag of `item`. */
function wraps(summary: ProfileSummary, group: PathNode, item: PathNode): boolean {
  return group.children.slice(0, MOST_FIELDS).some((child) => {
    const inner = child.find(false, item.uri, item.local);
    return (
      inner !== undefined &&
      summary.isWrapper(child) &&
      summary.weight(inner) > summary.weight(group) / 2
    );
  });
}

/** Whether two siblings have much the same fields once a wrapper in either or both is opened. */
function areAlikeUnwrapped(summary: ProfileSummary, leader: PathNode, other: PathNode): boolean {
  if (other.children.length === 0 || leader.children.length > MOST_FIELDS) return false;
  const [ours, theirs] = [wrapperIn(summary, leader), wrapperIn(summary, other)];
  if (!ours && !theirs) return false;
  const shapesOf = (path: PathNode, wrapper: PathNode | undefined): Shape[] => {
    const shape = shapeOf(summary, path);
    if (!wrapper) return [shape];
    const opened = new Map([...shape, ...shapeOf(summary, wrapper)]);
    opened.delete(wrapper.local);
    return [shape, opened];
  };
  const [a, b] = [shapesOf(leader, ours), shapesOf(other, theirs)];
  if (a.some((shape) => shape.has(other.local)) || b.some((shape) => shape.has(leader.local)))
    return false;
  return a.some((one) => b.some((two) => two.size > 1 && overlap(one, two, true) === 'close'));
}

/** The child that every occurrence of `path` has, and that holds most of its values. */
function wrapperIn(summary: ProfileSummary, path: PathNode): PathNode | undefined {
  return summary
    .children(path)
    .find(
      (child) =>
        summary.isWrapper(child) &&
        summary.count(child) === summary.count(path) &&
        summary.valuesEach(child) > summary.valuesEach(path) * WRAPPED_SHARE,
    );
}

function shapeOf(summary: ProfileSummary, path: PathNode): Shape {
  const { profile } = summary;
  const { count, filled } = profile.of(path);
  const shape: Shape = new Map();
  if (filled > 0) shape.set(TEXT, filled / count);
  for (const field of path.attributes) {
    if (field.role !== 'nil') shape.set(`@${field.local}`, profile.of(field).count / count);
  }
  for (const child of summary.children(path)) {
    if (child.local !== path.local) shape.set(child.local, profile.of(child).holders / count);
  }
  return shape;
}

function overlap(a: Shape, b: Shape, needsName = false): 'close' | 'loose' | 'none' {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  // Shapes so unequal cannot be alike, and summing the larger each time would be quadratic.
  if (large.size > 20 * small.size + 50) return 'none';
  let shared = 0;
  for (const [name, fill] of small) shared += Math.min(fill, large.get(name) ?? 0);
  const sharedText = Math.min(a.get(TEXT) ?? 0, b.get(TEXT) ?? 0);
  if (shared === 0 || (needsName && shared === sharedText)) return 'none';
  const [sizeA, sizeB] = [sizeOf(a), sizeOf(b)];
  const likeness = (2 * shared) / (sizeA + sizeB);
  // The fewer fields they share, the more of a coincidence it may be.
  if (likeness >= (shared < 2.5 ? 0.85 : 0.7)) return 'close';
  if (shared >= 4 && likeness >= 0.5 && shared >= 0.75 * Math.min(sizeA, sizeB)) return 'close';
  return likeness >= 0.55 ? 'loose' : 'none';
}

function sizeOf(shape: Shape): number {
  let size = 0;
  for (const fill of shape.values()) size += fill;
  return size;
}
