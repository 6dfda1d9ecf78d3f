import type { PathNode } from '../xml/tape/path-tree.js';
import { isLocalName } from '../xml/tree/characters.js';
import { badOption } from './check.js';

/** A path that `inner` gives: local names, which start at the root or at any depth. */
export interface InnerPath {
  readonly text: string;
  readonly isAbsolute: boolean;
  readonly names: readonly string[];
}

export function innerPaths(inner: string | readonly string[] = []): InnerPath[] {
  return [inner].flat().map((text) => {
    const steps = text.replace(/^\/\/?/, '').split('/');
    const names = steps.map((step) => step.slice(step.indexOf(':') + 1));
    if (!names.every((name) => isLocalName(name)))
      throw badOption('inner', 'must be the name of an element, or a path such as Body/data', text);
    return { text, isAbsolute: /^\/(?!\/)/.test(text), names };
  });
}

export function isAtInnerPath(element: PathNode, { isAbsolute, names }: InnerPath): boolean {
  const { isAttribute, depth } = element;
  if (isAttribute || depth < names.length || (isAbsolute && depth > names.length)) return false;
  return element.steps(depth - names.length).every(({ local }, at) => local === names[at]);
}
