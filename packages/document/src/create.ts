import { DocumentNode, InstructionNode, TextNode } from '@xmltab/core/xml';
import type { Attributes } from './edit/attributes.js';
import { checkedTarget, checkedValue } from './edit/checks.js';
import type { Content } from './edit/content.js';
import { checkedDoctype, type DoctypeOptions } from './edit/doctype.js';
import { newElement } from './edit/new-element.js';
import { XmlDocument, type DocumentDetails } from './nodes/xml-document.js';
import { handleOf, type XmlNode } from './nodes/xml-node.js';

/**
 * An element that is in no document yet. Unless `attributes` declares its namespace, it takes the
 * one that its name has at the place where it is inserted.
 */
export function createElement(
  name: string,
  attributes: Attributes = {},
  ...content: Content[]
): XmlNode {
  return handleOf(newElement(name, attributes)).append(content);
}

export function createText(text: string): XmlNode {
  return handleOf(new TextNode('text', checkedValue('text', text)));
}

export function createCdata(text: string): XmlNode {
  return handleOf(new TextNode('cdata', checkedValue('cdata', text)));
}

export function createComment(text: string): XmlNode {
  return handleOf(new TextNode('comment', checkedValue('comment', text)));
}

export function createInstruction(target: string, data = ''): XmlNode {
  return handleOf(new InstructionNode(checkedTarget(target), checkedValue('instruction', data)));
}

export interface CreateOptions extends Pick<DocumentDetails, 'url' | 'standalone'> {
  readonly doctype?: DoctypeOptions;
}

/** A document that holds `content`: a root element and any comments and instructions, or nothing. */
export function createDocument(content?: Content, options: CreateOptions = {}): XmlDocument {
  const { url, standalone } = options;
  const doctype = options.doctype && checkedDoctype(options.doctype);
  return new XmlDocument(new DocumentNode(), { url, standalone, doctype }).append(content);
}
