/*
 * Two rules keep namespaces right under editing:
 * - A node keeps its namespace wherever it moves, and declarations are added to say so.
 * - A name that was only typed, as in `createElement('p:item')`, is "unbound". It takes the
 *   namespace that it would have if it had been typed at the place where it is inserted.
 */
import { quoted } from '@xmltab/core/internal';
import {
  declarationFault,
  nameOf,
  namespacesInScope,
  rootOf,
  walk,
  XML_NAMESPACE,
  type AttributeNode,
  type ChildNode,
  type ElementNode,
} from '@xmltab/core/xml';
import { forgetPrefixes } from '../tree/prefixes.js';
import type { TreeNode } from '../tree/tree-node.js';
import { checkedValue, invalidEdit } from './checks.js';

export type Named = ElementNode | AttributeNode;
type Scope = ReadonlyMap<string, string>;

export const unbound: WeakSet<Named> = new WeakSet();

/** Gives a node its prefix and namespace; with no `uri`, it is unbound. */
export function bind(node: Named, prefix: string, uri: string | undefined): void {
  node.prefix = prefix;
  node.uri = uri ?? '';
  if (uri === undefined) unbound.add(node);
  else unbound.delete(node);
}

/** What `prefix` means at `node`. Outside a document, that may not be known yet. */
export function namespaceAt(node: TreeNode, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  for (let up: TreeNode | undefined = node; up; up = up.parent) {
    if (up.kind === 'document') return prefix === '' ? '' : throwUndeclared(prefix);
    const found = up.kind === 'element' && up.declarations.find((one) => one.prefix === prefix);
    if (found) return found.uri;
  }
  return undefined;
}

export function throwUndeclared(prefix: string): never {
  throw invalidEdit(
    `The prefix "${prefix}" is not declared.`,
    `Declare it with the attribute xmlns:${prefix}, on the element or around it.`,
  );
}

export function checkDeclaration(prefix: string, uri: string): void {
  const fault = declarationFault({ prefix, uri: checkedValue('attribute', uri) });
  if (fault) throw invalidEdit(fault);
}

/** Adds or replaces one declaration, or with no `uri` drops it. No name is changed. */
export function declare(element: ElementNode, prefix: string, uri: string | undefined): void {
  const declarations = [...element.declarations];
  const index = declarations.findIndex((declaration) => declaration.prefix === prefix);
  const added = uri === undefined ? [] : [{ prefix, uri }];
  declarations.splice(index < 0 ? declarations.length : index, 1, ...added);
  element.declarations = declarations;
  forgetPrefixes();
}

/** Visits each element from `top` down. `visit` returns the scope for that element's content. */
function walkScopes(
  top: ChildNode,
  around: Scope,
  visit: (element: ElementNode, scope: Scope) => Scope,
): void {
  const scopes = [around];
  const enter = (node: ChildNode): undefined => {
    if (node.kind === 'element') scopes.push(visit(node, scopes.at(-1)!));
  };
  walk(top, enter, () => scopes.pop());
}

function extended(scope: Scope, { declarations }: ElementNode): Scope {
  if (declarations.length === 0) return scope;
  return new Map([...scope, ...declarations.map(({ prefix, uri }) => [prefix, uri] as const)]);
}

/** The scope inside `parent`. It has `''` only once the default namespace is known. */
function scopeIn(parent: TreeNode | undefined): Scope {
  const scope = parent ? namespacesInScope(parent) : new Map<string, string>();
  const uri = parent && namespaceAt(parent, '');
  if (uri !== undefined) scope.set('', uri);
  return scope.set('xml', XML_NAMESPACE);
}

/** Throws unless the unbound names beneath `top` can be bound inside `parent`. */
export function checkBindable(top: ChildNode, parent: TreeNode): void {
  if (top.kind !== 'element') return;
  const isFinal = rootOf(parent).kind === 'document';
  walkScopes(top, scopeIn(parent), (element, around) => {
    const scope = extended(around, element);
    const uriOf = (node: Named): string =>
      unbound.has(node) && node.prefix !== ''
        ? (scope.get(node.prefix) ?? (isFinal ? throwUndeclared(node.prefix) : ` ${node.prefix}`))
        : node.uri;
    uriOf(element);
    checkDistinct(element.attributes, uriOf);
    return scope;
  });
}

