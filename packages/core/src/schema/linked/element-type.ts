import { Siblings } from '../../profile/siblings.js';
import { ValueStats } from '../../types/value-stats.js';
import { stepKey, type Step } from '../../xml/tape/step.js';

export interface Attribute {
  readonly name: Step;
  readonly values: ValueStats;
}

/**
 * The schema of one kind of element, as a DTD or XSD would declare it. The types of a document start as a tree with one for each
 * path; those of an element that nests in itself are then joined, which makes it a graph.
 */
export class ElementType {
  readonly key: string;
  /** By `stepKey`, in first-seen order. */
  readonly attributes = new Map<string, Attribute>();
  /** For the document: by name, the other columns of a table whose cells hold the documents. */
  readonly leads = new Map<string, ValueStats>();
  /** The texts of its occurrences that have no children. */
  readonly text: ValueStats = new ValueStats();
  /** The order of its children, by `stepKey`. */
  readonly siblings: Siblings = new Siblings();
  /** Its occurrences, and whether one has had nothing at all in it. */
  count = 0;
  hasBare = false;
  repeats = false;
  /** For a record, the steps to the first place where it was found. */
  recordPath: readonly Step[] | undefined = undefined;
  /** Whether it has had text among its children. */
  isMixed = false;
  /** Whether it is mixed and always kept whole, so that its children feed no columns. */
  isKeptWhole = false;
  private readonly below = new Map<string, ElementType>();
  /** The type that took this one in. */
  private successor: ElementType | undefined = undefined;

  constructor(readonly name: Step) {
    this.key = stepKey(name);
  }

  /** The type above the roots. */
  static document(): ElementType {
    return new ElementType({ axis: 'child', uri: '', local: '', prefix: '' });
  }

  /** This type, or the one that has taken it in. */
  get current(): ElementType {
    let type = this.successor;
    while (type?.successor) type = type.successor;
    return type ?? this;
  }

  /** The children that feed columns or tables, in first-seen order. */
  children(): ElementType[] {
    return this.isKeptWhole ? [] : [...this.below.values()].map(({ current }) => current);
  }

  find(key: string): ElementType | undefined {
    return this.below.get(key)?.current;
  }

  /** The child with this name, made if it is new. */
  child(name: Step): ElementType {
    return this.find(stepKey(name)) ?? this.adopt(new ElementType(name));
  }

  /** Makes `child` the child with its name, in place of any other. */
  adopt(child: ElementType): ElementType {
    this.below.set(child.key, child);
    return child;
  }

  /** The values of the attribute with this name, made if it is new. */
  attribute(name: Step): ValueStats {
    const key = stepKey(name);
    if (!this.attributes.has(key)) this.attributes.set(key, { name, values: new ValueStats() });
    return this.attributes.get(key)!.values;
  }

  /** The values of the leading column with this name, made if it is new. */
  lead(name: string): ValueStats {
    if (!this.leads.has(name)) this.leads.set(name, new ValueStats());
    return this.leads.get(name)!;
  }

  /** Makes one type of this and `other`, and so on for the children that they share. */
  join(other: ElementType): void {
    const pairs: [ElementType, ElementType][] = [[this, other]];
    for (const pair of pairs) {
      const [kept, taken] = [pair[0].current, pair[1].current];
      if (kept === taken) continue;
      taken.successor = kept;
      kept.takeFacts(taken);
      for (const [key, child] of taken.below) {
        const twin = kept.below.get(key);
        if (twin) pairs.push([twin, child]);
        else kept.below.set(key, child);
      }
    }
  }

  private takeFacts(other: ElementType): void {
    this.count += other.count;
    this.hasBare ||= other.hasBare;
    this.recordPath ??= other.recordPath;
    this.repeats ||= other.repeats;
    this.isMixed ||= other.isMixed;
    this.isKeptWhole ||= other.isKeptWhole;
    this.text.merge(other.text);
    this.siblings.merge(other.siblings);
    for (const { name, values } of other.attributes.values()) this.attribute(name).merge(values);
    for (const [name, values] of other.leads) this.lead(name).merge(values);
  }
}
