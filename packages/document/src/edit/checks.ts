// An edit is refused, before it changes anything, if its result could not be written and read back.
import { XmltabError } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import {
  forbiddenCharacterIn,
  isLocalName,
  isQualifiedName,
  type ElementNode,
} from '@xmltab/core/xml';
import type { TreeNode } from '../tree/tree-node.js';

export function invalidEdit(reason: string, hint?: string): XmltabError {
  return new XmltabError('INVALID_EDIT', reason, { hint });
}

export function asElement(node: TreeNode, action: string): ElementNode {
  if (node.kind === 'element') return node;
  const hint = node.kind === 'document' ? 'Use root() to reach its root element.' : undefined;
  throw invalidEdit(`Only an element can ${action}, not a node of type "${node.kind}".`, hint);
}

export function splitName(name: string): [prefix: string, local: string] {
  if (typeof name !== 'string' || !isQualifiedName(name) || name.startsWith('xmlns:')) {
    throw invalidEdit(`${quoted(String(name))} is not a valid XML name.`);
  }
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(0, colon)), name.slice(colon + 1)];
}

export function checkedTarget(target: string): string {
  if (isLocalName(target) && target.toLowerCase() !== 'xml') return target;
  throw invalidEdit(`${quoted(target)} cannot be the target of a processing instruction.`);
}

/** `value` as a node of this kind will hold it. */
export function checkedValue(kind: TreeNode['kind'], value: string): string {
  const character = forbiddenCharacterIn(value);
  if (character)
    throw invalidEdit(`XML cannot hold the character ${character} in ${quoted(value)}.`);
  if (kind === 'comment' && /--|-$/.test(value)) {
    throw invalidEdit(`A comment cannot hold "--" or end with "-", as ${quoted(value)} does.`);
  }
  if (kind === 'instruction' && value.includes('?>')) {
    throw invalidEdit(`A processing instruction cannot hold "?>", as ${quoted(value)} does.`);
  }
  // These two have no references, so they hold only what a parser would give back.
  if (kind === 'instruction') value = value.replace(/^[ \t\r\n]+/, '');
  return kind === 'comment' || kind === 'instruction' ? value.replace(/\r\n?/g, '\n') : value;
}
