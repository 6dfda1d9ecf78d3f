import { isChild, nextInside, rootOf, type ElementNode } from '@xmltab/core/xml';
import type { TreeNode } from './tree-node.js';

/** A namespace URI for each prefix. */
export type Namespaces = Readonly<Record<string, string>>;

let searches = new WeakMap<TreeNode, PrefixSearch>();

/** Called by each edit that changes a declaration, or moves or removes an element. */
export function forgetPrefixes(): void {
  searches = new WeakMap();
}

/** The namespace that a query's prefix means in the tree that holds `node`. */
export function namespaceOfPrefix(node: TreeNode, prefix: string): string | undefined {
  return searchFrom(node).until(prefix).get(prefix);
}

/** Every namespace declared in the tree that holds `node`, by the prefix that queries use. */
export function namespacesAround(node: TreeNode): Record<string, string> {
  return Object.fromEntries(searchFrom(node).until(undefined));
}

function searchFrom(node: TreeNode): PrefixSearch {
  const root = rootOf(node);
  if (!searches.has(root)) searches.set(root, new PrefixSearch(root));
  return searches.get(root)!;
}

/** Reads a tree's declarations in order, and no further than it must: most are on the root. */
class PrefixSearch {
  private readonly found = new Map<string, string>();
  private readonly seen = new Set<string>();
  private readonly counts = new Map<string, number>();
  /** The last element read. Other nodes may be detached without `forgetPrefixes`. */
  private last: ElementNode | undefined;

  constructor(private readonly root: TreeNode) {}

  until(wanted: string | undefined): Map<string, string> {
    const { root, found } = this;
    const first = root.kind === 'document' ? root.firstChild : isChild(root) ? root : undefined;
    let node = this.last ? nextInside(this.last, undefined) : first;
    for (
      ;
      node && (wanted === undefined || !found.has(wanted));
      node = nextInside(node, undefined)
    ) {
      if (node.kind !== 'element') continue;
      for (const { prefix, uri } of node.declarations) this.add(prefix, uri);
      this.last = node;
    }
    return found;
  }

  /** Default namespaces are `d1`, `d2`…, and a prefix with a second meaning gains a number. */
  private add(prefix: string, uri: string): void {
    if (uri === '' || this.seen.has(`${prefix} ${uri}`)) return;
    this.seen.add(`${prefix} ${uri}`);
    let name = prefix;
    let count = this.counts.get(prefix) ?? 0;
    while (name === '' || this.found.has(name)) name = `${prefix || 'd'}${++count}`;
    this.counts.set(prefix, count);
    this.found.set(name, uri);
  }
}
