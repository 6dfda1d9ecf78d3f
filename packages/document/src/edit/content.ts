import {
  childrenOf,
  detach,
  insertChild,
  isChild,
  isParent,
  isText,
  nodesOf,
  TextNode,
  walk,
  type ChildNode,
  type ElementNode,
  type ParentNode,
  type ParsedXml,
} from '@xmltab/core/xml';
import { elementsIn } from '../tree/family.js';
import { forgetPrefixes } from '../tree/prefixes.js';
import type { TreeNode } from '../tree/tree-node.js';
import { trimmed } from '../tree/values.js';
import { update } from './attributes.js';
import {
  carryDeclarations,
  checkBindable,
  dropRedundantDeclarations,
  reconcile,
} from './binding.js';
import { asElement, checkedValue, invalidEdit } from './checks.js';
import { copyOf } from './copy.js';

/**
 * What can be inserted. Strings and numbers are text, never markup. Nodes and node sets are moved
 * from where they were, and a document gives its root element. `null` and `undefined` are skipped.
 */
export type Content = string | number | boolean | null | undefined | ParsedXml | readonly Content[];

export type Place = 'append' | 'prepend' | 'before' | 'after' | 'replace';

export function nodesFromContent(content: Content): ChildNode[] {
  if (content == null || content === '') return [];
  if (Array.isArray(content)) return content.flatMap(nodesFromContent);
  if (typeof content !== 'object')
    return [new TextNode('text', checkedValue('text', `${content}`))];
  const nodes = nodesOf(content);
  if (!nodes) throw invalidEdit('Only text, nodes and node sets can be inserted, not an object.');
  return nodes
    .flatMap((node) => (node.kind === 'document' ? elementsIn(node) : node))
    .map((node) => {
      if (isChild(node)) return node;
      throw invalidEdit(`A node of type "${node.kind}" cannot be inserted.`, 'Use setAttr.');
    });
}

export function insert(target: TreeNode, place: Place, given: readonly ChildNode[]): void {
  const parent = parentFor(target, place);
  const moved = new Set(given);
  const nodes = parent.kind === 'document' ? documentContent(parent, moved, target, place) : moved;
  for (let up: TreeNode | undefined = parent; up; up = up.parent) {
    if (moved.has(up as ChildNode)) throw invalidEdit('An element cannot be put inside itself.');
  }
  for (const node of nodes) checkBindable(node, parent);
  let before = firstAfter(target, place);
  while (before && moved.has(before)) before = before.next;
  for (const node of nodes) {
    if (node.kind === 'element') carryDeclarations(node, node, parent);
    insertChild(parent, node, before);
    if (node.kind === 'element') dropRedundantDeclarations(node, false);
    reconcile(node);
  }
  forgetPrefixes();
  if (place === 'replace' && !moved.has(target as ChildNode)) remove(target);
}

/** Inserts at each target: the nodes themselves at the last, and copies at the others. */
export function insertAtEach(targets: readonly TreeNode[], place: Place, content: Content): void {
  const nodes = nodesFromContent(content);
  const copies = targets.slice(1).map(() => nodes.map(copyOf));
  targets.forEach((target, index) => insert(target, place, copies[index] ?? nodes));
}

function parentFor(target: TreeNode, place: Place): ParentNode {
  if (place === 'append' || place === 'prepend') {
    return isParent(target) ? target : asElement(target, 'have content');
  }
  if (isChild(target) && target.parent) return target.parent;
  throw invalidEdit(`This node of type "${target.kind}" has no place among siblings.`);
}

function firstAfter(target: TreeNode, place: Place): ChildNode | undefined {
  if (place === 'append') return undefined;
  if (place === 'prepend') return (target as ParentNode).firstChild;
  return place === 'before' ? (target as ChildNode) : (target as ChildNode).next;
}

function documentContent(
  document: ParentNode,
  nodes: Set<ChildNode>,
  target: TreeNode,
  place: Place,
): ChildNode[] {
  const kept = [...nodes].filter((node) => node.kind !== 'text' || trimmed(node.value) !== '');
  if (kept.some(isText)) throw invalidEdit('A document cannot have text outside its root element.');
  const staying = elementsIn(document).filter((root) => place !== 'replace' || root !== target);
  if (new Set([...staying, ...kept.filter((node) => node.kind === 'element')]).size > 1) {
    throw invalidEdit('A document can have only one root element.', 'Insert into its root().');
  }
  return kept;
}

export function remove(node: TreeNode): void {
  if (node.kind === 'attribute') {
    if (node.parent) update(node.parent, node);
    return;
  }
  if (!isChild(node)) throw invalidEdit(`A node of type "${node.kind}" cannot be removed.`);
  if (node.kind === 'element') {
    carryDeclarations(node, node);
    forgetPrefixes();
  }
  detach(node);
}

/** Puts `wrapper` in the place of `node`, and `node` at the end of its content. */
export function wrap(node: TreeNode, wrapper: TreeNode): void {
  const element = asElement(wrapper, 'be a wrapper');
  if (!isChild(node)) throw invalidEdit(`A node of type "${node.kind}" cannot be wrapped.`);
  if (node.parent) insert(node, 'replace', [element]);
  insert(element, 'append', [node]);
}

/** Replaces all of an element's content, or the value of any other node. */
export function setText(node: TreeNode, given: string | number | boolean): void {
  const value = checkedValue(node.kind, String(given));
  if (node.kind === 'document' || node.kind === 'namespace' || node.kind === 'element') {
    const element = asElement(node, 'be given text');
    childrenOf(element).forEach(remove);
    if (value !== '') insertChild(element, new TextNode('text', value));
  } else node.value = value;
}

/** Joins each run of text nodes from `node` down, and drops the empty ones. */
export function normalize(node: TreeNode): void {
  const top = node.kind === 'document' ? elementsIn(node)[0] : node;
  if (top?.kind === 'element') walk(top, () => true, joinText);
}

export function joinText(element: ElementNode): void {
  for (let node = element.firstChild, next; node; node = next) {
    next = node.next;
    if (node.kind !== 'text') continue;
    if (node.previous?.kind === 'text') node.previous.value += node.value;
    else if (node.value !== '') continue;
    detach(node);
  }
}
