// Users hold handles (`XmlNode`), made on demand, and never core's tree nodes themselves.
import type { XmlNode as TreeNode } from '@xmltab/core/xml';
import type { XmlNode } from './xml-node.js';

export type { TreeNode };

/** One handle for each node, so that `===` tells whether two are the same node. */
export const handles: WeakMap<TreeNode, XmlNode> = new WeakMap();

export function treeOf(handle: XmlNode): TreeNode {
  return handle['~nodes']()[0] as TreeNode;
}
