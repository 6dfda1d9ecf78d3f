import { nameKey } from '../xml/tape/step.js';
import { mergeOrders } from './merge-orders.js';
import type { XsdElement, XsdGroup, XsdOccurrence, XsdParticle, XsdType } from './model.js';

/** An element that a type may hold, with its bounds over all the groups that have it. */
export interface XsdChild extends XsdOccurrence {
  readonly element: XsdElement;
  /** It is one of the alternatives of which one must occur, so `min` is 0 only for that reason. */
  readonly isAlternative: boolean;
  /** Other elements may come between its occurrences, or on either side of it. */
  readonly interleaves: boolean;
}

/** A content model as a plain list. */
export interface XsdContent {
  /** Each name once, in the order of a document. Substitutes follow their head, unless they are abstract. */
  readonly children: readonly XsdChild[];
  readonly hasWildcard: boolean;
}

const EMPTY: XsdContent = { children: [], hasWildcard: false };

// Groups that refer to groups can spell a huge model in a few lines, so each is listed only once.
const listed = new WeakMap<XsdGroup, XsdContent>();

export function contentOf(type: XsdType): XsdContent {
  return type.kind === 'complex' && type.content ? particleContent(type.content) : EMPTY;
}

/** These elements, and all that may stand in for them. */
export function withSubstitutes(heads: Iterable<XsdElement>): XsdElement[] {
  const elements = new Set(heads);
  for (const { substitutes } of elements) for (const each of substitutes) elements.add(each);
  return [...elements];
}

/** The content of an element that has one of these. */
export function eitherContent(contents: readonly XsdContent[]): XsdContent {
  const byName = new Map<string, XsdChild[]>();
  for (const child of contents.flatMap(({ children }) => children)) {
    const key = nameKey(child.element);
    if (!byName.has(key)) byName.set(key, []);
    byName.get(key)!.push(child);
  }
  const mayBeEmpty = contents.some(({ children }) => !children.some(isNeeded));
  const { order, disputed } = mergeOrders(
    contents.map(({ children }) => children.map(({ element }) => nameKey(element))),
  );
  const children = order.map((key): XsdChild => {
    const all = byName.get(key)!;
    const least = all.reduce((low, { min }) => Math.min(low, min), Infinity);
    const min = all.length === contents.length ? least : 0;
    const max = all.reduce((high, child) => Math.max(high, child.max), 0);
    const isAlternative = min === 0 && !mayBeEmpty && all.some(isNeeded);
    const interleaves = disputed.has(key) || all.some((child) => child.interleaves);
    return { element: all[0]!.element, min, max, isAlternative, interleaves };
  });
  return { children, hasWildcard: contents.some(({ hasWildcard }) => hasWildcard) };
}

function isNeeded({ min, isAlternative }: XsdChild): boolean {
  return min > 0 || isAlternative;
}

function particleContent({ term, min, max }: XsdParticle): XsdContent {
  const { children, hasWildcard } = termContent(term);
  return {
    children: children.map((child) => ({
      element: child.element,
      min: min === 0 || child.min === 0 ? 0 : child.min * min,
      max: child.max * max,
      isAlternative: child.isAlternative && min > 0,
      interleaves: child.interleaves || (max > 1 && children.length > 1),
    })),
    hasWildcard,
  };
}

function termContent(term: XsdParticle['term']): XsdContent {
  if (term.kind === 'any') return { children: [], hasWildcard: true };
  if (term.kind === 'element') {
    const elements = withSubstitutes([term]).filter(({ abstract }) => !abstract);
    const isAlternative = elements.length > 1;
    const min = isAlternative ? 0 : 1;
    const occurrence = { min, max: 1, isAlternative, interleaves: false };
    const children = elements.map((element) => ({ element, ...occurrence }));
    return { children, hasWildcard: false };
  }
  let content = listed.get(term);
  if (!content) {
    const parts = term.particles.map(particleContent);
    content =
      term.kind === 'choice' ? eitherContent(parts) : allContent(parts, term.kind === 'all');
    listed.set(term, content);
  }
  return content;
}

/** The content of an element that has all of these: in turn, or `inAnyOrder`. */
function allContent(contents: readonly XsdContent[], inAnyOrder: boolean): XsdContent {
  const byName = new Map<string, XsdChild>();
  let last = '';
  for (const child of contents.flatMap(({ children }) => children)) {
    const earlier = byName.get(nameKey(child.element));
    // In `a, b, a`, the second `a` comes after all that has been listed since the first.
    if (earlier) byName.set(last, { ...byName.get(last)!, interleaves: true });
    else last = nameKey(child.element);
    const min = child.min + (earlier?.min ?? 0);
    byName.set(nameKey(child.element), {
      element: (earlier ?? child).element,
      min,
      max: child.max + (earlier?.max ?? 0),
      isAlternative: min === 0 && (child.isAlternative || !!earlier?.isAlternative),
      interleaves: inAnyOrder || child.interleaves || earlier !== undefined,
    });
  }
  const hasWildcard = contents.some((content) => content.hasWildcard);
  return { children: [...byName.values()], hasWildcard };
}
