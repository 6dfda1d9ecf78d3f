import type { Notice } from '@xmltab/core';
import {
  childrenOf,
  DocumentNode,
  insertChild,
  nameOf,
  type AttributeNode,
  type Doctype,
} from '@xmltab/core/xml';
import { copyOf } from '../edit/copy.js';
import { checkedDoctype, htmlDoctype, type DoctypeOptions } from '../edit/doctype.js';
import { orderedFromTree, type OrderedDocument } from '../to-object/to-ordered.js';
import { treeOf } from './handles.js';
import { XmlNode } from './xml-node.js';

export interface DocumentDetails {
  /** Where it came from: the base of its relative links, and its name in errors. */
  readonly url?: string;
  readonly isHtml?: boolean;
  readonly version?: string;
  readonly standalone?: boolean;
  readonly encoding?: string;
  readonly doctype?: Doctype;
  readonly notices?: readonly Notice[];
}

/** A whole document. As a node, it is the parent of the root element and the context of `/`. */
export class XmlDocument extends XmlNode {
  #details: DocumentDetails;

  /** @internal Documents come from reading and from `createDocument`. */
  constructor(node: DocumentNode, details: DocumentDetails) {
    super(node);
    this.#details = details;
    node.isId = (attribute) => this.#isId(attribute);
  }

  /** @internal A reader learns these only after its handlers have had the document's nodes. */
  static complete(document: XmlDocument, details: DocumentDetails): XmlDocument {
    document.#details = { ...document.#details, ...details };
    return document;
  }

  /** The path or address that it was read from, or the `url` option. */
  get url(): string | undefined {
    return this.#details.url;
  }

  get isHtml(): boolean {
    return this.#details.isHtml ?? false;
  }

  get version(): string {
    return this.#details.version ?? '1.0';
  }

  get standalone(): boolean | undefined {
    return this.#details.standalone;
  }

  /** The encoding that it was read from. */
  get encoding(): string {
    return this.#details.encoding ?? 'utf-8';
  }

  /** The DOCTYPE, with its element, attribute, entity and notation declarations. */
  get doctype(): Doctype | undefined {
    return this.#details.doctype;
  }

  /** What reading mended, skipped or guessed. */
  get notices(): readonly Notice[] {
    return this.#details.notices ?? [];
  }

  /** Replaces the DOCTYPE, or with `undefined` drops it. */
  setDoctype(doctype: DoctypeOptions | undefined): this {
    const make = this.isHtml ? htmlDoctype : checkedDoctype;
    this.#details = { ...this.#details, doctype: doctype && make(doctype) };
    return this;
  }

  override clone(): XmlDocument {
    const copy = new DocumentNode();
    for (const child of childrenOf(treeOf(this) as DocumentNode)) insertChild(copy, copyOf(child));
    return new XmlDocument(copy, this.#details);
  }

  override toJSON(): OrderedDocument {
    const { url, isHtml, version, standalone, doctype } = this;
    const { name = '', publicId, systemId, internalSubset } = doctype ?? {};
    return {
      type: 'document',
      ...defined({ url, isHtml: isHtml || undefined, version, standalone }),
      ...(doctype && { doctype: { name, ...defined({ publicId, systemId, internalSubset }) } }),
      children: childrenOf(treeOf(this) as DocumentNode).map((child) =>
        orderedFromTree(child, isHtml),
      ),
    };
  }

  #isId(attribute: AttributeNode): boolean {
    if (this.isHtml) return attribute.local === 'id';
    const declared = this.doctype?.attributes.get(nameOf(attribute.parent!));
    return declared?.get(nameOf(attribute))?.type === 'ID';
  }
}

function defined<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}
