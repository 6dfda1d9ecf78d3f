import {
  AttributeNode,
  ElementNode,
  insertChild,
  InstructionNode,
  setAttributes,
  TextNode,
  walk,
  type ChildNode,
} from '@xmltab/core/xml';
import { carryDeclarations, unbound, type Named } from './binding.js';

/** A deep copy that is in no document, with the declarations that it needs. */
export function copyOf(top: ChildNode): ChildNode {
  let result: ChildNode | undefined;
  const open: ElementNode[] = [];
  const enter = (node: ChildNode): undefined => {
    const copy = shallowCopy(node);
    if (result) insertChild(open.at(-1)!, copy);
    result ??= copy;
    if (copy.kind === 'element') open.push(copy);
  };
  walk(top, enter, () => open.pop());
  if (top.kind === 'element') carryDeclarations(top, result as ElementNode);
  return result!;
}

export function copyOfAttribute(attribute: AttributeNode): AttributeNode {
  const { local, value, uri, prefix } = attribute;
  return boundLike(attribute, new AttributeNode(local, value, uri, prefix));
}

function shallowCopy(node: ChildNode): ChildNode {
  if (node.kind === 'instruction') return new InstructionNode(node.local, node.value);
  if (node.kind !== 'element') return new TextNode(node.kind, node.value);
  const copy = new ElementNode(node.local, node.uri, node.prefix, node.declarations);
  if (node.attributes.length > 0) setAttributes(copy, node.attributes.map(copyOfAttribute));
  return boundLike(node, copy);
}

function boundLike<T extends Named>(original: T, copy: T): T {
  if (unbound.has(original)) unbound.add(copy);
  return copy;
}
