import type { PivotRule } from '../../mapping.js';
import { isLeaf } from '../../xml/tape/navigate.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { Slot } from '../../xml/tape/token.js';
import { hasOwnText } from '../subtree-text.js';
import type { Pivot } from './pivot.js';
import { sharedNames } from './variant.js';

/** One kind of record wraps the fields that another kind has directly, so the wrapper is passed over. */
export const WRAPPER: Pivot<Extract<PivotRule, { kind: 'wrapper' }>> = {
  kind: 'wrapper',
  step: 'variants',
  did: 'Let the fields share the columns of other kinds of record, without the wrapper',
  detect(sample, [record, ...rest], records) {
    if (!records.has(record!) || rest.length > 0) return [];
    const others = [...records].filter(({ local }) => local !== record!.local).slice(0, 50);
    const isPlain = (path: PathNode): boolean =>
      sample.profile.of(path).most === 1 &&
      sample.profile.of(path).filled === 0 &&
      path.attributes.length === 0;
    const has = (holder: PathNode, { local }: PathNode): boolean =>
      holder.children.some((child) => child.local === local);
    const wraps = (wrapper: PathNode): boolean => {
      const rivals = others.filter((other) => !has(other, wrapper));
      const places = rivals.flatMap((other) => [
        other,
        ...other.children.filter((child) => isPlain(child) && !has(record!, child)),
      ]);
      const least = Math.max(2, wrapper.children.length / 3);
      return (
        sharedNames(wrapper, record!) === 0 &&
        places.some((place) => sharedNames(wrapper, place) >= least)
      );
    };
    const wrapper = sample.children(record!).find((child) => isPlain(child) && wraps(child));
    return wrapper
      ? [[wrapper.local, { kind: 'wrapper', holds: wrapper.children.map(({ local }) => local) }]]
      : [];
  },
  match: (tape, open) =>
    hasOwnText(tape, open) || isLeaf(tape, open) || tape.contentOf(open) > open + Slot.Size
      ? undefined
      : { gives: 'children' },
};
