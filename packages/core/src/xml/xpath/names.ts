import { XmltabError } from '../../error.js';
import { option, phrase } from '../../remedy.js';
import { shellWord } from '../../wording.js';
import { XML_NAMESPACE } from '../namespaces.js';
import { isText, type ElementNode, type XmlNode } from '../tree/node.js';
import type { Axis, NodeTest } from './ast.js';

/** How the names in an expression are matched. */
export interface NameOptions {
  /** The namespace that a prefix stands for. It is not asked until the first evaluation. */
  readonly namespaces?: (prefix: string) => string | undefined;
  /** A name without a prefix matches in every namespace, rather than in none. */
  readonly looseNames?: boolean;
  /** Only local names are compared, and prefixes need no namespace. */
  readonly ignorePrefixes?: boolean;
  /**
   * For a stream, which may declare a prefix later: until it does, names with that prefix match
   * nothing, where they would be an error. Call `checkPrefixes` at the end.
   */
  readonly latePrefixes?: boolean;
}

export type Matches = (node: XmlNode) => boolean;

/** Compiles node tests, and finds the namespaces of their prefixes as late as it can. */
export class Names {
  private readonly unresolved = new Map<string, { uri: string | undefined }>();

  constructor(private readonly options: NameOptions) {}

  matcher(axis: Axis, test: NodeTest): Matches {
    switch (test.kind) {
      case 'node':
        return () => true;
      case 'text':
        return isText;
      case 'comment':
        return (node) => node.kind === 'comment';
      case 'instruction':
        return (node) => node.kind === 'instruction' && (test.target ?? node.local) === node.local;
      case 'name':
        return this.nameMatcher(axis, test.prefix, test.local);
    }
  }

  /** Looks up the prefixes that are still unknown. With `insist`, one that stays so is an error. */
  resolve(insist: boolean): void {
    if (this.unresolved.size === 0) return;
    for (const [prefix, binding] of this.unresolved) {
      binding.uri = prefix === 'xml' ? XML_NAMESPACE : this.options.namespaces?.(prefix);
      if (binding.uri !== undefined) this.unresolved.delete(prefix);
      else if (insist) throw unknownPrefix(prefix);
    }
  }

  private nameMatcher(axis: Axis, prefix: string, local: string): Matches {
    const kind = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
    const hasName: Matches =
      local === '*'
        ? (node) => node.kind === kind
        : (node) => node.kind === kind && node.local === local;
    const { looseNames, ignorePrefixes } = this.options;
    const anyNamespace = prefix === '' && (looseNames || local === '*' || kind === 'namespace');
    if (ignorePrefixes || anyNamespace) return hasName;
    const binding = this.unresolved.get(prefix) ?? { uri: prefix === '' ? '' : undefined };
    if (prefix !== '') this.unresolved.set(prefix, binding);
    if (kind === 'namespace') return () => false;
    return (node) => hasName(node) && (node as ElementNode).uri === binding.uri;
  }
}

function unknownPrefix(prefix: string): XmltabError {
  return new XmltabError('INVALID_XPATH', `The prefix "${prefix}" in the XPath is not declared.`, {
    hint: phrase`Give its namespace with ${option('ns', shellWord(`${prefix}=URI`))}.`,
  });
}
