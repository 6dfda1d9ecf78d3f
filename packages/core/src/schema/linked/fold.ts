import type { ElementType } from './element-type.js';

/** Joins each element that nests in its own kind with its ancestor, so that all depths share a table. */
export function foldRecursion(document: ElementType): void {
  for (let isDone = false; !isDone;) {
    const pairs = nestedPairs(document);
    for (const [outer, inner] of pairs) outer.join(inner);
    isDone = pairs.length === 0;
  }
}

/** The outermost places where a type lies inside another of its kind. */
function nestedPairs(document: ElementType): [outer: ElementType, inner: ElementType][] {
  const pairs: [ElementType, ElementType][] = [];
  const seen = new Set<ElementType>();
  const above = new Map<string, ElementType[]>();
  const stack = document.children().map((type) => ({ type, isLeaving: false }));
  for (let top; (top = stack.pop());) {
    const { type, isLeaving } = top;
    const namesakes = above.get(type.key) ?? [];
    if (isLeaving) namesakes.pop();
    if (isLeaving || seen.has(type)) continue;
    seen.add(type);
    const outer = namesakes.find((each) => isSameKind(each, type, namesakes.length));
    if (outer) {
      pairs.push([outer, type]);
      continue;
    }
    namesakes.push(type);
    above.set(type.key, namesakes);
    stack.push({ type, isLeaving: true });
    for (const child of type.children().reverse()) stack.push({ type: child, isLeaving: false });
  }
  return pairs;
}

/**
 * A name alone does not tell: many formats have an `Id` in an `Id`, or a `Cube` of days that each
 * hold a `Cube` of rates, and mean different things by them.
 */
function isSameKind(outer: ElementType, inner: ElementType, namesakes: number): boolean {
  // Mixed content is kept whole, which would take the columns from the other.
  if (outer.isKeptWhole !== inner.isKeptWhole) return false;
  const own = new Set(fieldsOf(outer));
  const others = fieldsOf(inner);
  const nestsAgain = inner.find(inner.key) !== undefined;
  if (nestsAgain && (namesakes > 1 || own.size + others.length === 0)) return true;
  const isFrequent = outer.repeats || inner.repeats || nestsAgain || namesakes > 1;
  return isFrequent && others.some((field) => own.has(field));
}

/** Its attributes, and its children other than itself. */
function fieldsOf(type: ElementType): string[] {
  const children = type.children().flatMap(({ key }) => (key === type.key ? [] : [key]));
  return [...children, ...[...type.attributes.keys()].map((key) => `@${key}`)];
}
