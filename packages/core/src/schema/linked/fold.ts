import type { Shape } from './element-type.js';

/** Joins each element that nests in its own kind with its ancestor, so that all depths share a table. */
export function foldRecursion(document: Shape): void {
  for (let isDone = false; !isDone;) {
    const pairs = nestedPairs(document);
    for (const [outer, inner] of pairs) outer.join(inner);
    isDone = pairs.length === 0;
  }
}

/** The outermost places where a shape lies inside another of its kind. */
function nestedPairs(document: Shape): [outer: Shape, inner: Shape][] {
  const pairs: [Shape, Shape][] = [];
  const seen = new Set<Shape>();
  const above = new Map<string, Shape[]>();
  const stack = document.children().map((shape) => ({ shape, isLeaving: false }));
  for (let top; (top = stack.pop());) {
    const { shape, isLeaving } = top;
    const namesakes = above.get(shape.key) ?? [];
    if (isLeaving) namesakes.pop();
    if (isLeaving || seen.has(shape)) continue;
    seen.add(shape);
    const outer = namesakes.find((each) => isSameKind(each, shape, namesakes.length));
    if (outer) {
      pairs.push([outer, shape]);
      continue;
    }
    namesakes.push(shape);
    above.set(shape.key, namesakes);
    stack.push({ shape, isLeaving: true });
    for (const child of shape.children().reverse()) stack.push({ shape: child, isLeaving: false });
  }
  return pairs;
}

/**
 * A name alone does not tell: many formats have an `Id` in an `Id`, or a `Cube` of days that each
 * hold a `Cube` of rates, and mean different things by them.
 */
function isSameKind(outer: Shape, inner: Shape, namesakes: number): boolean {
  // Prose is kept whole, which would take the columns from the other.
  if (outer.isProse !== inner.isProse) return false;
  const own = new Set(fieldsOf(outer));
  const others = fieldsOf(inner);
  const nestsAgain = inner.find(inner.key) !== undefined;
  if (nestsAgain && (namesakes > 1 || own.size + others.length === 0)) return true;
  const isFrequent = outer.repeats || inner.repeats || nestsAgain || namesakes > 1;
  return isFrequent && others.some((field) => own.has(field));
}

/** Its attributes, and its children other than itself. */
function fieldsOf(shape: Shape): string[] {
  const children = shape.children().flatMap(({ key }) => (key === shape.key ? [] : [key]));
  return [...children, ...[...shape.attributes.keys()].map((key) => `@${key}`)];
}
