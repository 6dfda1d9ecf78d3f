import { XmltabError } from '@xmltab/core';
import {
  isChild,
  nameOf,
  rootOf,
  toBoolean,
  toNumber,
  toText,
  type ParsedXml,
} from '@xmltab/core/xml';
import {
  replaceAttributes,
  setAttribute,
  type Attributes,
  type AttributeValue,
} from '../edit/attributes.js';
import { dropRedundantDeclarations } from '../edit/binding.js';
import { invalidEdit } from '../edit/checks.js';
import {
  insert,
  nodesFromContent,
  normalize,
  remove,
  setText,
  wrap,
  type Content,
  type Place,
} from '../edit/content.js';
import { copyOf, copyOfAttribute } from '../edit/copy.js';
import { rename, setNamespace, stripNamespaces, type StripOptions } from '../edit/names.js';
import { newElement } from '../edit/new-element.js';
import {
  compactFromTree,
  type CompactValue,
  type ToObjectOptions,
} from '../to-object/to-compact.js';
import {
  orderedFromTree,
  type OrderedDocument,
  type OrderedNode,
} from '../to-object/to-ordered.js';
import { areEqual } from '../tree/equality.js';
import { ancestorsOf, contentsOf, elementsIn, neighbourOf, siblingsOf } from '../tree/family.js';
import { pathsOf } from '../tree/path.js';
import { namespacesAround } from '../tree/prefixes.js';
import { nodeQuery, query, type QueryOptions } from '../tree/query.js';
import type { TreeNode } from '../tree/tree-node.js';
import {
  attrOf,
  attrsOf,
  integerOf,
  numberOf,
  spelledName,
  textOf,
  type NameOptions,
  type TextOptions,
} from '../tree/values.js';
import { absoluteUrl } from '../url.js';
import {
  checkedEncoder,
  serialize,
  type Prolog,
  type Syntax,
  type WriteOptions,
} from '../write/serialize.js';
import { handles, treeOf } from './handles.js';
import { NodeSet } from './node-set.js';
import type { XmlDocument } from './xml-document.js';

export type NodeType = TreeNode['kind'];

export function handleOf(node: TreeNode): XmlNode;
export function handleOf(node: TreeNode | undefined): XmlNode | undefined;
export function handleOf(node: TreeNode | undefined): XmlNode | undefined {
  return node && (handles.get(node) ?? new XmlNode(node));
}

/** A node of any type. Methods that edit return the node, so that calls can be chained. */
export class XmlNode implements ParsedXml {
  readonly #node: TreeNode;

  /** @internal Nodes come from reading, finding and the `create` functions. */
  constructor(node: TreeNode) {
    this.#node = node;
    handles.set(node, this);
  }

