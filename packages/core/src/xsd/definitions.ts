import { TapeDriver } from '../driver/tape-driver.js';
import { XmltabError } from '../error.js';
import { notice, type Notice } from '../notice.js';
import { absoluteUrl, splitUrl } from '../url.js';
import { grouped, quoted } from '../wording.js';
import { XML_NAMESPACE } from '../xml/namespaces.js';
import { nameKey } from '../xml/tape/step.js';
import { TreeBuilder } from '../xml/tree/builder.js';
import type { ElementNode } from '../xml/tree/node.js';
import { childrenOf } from '../xml/tree/walk.js';
import { XSD_NAMESPACE } from './built-in.js';
import type { XsdName } from './model.js';
import { attributeOf, SchemaNode, type SchemaFile } from './schema-node.js';

export interface XsdOptions {
  /** Where the schema is: the base of the files that it names. */
  readonly url?: string;
  /** Its name in errors. Default: `url`. */
  readonly file?: string;
  /** Gives the content of a file that is included or imported, or `undefined` if there is none. */
  readonly resolve?: (url: string) => string | Uint8Array | undefined;
}

/** Each kind of global definition has names of its own. */
export type DefinitionKind = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

const KINDS = new Map<string, DefinitionKind>([
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** A resolver can give one file under ever new addresses, as through a link to its own folder. */
const MOST_FILES = 5000;

/** The global definitions in a schema's files, by name. */
export class Definitions {
  readonly files: SchemaFile[] = [];
  readonly notices: Notice[] = [];
  /** For each name, a redefinition comes before what it redefines. */
  private readonly byName = new Map<string, SchemaNode[]>();
  private readonly seen = new Set<string>();
  /** By namespace, why an import was not read. It is an error only once something in it is needed. */
  private readonly unread = new Map<string, XmltabError>();

  constructor(
    content: string | Uint8Array,
    private readonly options: XsdOptions,
  ) {
    const url = absoluteUrl(options.url ?? '', '');
    const main = parseFile(content, options.file ?? options.url, url, '');
    this.files.push(main);
    this.seen.add(`${main.namespace} ${url}`);
    for (const file of this.files) {
      for (const node of new SchemaNode(file.root, file).children()) {
        if (node.tag === 'import') this.import(node);
        else if (['include', 'redefine', 'override'].includes(node.tag)) this.include(node);
        else this.define(node);
      }
    }
  }

  /** The definitions with one of these tags, in the order of their files. */
  all(...tags: string[]): SchemaNode[] {
    return [...this.byName.values()].map(([node]) => node!).filter(({ tag }) => tags.includes(tag));
  }

  /** The definition that `from` refers to. Inside a redefinition, its own name means the original. */
  find(kind: DefinitionKind, name: XsdName, from: SchemaNode): SchemaNode {
    const found = this.byName.get(keyOf(kind, name)) ?? [];
    const ancestry = found.length > 1 && from.tag !== 'element' ? from.ancestry() : [];
    const own = ancestry.at(-2)?.local === 'redefine' ? ancestry.at(-3) : undefined;
    const node = found[found.findIndex(({ element }) => element === own) + 1];
    if (node) return node;
    const where = name.uri ? ` of ${quoted(name.uri, 200)}` : '';
    throw (
      this.unread.get(name.uri) ??
      from.fault(`refers to the ${kind} ${quoted(name.local)}${where}, which is not defined`)
    );
  }

  private define(node: SchemaNode): void {
    const kind = KINDS.get(node.tag);
    if (!kind) return;
    const key = keyOf(kind, node.declaredName());
    if (!this.byName.has(key)) this.byName.set(key, []);
    this.byName.get(key)!.push(node);
  }

  private include(node: SchemaNode): void {
    this.load(node, node.file.namespace);
    for (const child of node.children()) this.define(child);
  }

  private import(node: SchemaNode): void {
    const namespace = node.token('namespace') ?? '';
    if (namespace === XML_NAMESPACE || node.token('schemaLocation') === undefined) return;
    try {
      this.load(node, namespace);
    } catch (error) {
      if (!(error instanceof XmltabError) || error.code !== 'EXTERNAL_RESOURCE') throw error;
      if (this.loadCopy(node, namespace) || this.unread.has(namespace)) return;
      this.unread.set(namespace, error);
      const message = `An import of the schema was not read. ${error.reason}`;
      this.notices.push(notice('IMPORT_NOT_READ', 'info', message, { hint: error.phrases.hint }));
    }
  }

  /** Reads, for an import from the web, a file of that name beside the one that imports it. */
  private loadCopy(node: SchemaNode, namespace: string): boolean {
    const address = node.token('schemaLocation')!;
    const { scheme = '', path } = splitUrl(address);
    const name = /[^/\\]+\.xsd$/i.exec(path)?.[0];
    if (!/^https?$/i.test(scheme) || name === undefined) return false;
    if (this.files.some((file) => file.namespace === namespace)) return true;
    const url = absoluteUrl(`./${name}`, node.file.url);
    try {
      const content = this.options.resolve?.(url);
      const file = content && parseFile(content, absoluteUrl(name, node.file.name ?? ''), url, '');
      if (!file || file.namespace !== namespace) return false;
      this.files.push(file);
    } catch (error) {
      if (error instanceof XmltabError && error.code === 'EXTERNAL_RESOURCE') return false;
      throw error;
    }
    this.seen.add(`${namespace} ${url}`);
    const message = `Read ${quoted(name)} beside the schema in place of ${quoted(address, 200)}.`;
    this.notices.push(notice('IMPORT_FROM_COPY', 'info', message));
    return true;
  }

  private load(node: SchemaNode, namespace: string): void {
    const address = node.token('schemaLocation');
    if (address === undefined) throw node.fault('has no schemaLocation');
    const url = absoluteUrl(address.replaceAll('\\', '/'), node.file.url);
    if (this.seen.has(`${namespace} ${url}`)) return;
    this.seen.add(`${namespace} ${url}`);
    const location = { file: node.file.name };
    if (this.files.length >= MOST_FILES) {
      const reason = `The schema has more than ${grouped(MOST_FILES)} files.`;
      const hint = 'Name a file of it that includes fewer.';
      throw new XmltabError('LIMIT_EXCEEDED', reason, { location, hint });
    }
    const { resolve } = this.options;
    const content = resolve?.(url);
    if (content === undefined) {
      const reason = `The schema refers to ${quoted(address, 200)}, which was not found.`;
      const hint = resolve ? undefined : 'Pass a resolve function that reads it.';
      throw new XmltabError('EXTERNAL_RESOURCE', reason, { location, hint });
    }
    const name = absoluteUrl(address, node.file.name ?? '');
    this.files.push(parseFile(content, name, url, namespace));
  }
}

function keyOf(kind: DefinitionKind, name: XsdName): string {
  return `${kind} ${nameKey(name)}`;
}

function parseFile(
  content: string | Uint8Array,
  name: string | undefined,
  url: string,
  includingNamespace: string,
): SchemaFile {
  const builder = new TreeBuilder();
  const driver = new TapeDriver({ maxPaths: Infinity }).add({
    read(tape, from, to) {
      builder.read(tape, from, to);
      return to;
    },
  });
  driver.beginInput(name);
  driver.write(content);
  driver.endInput();
  driver.drain();
  const root = childrenOf(builder.document).find(({ kind }) => kind === 'element') as ElementNode;
  if (root.uri !== XSD_NAMESPACE || root.local !== 'schema') {
    const reason = `This is not an XML Schema: its root is <${root.local}>, not <schema> of ${XSD_NAMESPACE}.`;
    throw new XmltabError('INVALID_SCHEMA', reason, { location: { file: name } });
  }
  const namespace = attributeOf(root, 'targetNamespace')?.trim() || includingNamespace;
  return { name, url, root, namespace };
}
