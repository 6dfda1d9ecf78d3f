/*
 * The light tree: plain objects with links to their neighbours, and no behaviour. Read the links
 * freely, and change them only through `edit.ts`, which keeps `order` true.
 *
 * The classes share no base class, because its constructor would see every shape and turn slow.
 */
import type { NamespaceDeclaration } from '../namespaces.js';

export type XmlNode = DocumentNode | ChildNode | AttributeNode | NamespaceNode;
export type ParentNode = DocumentNode | ElementNode;
export type ChildNode = ElementNode | TextNode | InstructionNode;

/** The `order` of a node whose subtree has to be numbered before it is sorted. See `order.ts`. */
export const UNNUMBERED = -1;

const NONE: readonly never[] = [];

export class DocumentNode {
  readonly kind = 'document';
  readonly parent: undefined = undefined;
  order: number = UNNUMBERED;
  firstChild: ChildNode | undefined = undefined;
  lastChild: ChildNode | undefined = undefined;
  /** Which attributes `id()` finds elements by, besides `xml:id`. */
  isId: ((attribute: AttributeNode) => boolean) | undefined = undefined;
}

export class ElementNode {
  readonly kind = 'element';
  parent: ParentNode | undefined = undefined;
  order: number = UNNUMBERED;
  previous: ChildNode | undefined = undefined;
  next: ChildNode | undefined = undefined;
  firstChild: ChildNode | undefined = undefined;
  lastChild: ChildNode | undefined = undefined;
  /** Without the `xmlns` attributes, which are `declarations`. */
  attributes: readonly AttributeNode[] = NONE;

  constructor(
    public local: string,
    /** `''` for no namespace. */
    public uri: string = '',
    public prefix: string = '',
    public declarations: readonly NamespaceDeclaration[] = NONE,
  ) {}
}

export class AttributeNode {
  readonly kind = 'attribute';
  parent: ElementNode | undefined = undefined;
  order: number = UNNUMBERED;

  constructor(
    public local: string,
    public value: string,
    public uri: string = '',
    public prefix: string = '',
  ) {}
}

/** Text, a CDATA section or a comment. */
export class TextNode {
  parent: ParentNode | undefined = undefined;
  order: number = UNNUMBERED;
  previous: ChildNode | undefined = undefined;
  next: ChildNode | undefined = undefined;

  constructor(
    readonly kind: 'text' | 'cdata' | 'comment',
    public value: string,
  ) {}
}

/** A processing instruction. `local` is its target. */
export class InstructionNode {
  readonly kind = 'instruction';
  parent: ParentNode | undefined = undefined;
  order: number = UNNUMBERED;
  previous: ChildNode | undefined = undefined;
  next: ChildNode | undefined = undefined;

  constructor(
    public local: string,
    public value: string,
  ) {}
}

/** A namespace in scope, made only by XPath's namespace axis. `local` is its prefix. */
export class NamespaceNode {
  readonly kind = 'namespace';

  constructor(
    readonly parent: ElementNode,
    readonly local: string,
    readonly value: string,
    /** Between 0 and 1, which places it after its element and before the attributes. */
    private readonly offset: number,
  ) {}

  get order(): number {
    return this.parent.order + this.offset;
  }
}

/** A node's name as written, with its prefix; `''` for the kinds that have none. */
export function nameOf(node: XmlNode): string {
  if (node.kind === 'element' || node.kind === 'attribute') {
    return node.prefix === '' ? node.local : `${node.prefix}:${node.local}`;
  }
  return 'local' in node ? node.local : '';
}

export function isParent(node: XmlNode): node is ParentNode {
  return node.kind === 'element' || node.kind === 'document';
}

export function isChild(node: XmlNode): node is ChildNode {
  return node.kind !== 'attribute' && node.kind !== 'namespace' && node.kind !== 'document';
}

/** Text and CDATA sections, but not comments. */
export function isText(node: XmlNode): node is TextNode & { kind: 'text' | 'cdata' } {
  return node.kind === 'text' || node.kind === 'cdata';
}
