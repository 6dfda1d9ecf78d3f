import { StartTagPrinter } from '@xmltab/core/internal';
import { isChild, nameOf, walk, type ChildNode } from '@xmltab/core/xml';
import type { DoctypeOptions } from '../edit/doctype.js';
import type { TreeNode } from '../tree/tree-node.js';
import { attrsOf } from '../tree/values.js';

/** A node as plain data. A string is text. */
export type OrderedNode =
  | string
  | OrderedElement
  | { type: 'cdata' | 'comment'; text: string }
  | { type: 'instruction' | 'attribute' | 'namespace'; name: string; text: string };

export interface OrderedElement {
  type: 'element';
  name: string;
  /** With the namespace declarations. */
  attributes?: Record<string, string>;
  children?: OrderedNode[];
}

export interface OrderedDocument {
  type: 'document';
  url?: string;
  isHtml?: boolean;
  version?: string;
  standalone?: boolean;
  doctype?: DoctypeOptions;
  children: OrderedNode[];
}

/** Any node but a document, which knows more than its tree and so converts itself. */
export function orderedFromTree(top: TreeNode, isHtml: boolean): OrderedNode {
  if (!isChild(top)) {
    const { kind, value } = top as Exclude<typeof top, { kind: 'document' }>;
    return { type: kind, name: nameOf(top), text: value };
  }
  // HTML's names are kept as they are, where XML would have to respell them.
  const tags = isHtml ? undefined : new StartTagPrinter();
  const open: { children?: OrderedNode[] }[] = [{}];
  const enter = (node: ChildNode): undefined => {
    const siblings = (open.at(-1)!.children ??= []);
    if (node.kind !== 'element') {
      const { kind: type, value: text } = node;
      if (node.kind === 'instruction') siblings.push({ type: node.kind, name: node.local, text });
      else siblings.push(type === 'text' ? text : { type: type as 'cdata' | 'comment', text });
      return;
    }
    const tag = tags?.open(node);
    const attributes = tag ? Object.fromEntries(tag.attributes) : attrsOf(node);
    const element: OrderedElement = { type: 'element', name: tag?.name ?? nameOf(node) };
    if (Object.keys(attributes).length > 0) element.attributes = attributes;
    siblings.push(element);
    open.push(element);
  };
  walk(top, enter, () => {
    tags?.close();
    open.pop();
  });
  return open[0]!.children![0]!;
}
