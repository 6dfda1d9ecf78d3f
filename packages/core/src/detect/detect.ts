/*
 * Detection ranks the outermost lists by how much they say, sets aside those that only introduce
 * another, and goes down through groups until it reaches rows. It knows no format and no tag.
 */
import type { Profile } from '../profile/profile.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import type { RecordCandidate } from './candidate.js';
import { contentOf } from './envelopes.js';
import { expressionFor } from './expression.js';
import { filedIn, isGroupOf, partlyFiledIn } from './groups.js';
import { isHeaderOf, soleRecordAfter } from './headers.js';
import { areAlike, kindsIn, type RecordKind } from './kinds.js';
import { leavesOf } from './leaves.js';
import { isCodeListFor, isDefinitionFor, isLookupFor } from './lookups.js';
import { withNamesakes } from './namesakes.js';
import { liesIn, ProfileSummary } from './profile-summary.js';
import { isIncidental, soleRecordAround, unwrapped } from './single-record.js';
import { BREADTH, CLOSE_SCORE, FACTOR } from './weights.js';

export type { RecordCandidate };

/** Only the weightiest lists are compared with each other. */
const MOST_RIVALS = 8;
const FEW_KINDS = 4;

/** A list among the others in its parent. */
interface RankedKind extends RecordKind {
  readonly score: number;
}

/** Ranking is most of the work, and the search for a rival asks for the same again. */
const ranked = new WeakMap<ProfileSummary, Map<PathNode, RankedKind[]>>();

/**
 * The elements that a person would call the rows. With no element read, it selects any root.
 * With `isTidy`, it may choose other rows than those that a plain table has always had.
 */
export function detectRecords(profile: Profile, tree: PathTree, isTidy = false): RecordCandidate {
  if (profile.elements === 0) return { expression: '/*', paths: [], count: 0 };
  const summary = new ProfileSummary(profile, isTidy);
  const [paths = []] = choices(summary, tree.root);
  const records = candidateOf(summary, tree, paths);
  const rival = rivalOf(summary, paths);
  return rival ? { ...records, rival: candidateOf(summary, tree, rival) } : records;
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
  for (const paths of choices(summary, tree.root)) {
    const candidate = candidateOf(summary, tree, paths);
    if (candidates.some(({ expression }) => expression === candidate.expression)) continue;
    candidates.push(candidate);
    if (candidates.length >= most) break;
  }
  return candidates;
}

function candidateOf(summary: ProfileSummary, tree: PathTree, paths: PathNode[]): RecordCandidate {
  const count = paths.reduce((sum, path) => sum + summary.count(path), 0);
  return (
    leavesOf(summary, tree, paths) ?? {
      expression: expressionFor(summary, tree, paths),
      paths,
      count,
    }
  );
}

/** The rows of a list that came close to the one that leads to `records`, at any level above them. */
function rivalOf(summary: ProfileSummary, records: PathNode[]): PathNode[] | undefined {
  const isRelated = (path: PathNode): boolean =>
    records.some((record) => liesIn(path, record) || liesIn(record, path));
  let outer = records[0]?.steps()[0]?.parent;
  while (outer && !records.includes(outer)) {
    const kinds = rankedKindsIn(summary, outer).slice(0, MOST_RIVALS);
    const chosen = kinds.find(({ leader }) => isRelated(leader));
    if (!chosen) return undefined;
    for (const kind of kinds) {
      if (kind.score < chosen.score * CLOSE_SCORE || isRelated(kind.leader)) continue;
      const paths = pathsOf(summary, rowsOf(summary, kind, []));
      if (!paths.slice(0, MOST_RIVALS).some(isRelated)) return paths;
    }
    outer = records.some((record) => liesIn(record, chosen.leader)) ? chosen.leader : undefined;
  }
  return undefined;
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
  const subject = soleRecordAround(summary, best);
  if (subject) yield [subject];

  const passed: RecordKind[] = [];
  const rows = rowsOf(summary, best, passed);
  yield pathsOf(summary, rows);
  const rest: RecordKind[] = [
    ...kinds.slice(1, MOST_RIVALS).map((kind) => rowsOf(summary, kind, passed)),
    rows,
  ];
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
    const filed = filedIn(summary, outer, kinds) ?? partlyFiledIn(summary, outer, kinds);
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
  if (leader.depth > 1) {
    const records = withNamesakes(summary, paths);
    return records.length === 1 ? [contentOf(summary, leader)] : records;
  }
  // Where one file is a row, they all are.
  return summary.children(leader.parent!).map((root) => unwrapped(summary, root));
}

/** The outermost lists in `path`, best first. */
function rankedKindsIn(summary: ProfileSummary, path: PathNode): RankedKind[] {
  if (!ranked.has(summary)) ranked.set(summary, new Map());
  const known = ranked.get(summary)!;
  if (!known.has(path)) known.set(path, rankKinds(summary, path));
  return known.get(path)!;
}

function rankKinds(summary: ProfileSummary, path: PathNode): RankedKind[] {
  const kinds = kindsIn(summary, path);
  const rivals = kinds.slice(0, MOST_RIVALS);
  const scoreOf = (kind: RecordKind): number =>
    kind.weight *
    breadth(summary, kind.leader) *
    roleFactor(summary, kind, rivals) *
    (isUnfinished(summary, kind, rivals) ? FACTOR.unfinished : 1);
  return kinds
    .map((kind, index) => ({ ...kind, score: index < MOST_RIVALS ? scoreOf(kind) : 0 }))
    .sort((a, b) => b.score - a.score);
}

/** How much less a list scores because it serves one of its `rivals`. */
function roleFactor(summary: ProfileSummary, kind: RecordKind, rivals: RecordKind[]): number {
  const bodies = rivals.filter((body) => body !== kind);
  const serves = (test: typeof isLookupFor): boolean =>
    bodies.some((body) => test(summary, kind.leader, body.leader));
  if (bodies.some((body) => isHeaderOf(summary, kind, body)) || serves(isCodeListFor))
    return FACTOR.header;
  if (serves(isDefinitionFor)) return FACTOR.lookup;
  // Values in common do not show which way a reference goes, so a named reference overrules them.
  const refers = bodies.some((other) => isDefinitionFor(summary, other.leader, kind.leader));
  return !refers && serves(isLookupFor) ? FACTOR.lookup : 1;
}

/** Items with one or two values make a poorer table than their number suggests. */
function breadth(summary: ProfileSummary, path: PathNode): number {
  return Math.min(1, Math.max(1, summary.valuesEach(path)) / BREADTH.full) ** BREADTH.power;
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
