import { XmltabError } from '../error.js';
import { quoted } from '../wording.js';
import { XML_NAMESPACE } from '../xml/namespaces.js';
import { isLocalName } from '../xml/tree/characters.js';
import type { ElementNode } from '../xml/tree/node.js';
import { childrenOf, stringValue } from '../xml/tree/walk.js';
import { XSD_NAMESPACE } from './built-in.js';
import type { XsdName, XsdOccurrence } from './model.js';

/** One file of a schema. */
export interface SchemaFile {
  readonly name: string | undefined;
  readonly url: string;
  readonly root: ElementNode;
  /** Its target namespace or, if it has none, that of the file that includes it. */
  readonly namespace: string;
}

/** An element of a schema's text, such as `<xs:sequence>`. */
export class SchemaNode {
  constructor(
    readonly element: ElementNode,
    readonly file: SchemaFile,
  ) {}

  get tag(): string {
    return this.element.local;
  }

  /** An attribute as it is written. */
  value(name: string): string | undefined {
    return attributeOf(this.element, name);
  }

  /** An attribute without the blanks around it. */
  token(name: string): string | undefined {
    return this.value(name)?.trim();
  }

  isTrue(name: string): boolean {
    return this.token(name) === 'true' || this.token(name) === '1';
  }

  /** An attribute that holds a whole number. */
  count(name: string): number | undefined {
    const text = this.token(name);
    if (text === undefined) return undefined;
    if (!/^\+?\d+$/.test(text)) throw this.fault(`has ${quoted(text)} for its ${name}`);
    return Number(text);
  }

  /** Its children with one of these tags, or with any. */
  children(...tags: string[]): SchemaNode[] {
    return childrenOf(this.element).flatMap((child) => {
      if (child.kind !== 'element' || child.uri !== XSD_NAMESPACE) return [];
      return tags.length === 0 || tags.includes(child.local)
        ? [new SchemaNode(child, this.file)]
        : [];
    });
  }

  child(...tags: string[]): SchemaNode | undefined {
    return this.children(...tags)[0];
  }

  /** The name that it declares. A local element or attribute has a namespace only if qualified. */
  declaredName(): XsdName {
    const local = this.token('name');
    if (local === undefined || !isLocalName(local)) throw this.fault('has no valid name');
    const { root, namespace } = this.file;
    const isLocal = (this.tag === 'element' || this.tag === 'attribute') && !this.isGlobal();
    if (!isLocal) return { uri: namespace, local };
    const form = this.token('form') ?? attributeOf(root, `${this.tag}FormDefault`)?.trim();
    return { uri: this.token('targetNamespace') ?? (form === 'qualified' ? namespace : ''), local };
  }

  /** The names that an attribute such as `type` or `memberTypes` refers to. */
  references(attribute: string): XsdName[] {
    return (this.value(attribute)?.match(/\S+/g) ?? []).map((text) => {
      const colon = text.indexOf(':');
      const uri = this.namespaceOf(text.slice(0, Math.max(colon, 0)));
      const adopts = uri === '' && !attributeOf(this.file.root, 'targetNamespace');
      return { uri: adopts ? this.file.namespace : uri, local: text.slice(colon + 1) };
    });
  }

  occurrence(): XsdOccurrence {
    const max = this.token('maxOccurs') === 'unbounded' ? Infinity : this.count('maxOccurs');
    return { min: this.count('minOccurs') ?? 1, max: max ?? 1 };
  }

  documentation(): string | undefined {
    const notes = this.children('annotation').flatMap((node) => node.children('documentation'));
    const texts = notes.map(({ element }) => stringValue(element).replace(/\s+/g, ' ').trim());
    return texts.filter(Boolean).join('\n') || undefined;
  }

  /** The error for a fault in this node, which it names by the nearest declaration. */
  fault(predicate: string, hint?: string): XmltabError {
    const named = this.ancestry().find((element) => attributeOf(element, 'name') !== undefined);
    const owner = named ? `${named.local} ${quoted(attributeOf(named, 'name')!)}` : 'file';
    const subject = named === this.element ? `The ${owner}` : `<${this.tag}> in the ${owner}`;
    const reason = `The schema cannot be used. ${subject} ${predicate}.`;
    return new XmltabError('INVALID_SCHEMA', reason, { location: { file: this.file.name }, hint });
  }

  /** Its element, and then those around it. */
  ancestry(): ElementNode[] {
    const elements = [this.element];
    for (let { parent } = this.element; parent?.kind === 'element'; parent = parent.parent)
      elements.push(parent);
    return elements;
  }

  private isGlobal(): boolean {
    const { parent } = this.element;
    return parent === this.file.root || (parent?.kind === 'element' && parent.local === 'override');
  }

  private namespaceOf(prefix: string): string {
    if (prefix === 'xml') return XML_NAMESPACE;
    for (const { declarations } of this.ancestry()) {
      const declaration = declarations.find((each) => each.prefix === prefix);
      if (declaration) return declaration.uri;
    }
    if (prefix === '') return '';
    throw this.fault(`uses the prefix ${quoted(prefix)}, which is not declared`);
  }
}

export function attributeOf({ attributes }: ElementNode, name: string): string | undefined {
  return attributes.find(({ local, uri }) => local === name && uri === '')?.value;
}
