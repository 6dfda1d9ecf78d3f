import { XmltabError } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import {
  compileXPath,
  nodesOf,
  parseXPath,
  rootOf,
  type CompiledXPath,
  type Expr,
  type ParsedXml,
  type XPathValue,
} from '@xmltab/core/xml';
import { namespaceOfPrefix, type Namespaces } from './prefixes.js';
import type { TreeNode } from './tree-node.js';

export interface QueryOptions {
  /** Prefixes for the expression. They come before the document's own and `d1`, `d2`…. */
  readonly ns?: Namespaces;
  /** A name without a prefix matches in every namespace, as on the command line. */
  readonly looseNames?: boolean;
  /** Only local names are compared, as suits a document read with `stripNs`. */
  readonly ignorePrefixes?: boolean;
  /** The values of `$name`, which keep users' text out of the expression itself. */
  readonly variables?: Readonly<Record<string, string | number | boolean | ParsedXml>>;
}

const MOST_PARSED = 200;
const parsed = new Map<string, Expr>();

/** An expression that is ready for any number of context nodes. */
export function query(xpath: string, options: QueryOptions = {}): (node: TreeNode) => XPathValue {
  const expr = parse(xpath);
  const { ns = {}, looseNames, ignorePrefixes } = options;
  const variables = Object.fromEntries(
    Object.entries(options.variables ?? {}).map(([name, value]) => [
      name,
      nodesOf(value) ?? (value as XPathValue),
    ]),
  );
  let compiled: CompiledXPath | undefined;
  let compiledFor: TreeNode | undefined;
  return (node) => {
    // Each tree has its own prefixes.
    const root = xpath.includes(':') ? rootOf(node) : undefined;
    if (!compiled || root !== compiledFor) {
      const namespaces = (prefix: string): string | undefined =>
        Object.hasOwn(ns, prefix) ? ns[prefix] : namespaceOfPrefix(node, prefix);
      compiled = compileXPath(expr, { namespaces, looseNames, ignorePrefixes, variables });
      compiledFor = root;
    }
    return compiled.evaluate(node);
  };
}

/** The same, for an expression that must select nodes. */
export function nodeQuery(
  xpath: string,
  options?: QueryOptions,
): (node: TreeNode) => readonly TreeNode[] {
  const evaluate = query(xpath, options);
  return (node) => {
    const value = evaluate(node);
    if (typeof value === 'object') return value;
    throw new XmltabError(
      'INVALID_XPATH',
      `The XPath ${quoted(xpath)} gives a ${typeof value}, not nodes.`,
      { hint: 'Use evaluate, findString, findNumber or findBoolean.' },
    );
  };
}

function parse(xpath: string): Expr {
  if (!parsed.has(xpath)) {
    if (parsed.size === MOST_PARSED) parsed.clear();
    parsed.set(xpath, parseXPath(xpath));
  }
  return parsed.get(xpath)!;
}
