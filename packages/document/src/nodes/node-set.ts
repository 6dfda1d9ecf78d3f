import { inDocumentOrder, toBoolean, toNumber, toText, type ParsedXml } from '@xmltab/core/xml';
import type { Attributes, AttributeValue } from '../edit/attributes.js';
import { invalidEdit } from '../edit/checks.js';
import { insertAtEach, remove, type Content, type Place } from '../edit/content.js';
import type { StripOptions } from '../edit/names.js';
import {
  compactFromTree,
  type CompactValue,
  type ToObjectOptions,
} from '../to-object/to-compact.js';
import { contentsOf, elementsIn } from '../tree/family.js';
import { pathsOf } from '../tree/path.js';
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
import type { WriteOptions } from '../write/serialize.js';
import type { handleOf, NodeType, XmlNode } from './xml-node.js';

/** One value for all the nodes, an array with one for each, or a function that gives each its own. */
export type PerNode<T> = T | readonly T[] | ((node: XmlNode, index: number) => T);

/**
 * A fixed list of nodes. Its methods are those of `XmlNode`: one that reads gives an array with an
 * entry for each node, one that navigates gives a set in document order, and an edit applies to all.
 */
export class NodeSet implements ParsedXml, Iterable<XmlNode> {
  readonly #nodes: readonly TreeNode[];
  readonly #handleOf: typeof handleOf;

  /** @internal Sets come from finding and navigating. */
  constructor(nodes: readonly TreeNode[], toHandle: typeof handleOf) {
    this.#handleOf = toHandle;
    this.#nodes = nodes;
  }

  '~nodes'(): readonly unknown[] {
    return this.#nodes;
  }

  get length(): number {
    return this.#nodes.length;
  }

