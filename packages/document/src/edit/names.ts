import {
  isLocalName,
  namespacesInScope,
  walk,
  XML_NAMESPACE,
  type ChildNode,
  type ElementNode,
} from '@xmltab/core/xml';
import { elementsIn } from '../tree/family.js';
import type { TreeNode } from '../tree/tree-node.js';
import { givenNamespace, type NameOptions } from '../tree/values.js';
import {
  bind,
  checkDeclaration,
  checkDistinct,
  declare,
  namespaceAt,
  reconcile,
  unbound,
  type Named,
} from './binding.js';
import { asElement, checkedTarget, invalidEdit, splitName } from './checks.js';

/** A name without a prefix changes only the local name: the node stays in its namespace. */
export function rename(node: TreeNode, name: string, options?: NameOptions): void {
  if (node.kind === 'instruction') {
    node.local = checkedTarget(name);
    return;
  }
  const named = node.kind === 'attribute' ? node : asElement(node, 'be renamed');
  const [prefix, local] = splitName(name);
  if (prefix === '')
    moveName(named, named.prefix, unbound.has(named) ? undefined : named.uri, local);
  else moveName(named, prefix, givenNamespace(name, options) ?? namespaceAt(named, prefix), local);
}

/** With no `prefix`, one in scope is used if there is one, and else the default namespace. */
export function setNamespace(node: TreeNode, uri: string, prefix?: string): void {
  const named = node.kind === 'attribute' ? node : asElement(node, 'have a namespace');
  if (prefix && !isLocalName(prefix)) throw invalidEdit(`"${prefix}" is not a valid prefix.`);
  if (uri === XML_NAMESPACE) prefix ??= 'xml';
  prefix ??= [...namespacesInScope(named)].find(([, meaning]) => meaning === uri)?.[0] ?? '';
  moveName(named, prefix, uri, named.local);
}

function moveName(node: Named, prefix: string, uri: string | undefined, local: string): void {
  if (uri !== undefined) checkDeclaration(prefix, uri);
  if (node.kind === 'attribute') {
    if (local === 'xmlns' && !uri) throw invalidEdit('An attribute cannot be renamed "xmlns".');
    const others = node.parent?.attributes.filter((other) => other !== node) ?? [];
    checkDistinct([...others, { ...node, prefix, local, uri: uri ?? prefix }], (one) => one.uri);
  }
  const staysPut = node.prefix === prefix && node.uri === (uri ?? '');
  node.local = local;
  bind(node, prefix, uri);
  const element = node.kind === 'element' ? node : node.parent;
  if (element && !staysPut) reconcile(element);
}

/**
 * Does what typing the declaration would: the names from `element` down that use `prefix` move to
 * `uri`. With no `uri` the declaration is taken out, and they take the meaning from around it.
 */
export function redeclare(element: ElementNode, prefix: string, uri: string | undefined): void {
  if (uri !== undefined) checkDeclaration(prefix, uri);
  const users = usersOf(element, prefix);
  const meaning =
    uri ?? (users.size > 0 && element.parent ? namespaceAt(element.parent, prefix) : undefined);
  for (const user of users) {
    if (user.kind === 'element' || meaning === undefined) continue;
    checkDistinct(user.parent!.attributes, (one) => (users.has(one) ? meaning : one.uri));
  }
  declare(element, prefix, uri);
  for (const user of users) bind(user, prefix, meaning);
}

/** The names from `top` down whose prefix gets its meaning at `top`. */
function usersOf(top: ElementNode, prefix: string): Set<Named> {
  const users = new Set<Named>();
  const enter = (node: ChildNode): boolean => {
    if (node.kind !== 'element') return false;
    if (node !== top && node.declarations.some((one) => one.prefix === prefix)) return false;
    if (node.prefix === prefix) users.add(node);
    for (const one of node.attributes) if (prefix !== '' && one.prefix === prefix) users.add(one);
    return true;
  };
  walk(top, enter, () => undefined);
  return users;
}

export interface StripOptions {
  /** Strips only default namespaces, and leaves the names that have prefixes. */
  readonly defaultOnly?: boolean;
}

/** Takes the names from `node` down out of their namespaces. `xml:lang` and its like stay. */
export function stripNamespaces(node: TreeNode, { defaultOnly }: StripOptions = {}): void {
  const top = (node.kind === 'document' ? elementsIn(node)[0] : node) as ChildNode | undefined;
  if (top?.kind !== 'element') return;
  const goes = ({ prefix }: { prefix: string }): boolean =>
    defaultOnly ? prefix === '' : prefix !== 'xml';
  const elements: ElementNode[] = [];
  walk(top, () => true, elements.push.bind(elements));
  for (const { attributes } of elements)
    checkDistinct(attributes, (one) => (goes(one) ? '' : one.uri));
  for (const element of elements) {
    for (const named of [element, ...element.attributes]) if (goes(named)) bind(named, '', '');
    for (const { prefix } of element.declarations.filter(goes)) declare(element, prefix, undefined);
  }
  reconcile(top);
}
