// Users hold handles (`XmlNode`), made on demand, and never core's tree nodes themselves.
import type { TreeNode } from '../tree/tree-node.js';
import type { XmlNode } from './xml-node.js';

/** One handle for each node, so that `===` tells whether two are the same node. */
export const handles: WeakMap<TreeNode, XmlNode> = new WeakMap();

export function treeOf(handle: XmlNode): TreeNode {
  return handle['~nodes']()[0] as TreeNode;
}
