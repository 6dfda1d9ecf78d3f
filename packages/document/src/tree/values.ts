import {
  declarationToAttribute,
  nameOf,
  stringValue,
  XML_NAMESPACE,
  type AttributeNode,
  type ElementNode,
} from '@xmltab/core/xml';
import type { Namespaces } from './prefixes.js';
import type { TreeNode } from './tree-node.js';

export interface NameOptions {
  /** Spells names with these prefixes, whatever prefixes the document uses. */
  readonly ns?: Namespaces;
}

export interface TextOptions {
  /** Drops blank space from both ends. */
  readonly trim?: boolean;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** `text` without XML's four blanks at its ends. Unlike `trim()`, it keeps no-break spaces. */
export function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

export function textOf(node: TreeNode, { trim }: TextOptions = {}): string {
  return trim ? trimmed(stringValue(node)) : stringValue(node);
}

export function numberOf(node: TreeNode): number | undefined {
  const text = trimmed(stringValue(node));
  if (/^[+-]?INF$/.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return DECIMAL.test(text) ? Number(text) : undefined;
}

export function integerOf(node: TreeNode): number | undefined {
  const value = numberOf(node);
  return Number.isSafeInteger(value) ? value : undefined;
}

export function spelledName(node: TreeNode, { ns }: NameOptions = {}): string {
  if (!ns || !('uri' in node) || node.uri === '') return nameOf(node);
  const prefix = Object.keys(ns).find((candidate) => ns[candidate] === node.uri);
  return prefix === undefined ? nameOf(node) : `${prefix}:${node.local}`;
}

/** The namespace that the caller's own prefixes give to the prefix of `name`, if they do. */
export function givenNamespace(name: string, { ns }: NameOptions = {}): string | undefined {
  const prefix = name.slice(0, Math.max(0, name.indexOf(':')));
  if (prefix === 'xml') return XML_NAMESPACE;
  return prefix !== '' && ns && Object.hasOwn(ns, prefix) ? ns[prefix] : undefined;
}

export function attributeNamed(
  { attributes }: ElementNode,
  name: string,
  options?: NameOptions,
): AttributeNode | undefined {
  const uri = givenNamespace(name, options);
  if (uri === undefined) return attributes.find((attribute) => nameOf(attribute) === name);
  const local = name.slice(name.indexOf(':') + 1);
  return attributes.find((attribute) => attribute.local === local && attribute.uri === uri);
}

export function attrOf(node: TreeNode, name: string, options?: NameOptions): string | undefined {
  if (node.kind !== 'element') return undefined;
  return (
    attributeNamed(node, name, options)?.value ??
    node.declarations.map(declarationToAttribute).find(([written]) => written === name)?.[1]
  );
}

export function attrsOf(node: TreeNode, options?: NameOptions): Record<string, string> {
  if (node.kind !== 'element') return {};
  return Object.fromEntries([
    ...node.declarations.map(declarationToAttribute),
    ...node.attributes.map(
      (attribute) => [spelledName(attribute, options), attribute.value] as const,
    ),
  ]);
}
