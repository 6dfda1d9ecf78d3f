import { innerNamespace } from '@xmltab/core/internal';
import { escapeText } from '@xmltab/core/xml';
import type { Names } from '../plan/plan.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { Gap, Wrapper, type Content } from '../wrapper.js';
import { keepsSpace } from '../write/element.js';
import { declarationsFor, NO_SCOPE, qualified, scopeOf, type Scope } from '../write/scope.js';

/** Writes what lies around the records, and has `fill` write each gap's. */
export class FrameWriter {
  constructor(
    private readonly run: Run,
    private readonly names: Names,
    private readonly fill: (gap: Gap, scope: Scope) => Task,
  ) {}

  *write(content: readonly Content[], scope: Scope = NO_SCOPE): Task {
    const { run } = this;
    for (const item of content) {
      if (item instanceof Gap) yield* this.fill(item, scope);
      else if (item instanceof Wrapper) yield* this.element(item, scope);
      else run.writer.markup(typeof item === 'string' ? escapeText(item) : item.xml);
      if (run.writer.isFull) yield run.take();
    }
  }

  private *element(wrapper: Wrapper, outer: Scope): Task {
    const { writer } = this.run;
    const wanted = this.namespacesOf(wrapper);
    const declarations = declarationsFor(wanted, outer);
    const own = wrapper.attributes.flatMap(({ step, value }) => [qualified(step), value]);
    const attributes = [...declarations, ...own];
    const hasText = wrapper.content.some((item) => typeof item === 'string');
    writer.open(
      qualified(wrapper.step),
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
