import { entryOf, type Step } from '@xmltab/core/internal';
import type { NamespaceDeclaration } from '@xmltab/core/xml';
import type { Element } from './element.js';
import type { Scope } from './scope.js';

/** A comment, processing instruction or DOCTYPE, as it is written. */
export interface Markup {
  readonly xml: string;
}

/** An element that a row has added to a record of the original, and the namespaces that it relies on. */
export interface Built {
  readonly element: Element;
  readonly scope: Scope;
}

/** A string is text. */
export type Content = Wrapper | Gap | Markup | Built | string;

interface RecordKind {
  readonly step: Step;
  /** Which of the original's records stood here, from 0. */
  readonly ordinals: number[];
}

/** A place for a run of records. */
export class Gap {
  /** By local name. */
  readonly kinds = new Map<string, RecordKind>();
  /** The rows that go here, as ranges of their indexes. */
  readonly spans: [start: number, end: number][] = [];

  /** `step` names its first record. */
  constructor(
    readonly parent: Wrapper,
    readonly step: Step,
  ) {}

  /** The records with the local name of `step`, made if there are none. */
  kind(step: Step): RecordKind {
    return entryOf(this.kinds, step.local, () => ({ step, ordinals: [] }));
  }

  addSpan(start: number, end: number): void {
    const last = this.spans.at(-1);
    if (last?.[1] === start) last[1] = end;
    else this.spans.push([start, end]);
  }
}

/** An element outside the records, or the document; or one in a record that is being edited. */
export class Wrapper {
  content: Content[] = [];
  attributes: { readonly step: Step; value: string }[] = [];
  /** Whether it lies around a gap. */
  holdsRecords = false;

  /** Only the original's elements have `declarations`. Others get what they need as they are written. */
  constructor(
    readonly step: Step,
    readonly parent?: Wrapper,
    readonly declarations?: readonly NamespaceDeclaration[],
  ) {}

  static document(): Wrapper {
    return new Wrapper({ axis: 'self', local: '', prefix: '', uri: '' });
  }

  /** Its ancestors and itself, from the root. */
  get chain(): Wrapper[] {
    return this.parent ? [...this.parent.chain, this] : [];
  }

  get steps(): Step[] {
    return this.chain.map(({ step }) => step);
  }

  /** All the text in it. */
  get text(): string {
    const textOf = (item: Content): string =>
      typeof item === 'string' ? item : item instanceof Wrapper ? item.text : '';
    return this.content.map(textOf).join('');
  }

  get elements(): Wrapper[] {
    return this.content.filter((item) => item instanceof Wrapper);
  }

  children(step: Step): Wrapper[] {
    return this.elements.filter((child) => isNamed(child.step, step));
  }

  attribute(step: Step): string | undefined {
    return this.attributes.find((each) => isNamed(each.step, step))?.value;
  }

  /** Null removes it. */
  setAttribute(step: Step, value: string | null): void {
    const known = this.attributes.find((each) => isNamed(each.step, step));
    if (value === null) this.attributes = this.attributes.filter((each) => each !== known);
    else if (known) known.value = value;
    else this.attributes.push({ step, value });
  }

  /** Whether the gaps in it have their rows in the order of the table. */
  get isInOrder(): boolean {
    const spans = this.gaps().flatMap((gap) => gap.spans);
    return spans.every(([start], at) => start === (spans[at - 1]?.[1] ?? 0));
  }

  /** The gaps in it, in document order. */
  gaps(found: Gap[] = []): Gap[] {
    for (const item of this.content) {
      if (item instanceof Gap) found.push(item);
      else if (item instanceof Wrapper && item.holdsRecords) item.gaps(found);
    }
    return found;
  }
}

/** The gap in which each of the original's records stood. */
export function gapsByOrdinal(document: Wrapper): Gap[] {
  const kinds = document
    .gaps()
    .flatMap((gap) => Array.from(gap.kinds.values(), ({ ordinals }) => ({ gap, ordinals })));
  const gaps = new Array<Gap>(kinds.reduce((sum, { ordinals }) => sum + ordinals.length, 0));
  for (const { gap, ordinals } of kinds) for (const ordinal of ordinals) gaps[ordinal] = gap;
  return gaps;
}

export function isNamed(a: Step, b: Step): boolean {
  return a.local === b.local && a.uri === b.uri;
}

/** Whether it is a gap, or lies around one. */
export function leadsToRecords(item: Content | undefined): item is Gap | Wrapper {
  return item instanceof Gap || (item instanceof Wrapper && item.holdsRecords);
}

export function isMarkup(item: Content): item is Markup {
  return typeof item === 'object' && 'xml' in item;
}

export function isBuilt(item: Content): item is Built {
  return typeof item === 'object' && 'element' in item;
}
