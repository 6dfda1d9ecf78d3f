import { isParent, type XmlNode } from '../tree/node.js';
import { inDocumentOrder } from '../tree/order.js';
import { nextInside, rootOf } from '../tree/walk.js';
import type { TextCache } from './compare.js';
import type { XPathValue } from './values.js';

/** A compiled expression. */
export type Evaluate<T = XPathValue> = (
  node: XmlNode,
  position: number,
  size: number,
  run: Run,
) => T;

/** What one evaluation remembers. The tree does not change while it lasts. */
export class Run {
  texts: TextCache | undefined = undefined;
  private root: XmlNode | undefined = undefined;
  private values: Map<Evaluate, XPathValue> | undefined = undefined;
  private ids: Map<XmlNode, Map<string, XmlNode>> | undefined = undefined;

  /** Only a variable can bring in nodes from another tree. */
  constructor(private readonly isOneTree: boolean) {}

  rootOf(node: XmlNode): XmlNode {
    return this.isOneTree ? (this.root ??= rootOf(node)) : rootOf(node);
  }

  sorted(nodes: XmlNode[]): XmlNode[] {
    if (nodes.length < 2) return nodes;
    return inDocumentOrder(nodes, this.isOneTree ? this.rootOf(nodes[0]!) : undefined);
  }

  /** The value of an expression that is the same throughout a document, found only once. */
  once(evaluate: Evaluate, node: XmlNode): XPathValue {
    if (!this.isOneTree) return evaluate(node, 1, 1, this);
    let value = this.values?.get(evaluate);
    if (value === undefined) {
      value = evaluate(node, 1, 1, this);
      (this.values ??= new Map()).set(evaluate, value);
      if (typeof value === 'object') (this.texts ??= new Map()).set(value, undefined);
    }
    return value;
  }

  /** The elements of the tree that holds `node`, by their IDs. */
  idsAround(node: XmlNode): Map<string, XmlNode> {
    const root = this.rootOf(node);
    this.ids ??= new Map();
    if (!this.ids.has(root)) this.ids.set(root, idsIn(root));
    return this.ids.get(root)!;
  }
}

function idsIn(root: XmlNode): Map<string, XmlNode> {
  const ids = new Map<string, XmlNode>();
  if (!isParent(root)) return ids;
  const isId = root.kind === 'document' ? root.isId : undefined;
  const first = root.kind === 'document' ? root.firstChild : root;
  for (let node = first; node; node = nextInside(node, undefined)) {
    if (node.kind !== 'element') continue;
    for (const attribute of node.attributes) {
      const counts = (attribute.prefix === 'xml' && attribute.local === 'id') || isId?.(attribute);
      if (counts && !ids.has(attribute.value)) ids.set(attribute.value, node);
    }
  }
  return ids;
}
