import { childrenOf, isChild, isParent } from '@xmltab/core/xml';
import type { TreeNode } from './tree-node.js';

export function contentsOf(node: TreeNode): TreeNode[] {
  return isParent(node) ? childrenOf(node) : [];
}

export function elementsIn(node: TreeNode): TreeNode[] {
  return contentsOf(node).filter((child) => child.kind === 'element');
}

export function siblingsOf(node: TreeNode): TreeNode[] {
  if (!isChild(node) || !node.parent) return [];
  return elementsIn(node.parent).filter((sibling) => sibling !== node);
}

/** The elements around `node`, nearest first. */
export function ancestorsOf(node: TreeNode): TreeNode[] {
  const ancestors: TreeNode[] = [];
  for (let up = node.parent; up?.kind === 'element'; up = up.parent) ancestors.push(up);
  return ancestors;
}

/** The nearest element on one side of `node`. */
export function neighbourOf(node: TreeNode, side: 'next' | 'previous'): TreeNode | undefined {
  let other = isChild(node) ? node[side] : undefined;
  while (other && other.kind !== 'element') other = other[side];
  return other;
}