  *[Symbol.iterator](): Iterator<XmlNode> {
    for (const node of this.#nodes) yield this.#handleOf(node);
  }

  /** A node by its index, from 0 or back from -1. */
  at(index: number): XmlNode | undefined {
    return this.#handleOf(this.#nodes.at(index));
  }

  slice(start?: number, end?: number): NodeSet {
    return this.#setOf(this.#nodes.slice(start, end));
  }

  filter(keep: (node: XmlNode, index: number) => unknown): NodeSet {
    return this.#setOf(this.#nodes.filter((node, index) => keep(this.#handleOf(node), index)));
  }

  map<T>(convert: (node: XmlNode, index: number) => T): T[] {
    return this.#nodes.map((node, index) => convert(this.#handleOf(node), index));
  }

  forEach(visit: (node: XmlNode, index: number) => unknown): this {
    this.map(visit);
    return this;
  }

  type(): NodeType[] {
    return this.#nodes.map((node) => node.kind);
  }

  name(options?: NameOptions): string[] {
    return this.#nodes.map((node) => spelledName(node, options));
  }

  localName(): string[] {
    return this.map((node) => node.localName());
  }

  namespace(): (string | undefined)[] {
    return this.map((node) => node.namespace());
  }

  text(options?: TextOptions): string[] {
    return this.#nodes.map((node) => textOf(node, options));
  }

  number(): (number | undefined)[] {
    return this.#nodes.map(numberOf);
  }

  integer(): (number | undefined)[] {
    return this.#nodes.map(integerOf);
  }

  attr(name: string, options?: NameOptions): (string | undefined)[] {
    return this.#nodes.map((node) => attrOf(node, name, options));
  }

  hasAttr(name: string, options?: NameOptions): boolean[] {
    return this.attr(name, options).map((value) => value !== undefined);
  }

  attrs(options?: NameOptions): Record<string, string>[] {
    return this.#nodes.map((node) => attrsOf(node, options));
  }

  path(): string[] {
    return pathsOf(this.#nodes);
  }

  parent(): NodeSet {
    return this.findAll('parent::*');
  }

  ancestors(): NodeSet {
    return this.#fromAll('ancestor::*');
  }

  siblings(): NodeSet {
    return this.#fromAll('preceding-sibling::* | $nodes/following-sibling::*');
  }

  children(): NodeSet {
    return this.#gather(elementsIn);
  }

  contents(): NodeSet {
    return this.#gather(contentsOf);
  }

  /** The matches from all the nodes, each once. For a set from each node, use `map`. */
  findAll(xpath: string, options?: QueryOptions): NodeSet {
    return this.#gather(nodeQuery(xpath, options));
  }

  /** The first match from each node, or `undefined` where there is none. */
  find(xpath: string, options?: QueryOptions): (XmlNode | undefined)[] {
    return this.#nodes.map(nodeQuery(xpath, options)).map(([first]) => this.#handleOf(first));
  }

  findString(xpath: string, options?: QueryOptions): string[] {
    return this.#nodes.map(query(xpath, options)).map(toText);
  }

  findNumber(xpath: string, options?: QueryOptions): number[] {
    return this.#nodes.map(query(xpath, options)).map(toNumber);
  }

  findBoolean(xpath: string, options?: QueryOptions): boolean[] {
    return this.#nodes.map(query(xpath, options)).map(toBoolean);
  }

  setName(name: PerNode<string>, options?: NameOptions): this {
    return this.#assign(name, (node, value) => node.setName(value, options));
  }

  setText(text: PerNode<string | number | boolean>): this {
    return this.#assign(text, (node, value) => node.setText(value));
  }

  setAttr(name: string, value: PerNode<AttributeValue>, options?: NameOptions): this {
    return this.#assign(value, (node, own) => node.setAttr(name, own, options));
  }

  setAttrs(attributes: PerNode<Attributes>, options?: NameOptions): this {
    return this.#assign(attributes, (node, own) => node.setAttrs(own, options));
  }

  removeAttr(name: string, options?: NameOptions): this {
    return this.forEach((node) => node.removeAttr(name, options));
  }

  setNamespace(uri: string, prefix?: string): this {
    return this.forEach((node) => node.setNamespace(uri, prefix));
  }

  stripNamespaces(options?: StripOptions): this {
    return this.forEach((node) => node.stripNamespaces(options));
  }

  /** The last node gets the content itself, and the others get copies. So too for those below. */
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

  /** Puts a copy of `wrapper` around each node. */
  wrap(wrapper: XmlNode | string): this {
    return this.forEach((node) =>
      node.wrap(typeof wrapper === 'string' ? wrapper : wrapper.clone()),
    );
  }

  remove(): this {
    this.#nodes.forEach(remove);
    return this;
  }

  toXml(options?: WriteOptions): string[] {
    return this.map((node) => node.toXml(options));
  }

  toHtml(options?: WriteOptions): string[] {
    return this.map((node) => node.toHtml(options));
  }

  /** The compact form of each node. All have the same arrays and types. */
  toObject(options?: ToObjectOptions): Record<string, CompactValue>[] {
    return compactFromTree(this.#nodes, options);
  }

  toJSON(): ReturnType<XmlNode['toJSON']>[] {
    return this.map((node) => node.toJSON());
  }

  /** The nodes, a line each. */
  toString(): string {
    return this.map(String).join('\n');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): XmlNode[] {
    return [...this];
  }

  #gather(from: (node: TreeNode) => readonly TreeNode[]): NodeSet {
    return this.#setOf(inDocumentOrder(this.#nodes.flatMap((node) => from(node))));
  }

  /** One evaluation for the whole set walks what the nodes share only once. */
  #fromAll(path: string): NodeSet {
    const options = { variables: { nodes: this } };
    return this.at(0)?.findAll(`$nodes/${path}`, options) ?? this;
  }

  #setOf(nodes: readonly TreeNode[]): NodeSet {
    return new NodeSet(nodes, this.#handleOf);
  }

  #assign<T>(given: PerNode<T>, set: (node: XmlNode, value: T) => unknown): this {
    let values: readonly T[];
    if (typeof given === 'function') values = this.map(given as (node: XmlNode) => T);
    else values = Array.isArray(given) ? given : this.#nodes.map(() => given as T);
    if (values.length !== this.length) {
      throw invalidEdit(`The set has ${this.length} nodes, but got ${values.length} values.`);
    }
    return this.forEach((node, index) => set(node, values[index]!));
  }

  #insert(place: Place, content: Content): this {
    insertAtEach(this.#nodes, place, content);
    return this;
  }
}