/** Throws if two attributes would have one name, given the namespaces that they are to have. */
export function checkDistinct(
  attributes: readonly AttributeNode[],
  uriOf: (attribute: AttributeNode) => string,
): void {
  const seen = new Set<string>();
  for (const attribute of attributes) {
    const key = `${attribute.local} ${uriOf(attribute)}`;
    if (seen.has(key)) {
      throw invalidEdit(`The element would have the attribute ${quoted(nameOf(attribute))} twice.`);
    }
    seen.add(key);
  }
}

/** Binds the unbound names from `top` down, and declares what the others need. */
export function reconcile(top: ChildNode, deep = true): void {
  if (top.kind !== 'element') return;
  const around = scopeIn(top.parent);
  if (deep) walkScopes(top, around, reconcileTag);
  else reconcileTag(top, around);
}

function reconcileTag(element: ElementNode, around: Scope): Scope {
  let scope = extended(around, element);
  const used = new Set<string>();
  for (const node of [element, ...element.attributes]) {
    if (node.kind === 'attribute' && node.prefix === '' && node.uri === '') continue;
    if (unbound.has(node)) bind(node, node.prefix, scope.get(node.prefix));
    else {
      if (node.kind === 'attribute') node.prefix = freePrefix(node, scope, used);
      if ((scope.get(node.prefix) ?? '') !== node.uri) {
        declare(element, node.prefix, node.uri);
        scope = extended(around, element);
      }
    }
    used.add(node.prefix);
  }
  return scope;
}

/** A prefix for `attribute` whose declaration would not change the meaning of another name. */
function freePrefix(attribute: AttributeNode, scope: Scope, used: Set<string>): string {
  const { prefix, uri } = attribute;
  if (prefix !== '' && (scope.get(prefix) ?? (used.has(prefix) ? '' : uri)) === uri) return prefix;
  for (const [other, meaning] of scope) if (other !== '' && meaning === uri) return other;
  let count = 1;
  while (scope.has(`ns${count}`) || used.has(`ns${count}`)) count++;
  return `ns${count}`;
}

/**
 * Before `element` leaves its place: copies onto `target` (itself or its clone) the declarations
 * around it that it needs, counting those that only a value names, as in `xsi:type="p:Kind"`.
 */
export function carryDeclarations(element: ElementNode, target: ElementNode, to?: TreeNode): void {
  if (!element.parent) return;
  const outer = namespacesInScope(element.parent);
  if (outer.size === 0) return;
  for (const { prefix } of element.declarations) outer.delete(prefix);
  if (to)
    for (const [prefix, uri] of scopeIn(to)) if (outer.get(prefix) === uri) outer.delete(prefix);
  const need = (prefix: string | undefined): void => {
    if (prefix === undefined || !outer.has(prefix)) return;
    declare(target, prefix, outer.get(prefix));
    outer.delete(prefix);
  };
  const enter = (node: ChildNode): boolean => {
    if (node.kind === 'text') need(prefixIn(node.value));
    if (node.kind !== 'element') return false;
    if (node.uri === outer.get(node.prefix)) need(node.prefix);
    for (const { prefix, uri, value } of node.attributes) {
      if (prefix !== '' && uri === outer.get(prefix)) need(prefix);
      need(prefixIn(value));
    }
    return outer.size > 0;
  };
  walk(element, enter, () => undefined);
}

function prefixIn(value: string): string | undefined {
  return /^\s*([^\s:]+):[^\s:/]+\s*$/.exec(value)?.[1];
}

/** Drops each declaration from `top` down that repeats one already in scope. */
export function dropRedundantDeclarations(top: ElementNode, deep = true): void {
  const tidy = (element: ElementNode, around: Scope): Scope => {
    for (const { prefix, uri } of element.declarations) {
      if (around.get(prefix) === uri) declare(element, prefix, undefined);
    }
    return extended(around, element);
  };
  if (deep) walkScopes(top, scopeIn(top.parent), tidy);
  else tidy(top, scopeIn(top.parent));
}
