import type { Case } from './cases.js';
import type { Element } from './documents.js';

/** Drops options, documents, elements and attributes from a case for as long as it `fails`. */
export async function shrink(
  given: Case,
  fails: (smaller: Case) => Promise<boolean>,
): Promise<Case> {
  let smallest = given;
  for (let before: Case | undefined; before !== smallest;) {
    before = smallest;
    // What a removal leaves takes its index, so the index moves on only when one is refused.
    for (let index = 0, smaller; (smaller = nth(smallerCases(smallest), index));) {
      if (await fails(smaller)) smallest = smaller;
      else index++;
    }
  }
  return smallest;
}

function* smallerCases(given: Case): Generator<Case> {
  const { documents, options } = given;
  if (given.isIndented) yield { ...given, isIndented: false };
  for (const entries of withoutEach(Object.entries(options))) {
    yield { ...given, options: Object.fromEntries(entries) };
  }
  if (documents.length > 1) {
    for (const fewer of withoutEach(documents)) yield { ...given, documents: fewer };
  }
  for (const document of documents) {
    for (const smaller of smallerElements(document)) {
      yield { ...given, documents: replaced(documents, document, smaller) };
    }
  }
}

function* smallerElements(element: Element): Generator<Element> {
  for (const children of withoutEach(element.children)) yield { ...element, children };
  for (const attributes of withoutEach(element.attributes)) yield { ...element, attributes };
  for (const child of element.children) {
    if (typeof child === 'string') continue;
    for (const smaller of smallerElements(child)) {
      yield { ...element, children: replaced(element.children, child, smaller) };
    }
  }
}

function withoutEach<Item>(items: readonly Item[]): Item[][] {
  return items.map((_, dropped) => items.filter((_, index) => index !== dropped));
}

function replaced<Item>(items: readonly Item[], old: Item, replacement: Item): Item[] {
  return items.map((item) => (item === old ? replacement : item));
}

function nth<Item>(items: Iterable<Item>, index: number): Item | undefined {
  let at = 0;
  for (const item of items) if (at++ === index) return item;
  return undefined;
}
