/*
 * Detection ranks the outermost lists by how much they say, sets aside those that only introduce
 * another, and goes down through groups until it reaches rows. It knows no format and no tag.
 */
import type { Profile } from '../profile/profile.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import { expressionFor } from './expression.js';
import { filedIn, isGroupOf } from './groups.js';
import { isHeaderOf, isLookupFor, soleRecordAfter } from './headers.js';
import { areAlike, kindsIn, type RecordKind } from './kinds.js';
import { withNamesakes } from './namesakes.js';
import { isIncidental, unwrapped } from './single-record.js';
import { ProfileSummary } from './profile-summary.js';

/** Elements that could be the rows of a table. */
export interface RecordCandidate {
  /** An XPath that selects them, as `records` takes it. */
  readonly expression: string;
  /** Their paths, as far as the profile has read. */
  readonly paths: PathNode[];
  /** How many the profile has read. */
  readonly count: number;
  /** From `detectRecords`: a list neither inside nor around these, whose score came close. */
  readonly rival?: RecordCandidate;
}

/** Only the weightiest lists are compared with each other. */
const MOST_RIVALS = 8;
const FEW_KINDS = 4;
/** What a list's weight is multiplied by if it only introduces another. */
const HEADER = 0.01;
/** The same, if another refers to its items. They may still be what the document is about. */
const LOOKUP = 0.15;
/** The list that the sample ends in may go on for any length. */
const UNFINISHED = 20;

/** The elements that a person would call the rows. With no element read, it selects any root. */
export function detectRecords(profile: Profile, tree: PathTree, isTidy = false): RecordCandidate {
  return rankRecords(profile, tree, 1, isTidy)[0] ?? { expression: '/*', paths: [], count: 0 };
}

/** Up to `most` candidates for the rows, starting with the one that `detectRecords` gives. */
export function rankRecords(
  profile: Profile,
  tree: PathTree,
  most = 5,
  isTidy = false,
): RecordCandidate[] {
  if (profile.elements === 0) return [];
  const summary = new ProfileSummary(profile, isTidy);
  const candidates: RecordCandidate[] = [];
  const taken = new Set<string>();
  for (const paths of choices(summary, tree.root)) {
    const ids = paths.map(({ id }) => id).join();
    if (taken.has(ids)) continue;
    taken.add(ids);
    const count = paths.reduce((sum, path) => sum + summary.count(path), 0);
    candidates.push({ expression: expressionFor(summary, tree, paths), paths, count });
    if (candidates.length >= most) break;
  }
  return candidates;
}

/** The paths of each candidate, best first. */
function* choices(summary: ProfileSummary, document: PathNode): Generator<PathNode[]> {
  const kinds = rankedKindsIn(summary, document);
  const whole = summary.children(document).map((root) => unwrapped(summary, root));
  const [best, ...others] = kinds;
  const sole = best && !summary.profile.cutAt && soleRecordAfter(summary, best.leader);
  if (sole) yield [sole];
  if (!best || isIncidental(summary, best, others, document)) yield whole;
  if (!best) return;

  const passed: RecordKind[] = [];
  const rows = rowsOf(summary, best, passed);
  yield pathsOf(summary, rows);
  const rest = [...kinds.slice(1, MOST_RIVALS).map((kind) => rowsOf(summary, kind, passed)), rows];
  for (const { leader } of rest.slice()) rest.push(...kindsIn(summary, leader).slice(0, 3));
  // A few kinds that share a table may also be wanted apart.
  if (rows.paths.length <= FEW_KINDS) {
    for (const leader of rows.paths) {
      rest.push({ leader, paths: [leader], weight: summary.weight(leader) });
    }
  }
  const score = (kind: RecordKind): number => kind.weight * breadth(summary, kind.leader);
  for (const kind of rest.concat(passed).sort((a, b) => score(b) - score(a))) {
    yield pathsOf(summary, kind);
  }
}

/** Goes down through groups to their rows. `passed` gains the groups and their other lists. */
function rowsOf(summary: ProfileSummary, kind: RecordKind, passed: RecordKind[]): RecordKind {
  for (;;) {
    const outer = kind.leader;
    const kinds = rankedKindsIn(summary, outer);
    const filed = filedIn(summary, outer, kinds);
    const inner = filed ?? kinds[0];
    const others = kinds.filter((other) => other !== inner);
    if (!inner) return kind;
    if (isTree(summary, outer, inner.leader)) {
      // The branches are the rows, unless they all lead to leaves of another kind.
      const leaves = rowsOf(summary, inner, []);
      const isOther = leaves.leader.local !== outer.local;
      if (!isOther || leaves.weight < summary.weight(outer) / 2) return kind;
      passed.push({ ...kind, weight: summary.weight(outer) - leaves.weight });
      return leaves;
    }
    if (!filed && !isGroupOf(summary, outer, inner, others)) return kind;
    // A group says little by itself, so it ranks by what is left without its rows.
    passed.push({ ...kind, weight: summary.weight(outer) - inner.weight });
    passed.push(...others.slice(0, MOST_RIVALS));
    kind = inner;
  }
}

/** In a tree of like elements every level is rows, and `withNamesakes` gathers them. */
function isTree(summary: ProfileSummary, outer: PathNode, inner: PathNode): boolean {
  return outer.local === inner.local && outer.depth > 1 && areAlike(summary, outer, inner);
}

function pathsOf(summary: ProfileSummary, { leader, paths }: RecordKind): PathNode[] {
  if (leader.depth > 1) return withNamesakes(summary, paths);
  // Where one file is a row, they all are.
  return summary.children(leader.parent!).map((root) => unwrapped(summary, root));
}

function rankedKindsIn(summary: ProfileSummary, path: PathNode): RecordKind[] {
  const kinds = kindsIn(summary, path);
  if (kinds.length < 2) return kinds;
  const rivals = kinds.slice(0, MOST_RIVALS);
  const scored = rivals.map((kind) => {
    const isHeader = rivals.some((body) => body !== kind && isHeaderOf(summary, kind, body));
    const isLookup = rivals.some(
      (body) => body !== kind && isLookupFor(summary, kind.leader, body.leader),
    );
    const isLast = isUnfinished(summary, kind, rivals);
    const factor = (isHeader ? HEADER : isLookup ? LOOKUP : 1) * (isLast ? UNFINISHED : 1);
    return { kind, score: kind.weight * breadth(summary, kind.leader) * factor };
  });
  scored.sort((a, b) => b.score - a.score);
  return scored.map(({ kind }) => kind).concat(kinds.slice(MOST_RIVALS));
}

/** Items with one or two values make a poorer table than their number suggests. */
function breadth(summary: ProfileSummary, path: PathNode): number {
  return Math.min(1, Math.max(1, summary.valuesEach(path)) / 3) ** 1.5;
}

/** Whether the sample ends in `kind`, which began after its rivals were over. */
function isUnfinished(summary: ProfileSummary, kind: RecordKind, rivals: RecordKind[]): boolean {
  const { profile } = summary;
  let cut = profile.cutAt;
  while (cut && cut.depth > kind.leader.depth) cut = cut.parent;
  if (!cut || !kind.paths.includes(cut)) return false;
  const { firstSeen } = profile.of(kind.leader);
  return rivals.every((rival) => rival === kind || profile.of(rival.leader).lastSeen < firstSeen);
}
