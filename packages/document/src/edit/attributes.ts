import { AttributeNode, isLocalName, setAttributes, type ElementNode } from '@xmltab/core/xml';
import type { TreeNode } from '../tree/tree-node.js';
import { attributeNamed, givenNamespace, type NameOptions } from '../tree/values.js';
import { bind, checkDeclaration, namespaceAt, reconcile } from './binding.js';
import { asElement, checkedValue, splitName } from './checks.js';
import { redeclare } from './names.js';

/** Numbers and booleans are written as text. `null` and `undefined` mean no attribute. */
export type AttributeValue = string | number | boolean | null | undefined;

/** Attributes by name. `xmlns` and `xmlns:p` declare namespaces. */
export type Attributes = Readonly<Record<string, AttributeValue>>;

export function setAttribute(
  node: TreeNode,
  name: string,
  given: AttributeValue,
  options?: NameOptions,
): void {
  const element = asElement(node, 'have attributes');
  const value = given == null ? undefined : checkedValue('attribute', String(given));
  const existing = attributeNamed(element, name, options);
  const declared = declaredPrefix(name);
  if (existing) update(element, existing, value);
  else if (declared !== undefined) redeclare(element, declared, value);
  else if (value !== undefined) add(element, name, value, options);
}

/** Sets each of `attributes`, declarations first so that the others can use them. */
export function assignAttributes(node: TreeNode, all: Attributes, options?: NameOptions): void {
  const entries = Object.entries(all);
  for (const isDeclaration of [true, false]) {
    for (const [name, value] of entries) {
      if ((declaredPrefix(name) !== undefined) !== isDeclaration) continue;
      setAttribute(node, name, value, options);
    }
  }
}

/** Gives an element these attributes and no others. Its declarations stay. */
export function replaceAttributes(node: TreeNode, all: Attributes, options?: NameOptions): void {
  const element = asElement(node, 'have attributes');
  const before = element.attributes;
  setAttributes(element, []);
  try {
    assignAttributes(element, all, options);
  } catch (error) {
    setAttributes(element, before);
    reconcile(element);
    throw error;
  }
}

export function update(element: ElementNode, attribute: AttributeNode, value?: string): void {
  if (value !== undefined) attribute.value = value;
  else {
    const others = element.attributes.filter((other) => other !== attribute);
    setAttributes(element, others);
  }
}

/** The prefix that an attribute of this name declares, if it is a declaration. */
export function declaredPrefix(name: string): string | undefined {
  if (name === 'xmlns') return '';
  const prefix = name.slice('xmlns:'.length);
  return name.startsWith('xmlns:') && isLocalName(prefix) ? prefix : undefined;
}

function add(element: ElementNode, name: string, value: string, options?: NameOptions): void {
  const [prefix, local] = splitName(name);
  const uri = prefix === '' ? '' : (givenNamespace(name, options) ?? namespaceAt(element, prefix));
  if (uri !== undefined && prefix !== '') checkDeclaration(prefix, uri);
  // Another prefix may spell the same name.
  const twin = uri && element.attributes.find((one) => one.local === local && one.uri === uri);
  if (twin) return update(element, twin, value);
  const attribute = new AttributeNode(local, value);
  bind(attribute, prefix, uri);
  setAttributes(element, [...element.attributes, attribute]);
  if (uri) reconcile(element, false);
}
