import { XML_NAMESPACE } from '../xml/namespaces.js';
import type { Name, Step } from '../xml/tape/step.js';
import { pathText, stepsFromPath, type Namespaces } from './step.js';

/** Prefixes that no name uses are kept for values such as `xsi:type`, up to this many. */
const MOST_DECLARED = 256;

/** Writes the paths of one mapping, and gives each namespace one spelling in them. */
export class PathPrinter {
  private readonly uris = new Map<string, string>();
  private readonly unprefixed: string[] = [];
  /** By namespace, the prefix of its elements and of its attributes. */
  private readonly elements = new Map([[XML_NAMESPACE, 'xml']]);
  private readonly attributes = new Map([
    ['', ''],
    [XML_NAMESPACE, 'xml'],
  ]);
  private declaredDefault: string | undefined = undefined;

  /** One that spells the names from a mapping's paths as they are spelled there. */
  static continuing({ namespaces, unprefixed = [] }: Namespaces): PathPrinter {
    const printer = new PathPrinter();
    for (const entry of Object.entries({ '': '', ...namespaces })) printer.uris.set(...entry);
    for (const prefix of unprefixed) printer.elements.set(namespaces[prefix] ?? '', prefix);
    return printer;
  }

  /** Keeps the prefixes that a document declares. Of two with one name, the first stays. */
  declare(prefixes: Iterable<readonly [prefix: string, uri: string]>): this {
    for (const [prefix, uri] of prefixes) {
      if (prefix === '') this.declaredDefault ??= uri;
      else if (prefix !== 'xml' && !this.uris.has(prefix) && this.uris.size < MOST_DECLARED) {
        this.uris.set(prefix, uri);
      }
    }
    return this;
  }

  /** Keeps the prefixes of a mapping, but for those that it made up. */
  declareFrom({ namespaces, unprefixed = [] }: Namespaces): this {
    return this.declare(Object.entries(namespaces).filter(([key]) => !unprefixed.includes(key)));
  }

  /** The declarations that the paths written so far need. */
  result(): Namespaces {
    const { uris, unprefixed } = this;
    const plain = uris.get('') ?? this.declaredDefault;
    const prefixed = [...uris].filter(([prefix]) => prefix !== '');
    return {
      namespaces: Object.fromEntries(plain ? [['', plain], ...prefixed] : prefixed),
      ...(unprefixed.length > 0 && { unprefixed: [...unprefixed] }),
    };
  }

  path(steps: readonly Step[]): string {
    return pathText(steps, (step) =>
      this.spelled(step, step.axis === 'attribute' ? this.attributes : this.elements),
    );
  }

  /** A path from another mapping, as this one spells it. */
  respell(path: string, from: Namespaces): string {
    return (path.startsWith('/') ? '/' : '') + this.path(stepsFromPath(path, from));
  }

  private spelled({ uri, local, prefix }: Name, known: Map<string, string>): string {
    let chosen = known.get(uri);
    // Only with `stripNs` has a name a prefix and no namespace.
    if (chosen === undefined) known.set(uri, (chosen = this.bind(uri === '' ? '' : prefix, uri)));
    return chosen === '' ? local : `${chosen}:${local}`;
  }

  private bind(wanted: string, uri: string): string {
    let prefix = wanted;
    const isTaken = (): boolean =>
      (this.uris.get(prefix) ?? uri) !== uri || this.unprefixed.includes(prefix);
    for (let number = 2; isTaken(); number++) {
      prefix = `${wanted || 'ns'}${number}`;
    }
    if (wanted === '' && prefix !== '' && !this.uris.has(prefix)) this.unprefixed.push(prefix);
    this.uris.set(prefix, uri);
    return prefix;
  }
}
