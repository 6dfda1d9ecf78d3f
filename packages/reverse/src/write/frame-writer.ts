import { innerNamespace, qualifiedName, type Namespaces } from '@xmltab/core/internal';
import { escapeText } from '@xmltab/core/xml';
import { Gap, isBuilt, Wrapper, type Built, type Content } from '../wrapper.js';
import { keepsSpace } from '../element.js';
import { declarationsFor, NO_SCOPE, scopeOf, type Scope } from '../scope.js';
import type { XmlWriter } from './writer.js';

/** Where records are to be written now. */
export interface Place {
  readonly gap: Gap;
  readonly scope: Scope;
}

/** Writes what lies around the records. It pauses at each gap, and whenever the writer is full. */
export class FrameWriter {
  constructor(
    private readonly writer: XmlWriter,
    private readonly names: Namespaces,
  ) {}

  *write(content: readonly Content[], scope: Scope = NO_SCOPE): Generator<Place | undefined, void> {
    for (const item of content) {
      if (item instanceof Gap) yield { gap: item, scope };
      else if (item instanceof Wrapper) yield* this.element(item, scope);
      else if (isBuilt(item)) this.built(item, scope);
      else this.writer.markup(typeof item === 'string' ? escapeText(item) : item.xml);
      if (this.writer.isFull) yield undefined;
    }
  }

  private built({ element, scope }: Built, actual: Scope): void {
    const isOwn = (prefix: string): boolean =>
      element.attributes.includes(prefix === '' ? 'xmlns' : `xmlns:${prefix}`);
    const wanted = new Map([...scope].filter(([prefix]) => !isOwn(prefix)));
    const attributes = [...declarationsFor(wanted, actual), ...element.attributes];
    this.writer.element({ ...element, attributes });
  }

  private *element(wrapper: Wrapper, outer: Scope): Generator<Place | undefined, void> {
    const { writer } = this;
    const wanted = this.namespacesOf(wrapper);
    const declarations = declarationsFor(wanted, outer);
    const own = wrapper.attributes.flatMap(({ step, value }) => [qualifiedName(step), value]);
    const attributes = [...declarations, ...own];
    const hasText = wrapper.content.some((item) => typeof item === 'string');
    writer.open(
      qualifiedName(wrapper.step),
      attributes,
      hasText || keepsSpace({ text: '', attributes }),
    );
    yield* this.write(
      wrapper.content,
      declarations.length > 0 ? new Map([...outer, ...wanted]) : outer,
    );
    writer.close();
  }

  /** A root also declares the records' prefixes, where nothing on the way to them does. */
  private namespacesOf(wrapper: Wrapper): Scope {
    const { step, attributes, declarations, parent } = wrapper;
    const wanted = new Map(declarations?.map(({ prefix, uri }) => [prefix, uri]));
    if (!parent!.parent) {
      const inner = wrapper.gaps()[0]?.parent.chain.flatMap((each) => each.declarations ?? []);
      for (const [prefix, uri] of scopeOf(this.names, innerNamespace(step, this.names))) {
        const isMissed = prefix === '' ? !declarations : !inner?.some((it) => it.prefix === prefix);
        if (isMissed && !wanted.has(prefix)) wanted.set(prefix, uri);
      }
    }
    for (const { prefix, uri, axis } of [step, ...attributes.map((each) => each.step)]) {
      if (prefix !== 'xml' && (prefix !== '' || axis !== 'attribute')) wanted.set(prefix, uri);
    }
    return wanted;
  }
}
