import type { TreeNode } from '@xmltab/structure';

/** One line of the structure as it is drawn. */
export interface TreeLine {
  readonly node: TreeNode;
  readonly level: number;
  readonly isAttribute: boolean;
  readonly isInsideRepeat: boolean;
  /** Undefined if there is nothing in it to show. */
  readonly isOpen: boolean | undefined;
}

/** A structure of up to this many lines starts wholly unfolded. */
const UNFOLDED_LINES = 60;
const FEW_KINDS = 3;

/**
 * The lines that can be seen, in order. `folds` has what the user opened and closed; otherwise a
 * large structure is open only down to the records.
 */
export function treeLines(
  roots: readonly TreeNode[],
  recordPaths: readonly string[],
  folds: ReadonlyMap<string, boolean>,
): TreeLine[] {
  const isSmall = sizeOf(roots) <= UNFOLDED_LINES;
  // Records of many kinds would fill the panel with their fields.
  const opensRecords = recordPaths.length <= FEW_KINDS;
  const leadsToRecords = (path: string): boolean =>
    recordPaths.some(
      (record) => record.startsWith(`${path}/`) || (opensRecords && record === path),
    );
  const lines: TreeLine[] = [];
  const add = (node: TreeNode, level: number, isAttribute: boolean, isInsideRepeat: boolean) => {
    const isOpen =
      node.attributes.length + node.children.length === 0
        ? undefined
        : (folds.get(node.path) ?? (isSmall || level === 1 || leadsToRecords(node.path)));
    lines.push({ node, level, isAttribute, isInsideRepeat, isOpen });
    if (!isOpen) return;
    const repeats = isInsideRepeat || node.maxPerParent > 1;
    for (const attribute of node.attributes) add(attribute, level + 1, true, repeats);
    for (const child of node.children) add(child, level + 1, false, repeats);
  };
  for (const root of roots) add(root, 1, false, false);
  return lines;
}

function sizeOf(nodes: readonly TreeNode[]): number {
  return nodes.reduce((sum, node) => sum + 1 + node.attributes.length + sizeOf(node.children), 0);
}
