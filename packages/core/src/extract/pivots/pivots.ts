import type { Sample } from '../../detect/sample.js';
import type { PivotRule } from '../../mapping.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { MARKUP } from './markup.js';
import { MEMBER } from './member.js';
import type { Pivot } from './pivot.js';
import { SIBLING } from './sibling.js';
import { VARIANT } from './variant.js';
import { WRAPPER } from './wrapper.js';

/** Every pivot. Of two that would take one element, the first does. */
export const PIVOTS: readonly Pivot[] = [MARKUP, SIBLING, MEMBER, VARIANT, WRAPPER];

/** Rules by `parent/child`, in local names. The child is `*` in a rule for them all. */
export type PivotRules = Readonly<Record<string, PivotRule>>;

/** The rules that a sample suggests for the elements in `records`, and with `around` for those beside them. */
export function detectPivots(
  sample: Sample,
  records: ReadonlySet<PathNode>,
  pivots: readonly Pivot[],
  around: boolean,
): PivotRules {
  const rules = new Map<string, PivotRule>();
  const detect = (paths: readonly PathNode[], among: readonly Pivot[]): void => {
    const byName = new Map<string, PathNode[]>();
    for (const path of paths.filter(({ children }) => children.length > 0)) {
      if (!byName.has(path.local)) byName.set(path.local, []);
      byName.get(path.local)!.push(path);
    }
    for (const [name, parents] of byName) {
      for (const [child, rule] of among.flatMap((pivot) =>
        pivot.detect(sample, parents, records),
      )) {
        if (!rules.has(`${name}/${child}`) && !rules.has(`${name}/*`))
          rules.set(`${name}/${child}`, rule);
      }
    }
  };
  const isText = (path: PathNode): boolean =>
    2 * sample.profile.of(path).mixed > sample.profile.of(path).count;
  const inside = new Set(records);
  for (const path of inside)
    if (!isText(path)) for (const child of sample.children(path)) inside.add(child);
  detect(
    [...inside].filter((path) => !isText(path)),
    pivots,
  );
  if (around && pivots.includes(MEMBER)) detect(singlesAround(sample, records), [MEMBER]);
  return Object.fromEntries(rules);
}

/** The ancestors of the records, and the elements that occur once in those. */
export function singlesAround(sample: Sample, records: ReadonlySet<PathNode>): PathNode[] {
  const found = new Set([...records].flatMap((record) => record.parent!.steps()));
  for (const path of found) {
    if (records.has(path)) continue;
    for (const child of sample.children(path)) if (!sample.profile.repeats(child)) found.add(child);
  }
  return [...found].filter((path) => !records.has(path));
}

export function ruleAt(
  rules: PivotRules | undefined,
  { parent, local }: PathNode,
): PivotRule | undefined {
  return rules?.[`${parent!.local}/${local}`] ?? rules?.[`${parent!.local}/*`];
}

export function pivotOf({ kind }: PivotRule): Pivot {
  return PIVOTS.find((pivot) => pivot.kind === kind)!;
}
