import type { SiblingOrder } from '../mapping.js';

/** What is known of the order of one element's children: which has come straight after which. */
export class Siblings {
  /** By name, in first-seen order, the names that have come straight before it. */
  private readonly before = new Map<string, Set<string>>();

  /** Notes a child, and the one before it if it is not the first. */
  add(name: string, previous?: string): void {
    if (previous !== undefined && !this.before.has(previous)) this.add(previous);
    let names = this.before.get(name);
    if (!names) this.before.set(name, (names = new Set()));
    if (previous !== undefined) names.add(previous);
  }

  /** Takes in all that `other` knows, with each name passed through `rename`. */
  merge(other: Siblings, rename: (name: string) => string = (name) => name): void {
    for (const name of other.before.keys()) this.add(rename(name));
    for (const [name, names] of other.before) {
      for (const previous of names) this.add(rename(name), rename(previous));
    }
  }

  /** Takes in a finished order, with each name passed through `rename`. */
  addOrder(order: SiblingOrder, rename: (name: string) => string): void {
    let previous: string | undefined;
    for (const item of order) {
      const names = [item].flat().map(rename);
      for (const name of names) {
        this.add(name, previous);
        previous = name;
      }
      if (names.length > 1) this.add(names[0]!, previous);
    }
  }

  /**
   * An order that every occurrence keeps, and otherwise the first-seen one. Names that come both
   * before and after each other form a group. `rename` drops a name by giving nothing.
   */
  order(rename: (name: string) => string | undefined = (name) => name): SiblingOrder {
    const names = [...this.before.keys()];
    const indexes = new Map(names.map((name, index) => [name, index]));
    const edges = [...this.before.values()].map((earlier) =>
      [...earlier].map((name) => indexes.get(name)!).sort((a, b) => a - b),
    );
    return components(edges).flatMap((members): SiblingOrder => {
      const group = members.sort((a, b) => a - b).flatMap((index) => rename(names[index]!) ?? []);
      return group.length > 1 ? [group] : group;
    });
  }
}

/**
 * The strongly connected components of a graph, each after all that it has an edge to. This is the
 * path-based search, with a stack of its own as one element may have thousands of children.
 */
function components(edges: readonly (readonly number[])[]): number[][] {
  const found: number[][] = [];
  /** By node: its place in `pending`, or -1 once it has a component. */
  const places: (number | undefined)[] = [];
  const pending: number[] = [];
  const bounds: number[] = [];
  const trail: { node: number; next: number }[] = [];
  const enter = (node: number): void => {
    bounds.push((places[node] = pending.push(node) - 1));
    trail.push({ node, next: 0 });
  };
  for (let start = 0; start < edges.length; start++) {
    if (places[start] === undefined) enter(start);
    for (let step; (step = trail.at(-1));) {
      const target = edges[step.node]![step.next++];
      const place = places[target ?? step.node];
      if (target === undefined) {
        trail.pop();
        if (bounds.at(-1) !== place) continue;
        found.push(pending.splice(bounds.pop()!));
        for (const node of found.at(-1)!) places[node] = -1;
      } else if (place === undefined) {
        enter(target);
      } else {
        while (place >= 0 && bounds.at(-1)! > place) bounds.pop();
      }
    }
  }
  return found;
}
