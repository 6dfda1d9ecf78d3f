import { isParent, isText, type ChildNode } from '@xmltab/core/xml';
import type { TreeNode } from './tree-node.js';

/**
 * Whether two nodes say the same. Prefixes, the places of declarations, the order of attributes and
 * the way that text is cut into nodes and CDATA sections make no difference.
 */
export function areEqual(first: TreeNode, second: TreeNode): boolean {
  const pending: [TreeNode | string, TreeNode | string | undefined][] = [[first, second]];
  for (let pair; (pair = pending.pop());) {
    const [a, b] = pair;
    if (typeof a !== 'object' || typeof b !== 'object') {
      if (a !== b) return false;
    } else if (signatureOf(a) !== signatureOf(b)) return false;
    else if (isParent(a) && isParent(b)) {
      const [left, right] = [joinedContent(a.firstChild), joinedContent(b.firstChild)];
      if (left.length !== right.length) return false;
      left.forEach((item, index) => pending.push([item, right[index]]));
    }
  }
  return true;
}

/** All that a node says apart from its content. No name or value holds a null character. */
function signatureOf(node: TreeNode): string {
  return [
    isText(node) ? 'text' : node.kind,
    'local' in node ? node.local : '',
    'uri' in node ? node.uri : '',
    'value' in node ? node.value : '',
    ...(node.kind === 'element' ? node.attributes.map(signatureOf).sort() : []),
  ].join('\0');
}

function joinedContent(first: ChildNode | undefined): (ChildNode | string)[] {
  const items: (ChildNode | string)[] = [];
  for (let node = first; node; node = node.next) {
    const last = items.at(-1);
    if (!isText(node)) items.push(node);
    else if (typeof last === 'string') items[items.length - 1] = last + node.value;
    else if (node.value !== '') items.push(node.value);
  }
  return items;
}
