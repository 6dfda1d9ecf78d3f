import type { PivotRule } from '../../mapping.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import type { Pivot } from './pivot.js';

const XHTML = 'http://www.w3.org/1999/xhtml';

/** Without its namespace, HTML is known by the elements that part running text. */
const BLOCKS = /^(p|div|ul|ol|br|h[1-6]|pre|blockquote)$/;

/** Embedded XHTML is one cell, not a column for each of its elements. */
export const MARKUP: Pivot<Extract<PivotRule, { kind: 'markup' }>> = {
  kind: 'markup',
  step: 'markup',
  did: 'Kept the XHTML as one cell in',
  detect(sample, parents) {
    const holdsHtml = (path: PathNode): boolean => {
      const children = sample.children(path);
      if (children.length === 0 || path.parent!.uri === XHTML) return false;
      if (path.uri === XHTML || children.every(({ uri }) => uri === XHTML)) return true;
      const isText = (child: PathNode): boolean =>
        sample.profile.of(child).mixed > 0 || sample.profile.repeats(child);
      return children.every(({ local }) => BLOCKS.test(local)) && children.some(isText);
    };
    const holders = parents.flatMap((parent) => sample.children(parent)).filter(holdsHtml);
    return holders.map(({ local }) => [local, { kind: 'markup' }]);
  },
  match: () => ({ gives: 'xml' }),
};
