import { childrenOf, isChild, nameOf, type ChildNode } from '@xmltab/core/xml';
import { namespaceOfPrefix } from './prefixes.js';
import type { TreeNode } from './tree-node.js';

/** For each node, an XPath that selects it alone. Each list of siblings is counted once. */
export function pathsOf(nodes: readonly TreeNode[]): string[] {
  const steps = new Map<TreeNode, string>();
  const stepOf = (node: TreeNode): string => {
    if (node.kind === 'namespace') return `namespace::${node.local || "*[name()='']"}`;
    if (!isChild(node)) return `@${isAddressable(node) ? nameOf(node) : byName(node)}`;
    if (!steps.has(node)) numberSteps(node.parent ? childrenOf(node.parent) : [node], steps);
    return steps.get(node)!;
  };
  return nodes.map((node) => {
    const parts: string[] = [];
    for (let up: TreeNode | undefined = node; up && up.kind !== 'document'; up = up.parent) {
      parts.push(stepOf(up));
    }
    return `/${parts.reverse().join('/')}`;
  });
}

function numberSteps(siblings: readonly ChildNode[], steps: Map<TreeNode, string>): void {
  const groups = new Map<string, ChildNode[]>();
  const join = (key: string, node: ChildNode): void => {
    if (groups.has(key)) groups.get(key)!.push(node);
    else groups.set(key, [node]);
  };
  for (const node of siblings) {
    join(keyOf(node), node);
    if (node.kind === 'element') join('*', node);
  }
  for (const [key, group] of groups) {
    group.forEach((node, index) => {
      if (node.kind === 'element' && isAddressable(node) === (key === '*')) return;
      const test = node.kind === 'element' && key !== '*' ? nameOf(node) : key;
      steps.set(node, group.length > 1 ? `${test}[${index + 1}]` : test);
    });
  }
}

function keyOf(node: ChildNode): string {
  if (node.kind === 'element') return `${node.local} ${node.uri}`;
  if (node.kind === 'instruction') return `processing-instruction('${node.local}')`;
  return node.kind === 'comment' ? 'comment()' : 'text()';
}

/** Whether a node's name, as written, selects it in a query with the document's own prefixes. */
function isAddressable(node: TreeNode): boolean {
  if (!('uri' in node) || node.uri === '') return !nameOf(node).includes(':');
  if (node.prefix === '') return false;
  return node.prefix === 'xml' || namespaceOfPrefix(node, node.prefix) === node.uri;
}

function byName(node: TreeNode): string {
  return `*[name()='${nameOf(node)}']`;
}
