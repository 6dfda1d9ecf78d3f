import { XmltabError } from '@xmltab/core';
import { phrase, quoted, set } from '@xmltab/core/internal';
import {
  DEFAULT_LIMITS,
  DocumentNode,
  insertChild,
  TextNode,
  type ChildNode,
  type ElementNode,
} from '@xmltab/core/xml';
import { createCdata, createComment, createInstruction, createText } from '../create.js';
import { insert } from '../edit/content.js';
import { newElement } from '../edit/new-element.js';
import { treeOf } from '../nodes/handles.js';
import { XmlDocument } from '../nodes/xml-document.js';
import { htmlElement } from '../read/html-element.js';
import { checkDepth } from '../read/limits.js';
import type { OrderedDocument, OrderedElement, OrderedNode } from '../to-object/to-ordered.js';

type Fields = Partial<Record<string, unknown>>;

/** Whether `value` calls itself a document in the ordered form. */
export function isOrderedDocument(value: unknown): value is OrderedDocument {
  return isObject(value) && value.type === 'document' && Array.isArray(value.children);
}

/** The document that `toJSON()` described. An element becomes the root of a new one. */
export function documentFromOrdered(
  value: unknown,
  maxDepth = DEFAULT_LIMITS.maxDepth,
): XmlDocument {
  const given = isOrderedDocument(value) ? value : ({ children: [value] } as OrderedDocument);
  const { url, isHtml, version, standalone, doctype } = given;
  if (version !== undefined && !/^1\.\d+$/.test(version)) throw malformed('a version', version);
  if (doctype !== undefined && !isObject(doctype)) throw malformed('a DOCTYPE', doctype);
  const top = new DocumentNode();
  const document = new XmlDocument(top, { url, isHtml, version, standalone }).setDoctype(doctype);
  const pending: [ElementNode, OrderedNode[], depth: number][] = [];
  const make = (item: unknown, depth: number): ChildNode => {
    const node = nodeFrom(item, document.isHtml);
    if (node.kind === 'element') {
      checkDepth(depth, maxDepth);
      pending.push([node, (item as OrderedElement).children ?? [], depth + 1]);
    }
    return node;
  };
  const children = given.children.map((item) => make(item, 1));
  for (let next; (next = pending.pop());) {
    const [parent, items, depth] = next;
    for (const item of items) if (item !== '') insertChild(parent, make(item, depth));
  }
  insert(top, 'append', children);
  return document;
}

function nodeFrom(item: unknown, isHtml: boolean): ChildNode {
  if (typeof item === 'string') return treeOf(createText(item)) as ChildNode;
  const {
    type,
    name,
    text = '',
    attributes = {},
    children = [],
  } = isObject(item) ? item : ({} as Fields);
  if (type === 'element' && typeof name === 'string' && Array.isArray(children)) {
    if (!isObject(attributes) || !Object.values(attributes).every(isScalar)) {
      throw malformed('a set of attributes', attributes);
    }
    const own = attributes as Record<string, string>;
    return isHtml ? htmlElement(name, Object.entries(own)) : newElement(name, own);
  }
  if (typeof text === 'string') {
    if (type === 'cdata') return treeOf(createCdata(text)) as ChildNode;
    if (type === 'comment')
      return isHtml ? new TextNode(type, text) : (treeOf(createComment(text)) as ChildNode);
    if (type === 'instruction' && typeof name === 'string') {
      return treeOf(createInstruction(name, text)) as ChildNode;
    }
  }
  throw malformed('a node', item);
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null;
}

function malformed(what: string, value: unknown): XmltabError {
  const shown = quoted(JSON.stringify(value) ?? String(value));
  return new XmltabError('MALFORMED_JSON', `${shown} is not ${what} in the ordered form.`, {
    hint: phrase`Use ${set({ ordered: false })} to read it as the compact form.`,
  });
}
