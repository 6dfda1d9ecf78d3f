import type { PivotRule } from '../../mapping.js';
import { childTokens } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Pivot } from './pivot.js';

/** `<entry><Order>…</Order></entry>`, `<entry><Refund>…`: alternatives share their columns. */
export const VARIANT: Pivot<Extract<PivotRule, { kind: 'variant' }>> = {
  kind: 'variant',
  step: 'variants',
  did: 'Let the alternatives share their columns, beside their tag, in',
  detect(sample, parents) {
    const { profile, tape } = sample;
    const children = parents.flatMap((parent) => sample.children(parent));
    // An alternative is a thing with fields, of which its parent holds one. Single values may stand beside it.
    const things = children.filter(
      (path) => sample.children(path).length >= 2 && profile.of(path).mixed === 0,
    );
    const tags = new Set(things.map(({ local }) => local));
    const count = (paths: readonly PathNode[]): number =>
      paths.reduce((sum, path) => sum + profile.of(path).count, 0);
    if (
      tags.size < 2 ||
      count(things) > count(parents) ||
      things.some((path) => profile.repeats(path))
    )
      return [];
    const holdsOne = (open: number): boolean =>
      childTokens(tape, open).filter((at) => tags.has(tape.pathAt(at).local)).length <= 1;
    if (!parents.every((parent) => sample.occurrences(parent).every(holdsOne))) return [];
    const sharing = things.filter((path) =>
      things.some((other) => other.local !== path.local && sharedNames(path, other) >= 2),
    );
    if (sharing.length < things.length / 2) return [];
    return (things.length === children.length ? ['*'] : [...tags]).map((tag) => [
      tag,
      { kind: 'variant' },
    ]);
  },
  match: () => ({ isAnyTag: true, gives: 'variant' }),
};

/** How many children of `path` have a namesake among those of `other`. */
export function sharedNames(path: PathNode, other: PathNode): number {
  return path.children.filter(({ local }) => other.children.some((child) => child.local === local))
    .length;
}
