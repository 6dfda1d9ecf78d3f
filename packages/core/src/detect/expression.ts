import { stepFromPath, xpathFromPath } from '../profile/path-xpath.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import type { ProfileSummary } from './profile-summary.js';

/** A union of more paths than this is hard to read, so a wildcard is preferred. */
const SHORT_UNION = 3;

/** A short XPath that selects `records` and nothing else that has been read. */
export function expressionFor(
  summary: ProfileSummary,
  tree: PathTree,
  records: PathNode[],
): string {
  const pattern =
    records.length > 1 &&
    (byName(summary, tree, records) ??
      byParent(summary, tree, records) ??
      bySection(tree, records));
  return pattern || records.map((path) => xpathFromPath(path, tree.prefixes)).join(' | ');
}

/** `//item`, or `/menu/main//item` if there are other items elsewhere. */
function byName(summary: ProfileSummary, tree: PathTree, records: PathNode[]): string | undefined {
  const { local } = records[0]!;
  if (records.some((path) => path.local !== local)) return undefined;
  const chosen = new Set(records);
  const others = tree.nodes.filter(
    (path) =>
      path.local === local && !path.isAttribute && summary.count(path) > 0 && !chosen.has(path),
  );
  if (others.length === 0) return `//${local}`;
  const top = records.reduce((above, path) => commonAncestor(above, path.parent!), records[0]!);
  if (others.some((path) => commonAncestor(top, path.parent!) === top)) return undefined;
  return `${xpathFromPath(top, tree.prefixes)}//${local}`;
}

/** `/library/*` or `/report/*[@period]`, which also take in tags that come after the sample. */
function byParent(
  summary: ProfileSummary,
  tree: PathTree,
  records: PathNode[],
): string | undefined {
  const parent = records[0]!.parent!;
  if (records.some((path) => path.parent !== parent)) return undefined;
  if (records.length <= SHORT_UNION && !summary.profile.cutAt) return undefined;
  const chosen = new Set(records);
  const others = summary.children(parent).filter((path) => !chosen.has(path));
  const any = `${parent.parent ? xpathFromPath(parent, tree.prefixes) : ''}/*`;
  if (others.length === 0) return any;
  if (records.length <= SHORT_UNION) return undefined;
  const taken = new Set(others.flatMap((path) => summary.attributes(path).map((a) => a.local)));
  const mark = summary.attributes(records[0]!).find(({ uri, local }) => {
    const isAlwaysOn = (path: PathNode): boolean => {
      const attribute = path.find(true, uri, local);
      return attribute !== undefined && summary.count(attribute) === summary.count(path);
    };
    return !taken.has(local) && records.every(isAlwaysOn);
  });
  if (mark) return `${any}[@${mark.local}]`;
  if (others.length >= records.length) return undefined;
  const tests = others.map((path) => `self::${stepFromPath(path, tree.prefixes)}`);
  return `${any}[not(${tests.join(' or ')})]`;
}

/** A wildcard for the one step in which the paths differ, if that takes in no other path. */
function bySection(tree: PathTree, records: PathNode[]): string | undefined {
  if (records.length <= SHORT_UNION) return undefined;
  const top = records.reduce((above, path) => commonAncestor(above, path.parent!), records[0]!);
  const tail = records[0]!.steps().slice(top.depth + 1);
  let selected = top.children;
  for (const { local } of tail) {
    selected = selected.flatMap((path) => path.children.filter((child) => child.local === local));
  }
  const chosen = new Set(records);
  if (selected.length !== chosen.size || !selected.every((path) => chosen.has(path))) {
    return undefined;
  }
  const start = top.parent ? xpathFromPath(top, tree.prefixes) : '';
  return [start, '*', ...tail.map((step) => step.local)].join('/');
}

function commonAncestor(a: PathNode, b: PathNode): PathNode {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return a;
}