  '~nodes'(): readonly unknown[] {
    return [this.#node];
  }

  type(): NodeType {
    return this.#node.kind;
  }

  /** The name with its prefix, or an instruction's target; `''` for nodes that have none. */
  name(options?: NameOptions): string {
    return spelledName(this.#node, options);
  }

  localName(): string {
    return 'local' in this.#node ? this.#node.local : '';
  }

  prefix(): string | undefined {
    return ('prefix' in this.#node && this.#node.prefix) || undefined;
  }

  /** The namespace URI. */
  namespace(): string | undefined {
    return ('uri' in this.#node && this.#node.uri) || undefined;
  }

  /** Every namespace in the document, by the prefix that queries use: `d1`, `d2`… for defaults. */
  namespaces(): Record<string, string> {
    return namespacesAround(this.#node);
  }

  /** All the text beneath an element or document, or the value of any other node. */
  text(options?: TextOptions): string {
    return textOf(this.#node, options);
  }

  /** The text as a number, or `undefined` if it is none. */
  number(): number | undefined {
    return numberOf(this.#node);
  }

  /** The text as a whole number, or `undefined` if it is none or too large to be exact. */
  integer(): number | undefined {
    return integerOf(this.#node);
  }

  attr(name: string, options?: NameOptions): string | undefined {
    return attrOf(this.#node, name, options);
  }

  hasAttr(name: string, options?: NameOptions): boolean {
    return this.attr(name, options) !== undefined;
  }

  /** The element's namespace declarations and attributes, by name. */
  attrs(options?: NameOptions): Record<string, string> {
    return attrsOf(this.#node, options);
  }

  /** An XPath that selects this node alone. */
  path(): string {
    return pathsOf([this.#node])[0]!;
  }

  /** What relative links here resolve against: the document's URL, `xml:base` and `<base>`. */
  baseUrl(): string | undefined {
    return baseUrlOf(this.#node, this.document());
  }

  document(): XmlDocument | undefined {
    const root = rootOf(this.#node);
    return root.kind === 'document' ? (handles.get(root) as XmlDocument) : undefined;
  }

  /** The outermost element. */
  root(): XmlNode {
    const top = rootOf(this.#node);
    const root = top.kind === 'document' ? elementsIn(top)[0] : top;
    if (root) return handleOf(root);
    throw new XmltabError('EMPTY_INPUT', 'The document has no root element.');
  }

  /** The element around this node; `undefined` for the root. */
  parent(): XmlNode | undefined {
    const { parent } = this.#node;
    return parent?.kind === 'element' ? handleOf(parent) : undefined;
  }

  /** The elements around this node, nearest first. */
  ancestors(): NodeSet {
    return setOf(ancestorsOf(this.#node));
  }

  /** The child elements. */
  children(): NodeSet {
    return setOf(elementsIn(this.#node));
  }

  /** A child element by its index (from 0, or back from -1), or the first with a name. */
  child(which: number | string = 0, options?: NameOptions): XmlNode | undefined {
    const children = elementsIn(this.#node);
    if (typeof which === 'number') return handleOf(children.at(which));
    return handleOf(children.find((child) => spelledName(child, options) === which));
  }

  /** The children of every type. */
  contents(): NodeSet {
    return setOf(contentsOf(this.#node));
  }

  /** The other elements in the same parent. */
  siblings(): NodeSet {
    return setOf(siblingsOf(this.#node));
  }

  /** The next sibling element. */
  next(): XmlNode | undefined {
    return handleOf(neighbourOf(this.#node, 'next'));
  }

  /** The previous sibling element. */
  previous(): XmlNode | undefined {
    return handleOf(neighbourOf(this.#node, 'previous'));
  }

  /** The first node that an XPath 1.0 expression selects. */
  find(xpath: string, options?: QueryOptions): XmlNode | undefined {
    return handleOf(nodeQuery(xpath, options)(this.#node)[0]);
  }

  /** Every node that an XPath 1.0 expression selects, in document order. */
  findAll(xpath: string, options?: QueryOptions): NodeSet {
    return setOf(nodeQuery(xpath, options)(this.#node));
  }

  /** An expression's value, converted as XPath's `string()` does. */
  findString(xpath: string, options?: QueryOptions): string {
    return toText(query(xpath, options)(this.#node));
  }

  /** An expression's value, converted as XPath's `number()` does. */
  findNumber(xpath: string, options?: QueryOptions): number {
    return toNumber(query(xpath, options)(this.#node));
  }

  /** An expression's value, converted as XPath's `boolean()` does. */
  findBoolean(xpath: string, options?: QueryOptions): boolean {
    return toBoolean(query(xpath, options)(this.#node));
  }

  /** An expression's value, of whatever type it has. */
  evaluate(xpath: string, options?: QueryOptions): NodeSet | string | number | boolean {
    const value = query(xpath, options)(this.#node);
    return typeof value === 'object' ? setOf(value) : value;
  }

  /** Renames the node. With no prefix in `name`, it keeps its prefix and namespace. */
  setName(name: string, options?: NameOptions): this {
    rename(this.#node, name, options);
    return this;
  }

  /** Moves this element or attribute alone into a namespace, or with `''` into none. */
  setNamespace(uri: string, prefix?: string): this {
    setNamespace(this.#node, uri, prefix);
    return this;
  }

  /** Takes this node and all beneath it out of their namespaces. */
  stripNamespaces(options?: StripOptions): this {
    stripNamespaces(this.#node, options);
    return this;
  }

  /** Drops the declarations, here and beneath, that repeat one already in scope. */
  removeRedundantNamespaces(): this {
    const top = this.#node.kind === 'document' ? elementsIn(this.#node)[0] : this.#node;
    if (top?.kind === 'element') dropRedundantDeclarations(top);
    return this;
  }

  /** Replaces all of an element's content, or the value of any other node. */
  setText(text: string | number | boolean): this {
    setText(this.#node, text);
    return this;
  }

  /** Setting `xmlns` or `xmlns:p` moves the names here and beneath that use that prefix. */
  setAttr(name: string, value: AttributeValue, options?: NameOptions): this {
    setAttribute(this.#node, name, value, options);
    return this;
  }

  /** Replaces all the attributes. Namespace declarations that are not named stay. */
  setAttrs(attributes: Attributes, options?: NameOptions): this {
    replaceAttributes(this.#node, attributes, options);
    return this;
  }

  removeAttr(name: string, options?: NameOptions): this {
    return this.setAttr(name, undefined, options);
  }

  append(...content: Content[]): this {
    return this.#insert('append', content);
  }

  prepend(...content: Content[]): this {
    return this.#insert('prepend', content);
  }

  before(...content: Content[]): this {
    return this.#insert('before', content);
  }

  after(...content: Content[]): this {
    return this.#insert('after', content);
  }

  replaceWith(...content: Content[]): this {
    return this.#insert('replace', content);
  }

  /** Appends a new element, and returns that element. */
  addElement(name: string, attributes: Attributes = {}, ...content: Content[]): XmlNode {
    const element = handleOf(newElement(name, attributes)).append(content);
    this.append(element);
    return element;
  }

  /** Puts an element, or a new one of that name, around this node. */
  wrap(wrapper: XmlNode | string): this {
    wrap(this.#node, typeof wrapper === 'string' ? newElement(wrapper, {}) : treeOf(wrapper));
    return this;
  }

  /** Takes the node out of its parent. It stays usable, and can be inserted again. */
  remove(): this {
    remove(this.#node);
    return this;
  }

  /** Joins the neighbouring text nodes that edits have left, here and beneath. */
  normalize(): this {
    normalize(this.#node);
    return this;
  }

  /** A deep copy that is in no document. */
  clone(): XmlNode {
    const node = this.#node;
    if (node.kind === 'attribute') return handleOf(copyOfAttribute(node));
    if (isChild(node)) return handleOf(copyOf(node));
    throw invalidEdit(`The namespace node "${nameOf(node)}" cannot be copied.`);
  }

  /** Whether both have the same names, namespaces, attributes and content, however spelled. */
  equals(other: XmlNode): boolean {
    return areEqual(this.#node, treeOf(other));
  }

  toXml(options: WriteOptions = {}): string {
    return serialize(this.#node, 'xml', options, this.#prolog());
  }

  toHtml(options: WriteOptions = {}): string {
    return serialize(this.#node, 'html', options, this.#prolog());
  }

  /** The node as it was read: as HTML in an HTML document, else as XML. */
  toString(): string {
    return this.document()?.isHtml ? this.toHtml() : this.toXml();
  }

  /** `toXml`, or with `html` `toHtml`, as bytes in `outEncoding`. */
  toBytes(options: WriteOptions & { readonly html?: boolean } = {}): Uint8Array {
    const encoder = checkedEncoder(options);
    const syntax: Syntax = options.html ? 'html' : 'xml';
    return encoder.encode(serialize(this.#node, syntax, options, this.#prolog(), encoder));
  }

  /** The compact form: names are keys, repeats are arrays, and values are typed. */
  toObject(options?: ToObjectOptions): Record<string, CompactValue> {
    return compactFromTree([this.#node], options)[0]!;
  }

  /** The ordered form, which keeps everything and which `fromJson` reads back. */
  toJSON(): OrderedNode | OrderedDocument {
    return orderedFromTree(this.#node, this.document()?.isHtml ?? false);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const text = this.toString().trimEnd();
    return text.length > 200 ? `${text.slice(0, 200)}…` : text;
  }

  #prolog(): Prolog | undefined {
    return this.#node.kind === 'document' ? this.document() : undefined;
  }

  #insert(place: Place, content: Content): this {
    insert(this.#node, place, nodesFromContent(content));
    return this;
  }
}

function baseUrlOf(node: TreeNode, document: XmlDocument | undefined): string | undefined {
  const bases: (string | undefined)[] = [];
  for (let up: TreeNode | undefined = node; up; up = up.parent) bases.push(attrOf(up, 'xml:base'));
  if (document?.isHtml) bases.push(document.find('/html/head/base/@href')?.text());
  return bases.reduceRight(
    (base, own) => (own === undefined ? base : absoluteUrl(own, base ?? '')),
    document?.url,
  );
}

function setOf(nodes: readonly TreeNode[]): NodeSet {
  return new NodeSet(nodes, handleOf);
}
