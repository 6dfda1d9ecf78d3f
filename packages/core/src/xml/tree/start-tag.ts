import { XML_NAMESPACE, type NamespaceDeclaration } from '../namespaces.js';
import type { RawAttribute } from '../tape/tape.js';
import { isLocalName, toLocalName } from './characters.js';
import type { AttributeNode, ElementNode, XmlNode } from './node.js';

/** The namespace of each prefix in scope at `node`, innermost first, without `xml`. */
export function namespacesInScope(node: XmlNode): Map<string, string> {
  const scope = new Map<string, string>();
  for (let up: XmlNode | undefined = node; up; up = up.parent) {
    if (up.kind !== 'element') continue;
    for (const { prefix, uri } of up.declarations) if (!scope.has(prefix)) scope.set(prefix, uri);
  }
  if (scope.get('') === '') scope.delete('');
  scope.delete('xml');
  return scope;
}

export function declarationToAttribute({ prefix, uri }: NamespaceDeclaration): RawAttribute {
  return [prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri];
}

export interface StartTag {
  readonly name: string;
  /** Declarations first. */
  readonly attributes: readonly RawAttribute[];
}

/**
 * Prints the start tags of a subtree so that each name reads back in its own namespace, wherever
 * the nodes came from. The first tag repeats the declarations in scope around it. Names that only
 * HTML allows are made into XML names.
 */
export class StartTagPrinter {
  private readonly scope = new Map([
    ['', ''],
    ['xml', XML_NAMESPACE],
  ]);
  /** For each open element, what its declarations hid. */
  private readonly hidden: (Map<string, string | undefined> | undefined)[] = [];
  private readonly validNames = new Set<string>();
  private declared: Map<string, string> | undefined;

  open(element: ElementNode): StartTag {
    this.declared = undefined;
    this.hidden.push(undefined);
    for (const { prefix, uri } of element.declarations) this.declare(prefix, uri);
    if (this.hidden.length === 1) {
      for (const [prefix, uri] of namespacesInScope(element)) this.declare(prefix, uri);
    }
    const prefix = element.uri === '' ? '' : element.prefix;
    if (this.scope.get(prefix) !== element.uri) this.declare(prefix, element.uri);
    const name = this.qualifiedName(prefix, element.local);
    const attributes = this.attributesOf(element, prefix);
    return { name, attributes: [...this.declarations(), ...attributes] };
  }

  close(): void {
    for (const [prefix, uri] of this.hidden.pop() ?? []) {
      if (uri === undefined) this.scope.delete(prefix);
      else this.scope.set(prefix, uri);
    }
  }

  private declarations(): RawAttribute[] {
    if (!this.declared) return [];
    return Array.from(this.declared, ([prefix, uri]) => declarationToAttribute({ prefix, uri }));
  }

  private attributesOf({ attributes }: ElementNode, ownPrefix: string): RawAttribute[] {
    if (attributes.length === 0) return [];
    const prefixes = new Set([ownPrefix]);
    const names = new Set<string>();
    return attributes.filter(isData).map((attribute) => {
      const plain = this.qualifiedName(this.prefixFor(attribute, prefixes), attribute.local);
      let name = plain;
      for (let count = 2; names.has(name); count++) name = `${plain}_${count}`;
      names.add(name);
      return [name, attribute.value];
    });
  }

  /** `used` holds the prefixes that this tag already depends on, which must keep their meaning. */
  private prefixFor({ prefix, uri }: AttributeNode, used: Set<string>): string {
    if (uri === '') return '';
    if (uri === XML_NAMESPACE) return 'xml';
    for (let count = 1; prefix === '' || this.scope.get(prefix) !== uri; count++) {
      if (prefix === '' || used.has(prefix) || this.declared?.has(prefix)) prefix = `ns${count}`;
      else this.declare(prefix, uri);
    }
    used.add(prefix);
    return prefix;
  }

  private qualifiedName(prefix: string, local: string): string {
    if (!this.validNames.has(local)) {
      if (isLocalName(local)) this.validNames.add(local);
      else local = toLocalName(local);
    }
    return prefix === '' ? local : `${prefix}:${local}`;
  }

  private declare(prefix: string, uri: string): void {
    const hidden = (this.hidden[this.hidden.length - 1] ??= new Map());
    if (!hidden.has(prefix)) hidden.set(prefix, this.scope.get(prefix));
    this.scope.set(prefix, uri);
    (this.declared ??= new Map()).set(prefix, uri);
  }
}

/** HTML has `xmlns` as an attribute that means nothing. In XML it would move the element. */
function isData({ local, uri }: AttributeNode): boolean {
  return uri !== '' || (local !== 'xmlns' && !local.startsWith('xmlns:'));
}
