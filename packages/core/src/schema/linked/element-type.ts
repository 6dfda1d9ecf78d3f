import { nameKey, type Name } from '../step.js';
import { Siblings } from '../../profile/siblings.js';
import { Values } from '../../types/value-stats.js';

export interface Attribute {
  readonly name: Name;
  readonly values: Values;
}

/**
 * What is known of one kind of element. The shapes of a document start as a tree with one for each
 * path; those of an element that nests in itself are then joined, which makes it a graph.
 */
export class Shape {
  readonly key: string;
  /** By `nameKey`, in first-seen order. */
  readonly attributes = new Map<string, Attribute>();
  /** The texts of its occurrences that have no children. */
  readonly text: Values = new Values();
  /** The order of its children, by `nameKey`. */
  readonly siblings: Siblings = new Siblings();
  repeats = false;
  /** Whether it has had text among its children. */
  isMixed = false;
  /** Whether it is mixed and always kept whole, so that its children feed no columns. */
  isProse = false;
  private readonly below = new Map<string, Shape>();
  /** The shape that took this one in. */
  private successor: Shape | undefined = undefined;

  constructor(readonly name: Name) {
    this.key = nameKey(name);
  }

  /** The shape above the roots. */
  static document(): Shape {
    return new Shape({ uri: '', local: '', prefix: '' });
  }

  /** This shape, or the one that has taken it in. */
  get current(): Shape {
    let shape = this.successor;
    while (shape?.successor) shape = shape.successor;
    return shape ?? this;
  }

  /** The children that feed columns or tables, in first-seen order. */
  children(): Shape[] {
    return this.isProse ? [] : [...this.below.values()].map(({ current }) => current);
  }

  find(key: string): Shape | undefined {
    return this.below.get(key)?.current;
  }

  /** The child with this name, made if it is new. */
  child(name: Name): Shape {
    return this.find(nameKey(name)) ?? this.adopt(new Shape(name));
  }

  /** Makes `child` the child with its name, in place of any other. */
  adopt(child: Shape): Shape {
    this.below.set(child.key, child);
    return child;
  }

  /** The values of the attribute with this name, made if it is new. */
  attribute(name: Name): Values {
    const key = nameKey(name);
    if (!this.attributes.has(key)) this.attributes.set(key, { name, values: new Values() });
    return this.attributes.get(key)!.values;
  }

  /** Makes one shape of this and `other`, and so on for the children that they share. */
  join(other: Shape): void {
    const pairs: [Shape, Shape][] = [[this, other]];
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

  private takeFacts(other: Shape): void {
    this.repeats ||= other.repeats;
    this.isMixed ||= other.isMixed;
    this.isProse ||= other.isProse;
    this.text.merge(other.text);
    this.siblings.merge(other.siblings);
    for (const { name, values } of other.attributes.values()) this.attribute(name).merge(values);
  }
}
