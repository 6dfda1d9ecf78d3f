import type { PathStats } from '../profile/path-stats.js';
import type { Profile } from '../profile/profile.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { WEIGHT } from './weights.js';

/** An average a little above one allows for a rare extra value. */
const ABOUT_ONE = 1.2;
const MOST_PATHS = 400;

/** What lies at and beneath one path, over all its occurrences. */
interface Totals {
  /** How much it says: about the number of distinct values. */
  weight: number;
  /** Its values, and those among them that are the text of an element. */
  values: number;
  texts: number;
}

/** A profile summed up the tree, in the terms by which detection judges a path. */
export class ProfileSummary {
  private readonly totals: Totals[];
  private readonly prose: (boolean | undefined)[] = [];

  constructor(
    readonly profile: Profile,
    readonly isTidy: boolean,
  ) {
    const { all } = profile;
    this.totals = all.map(ownTotals);
    // A path is made after its parent, so one pass backwards sums every subtree.
    for (let id = all.length - 1; id > 0; id--) {
      const { weight, values, texts } = this.totals[id]!;
      const parent = all[id]!.parent!;
      const sum = this.totals[parent.path.id]!;
      sum.weight += weight;
      if (this.isProse(parent.path) && !all[id]!.path.isAttribute) continue;
      sum.values += values;
      sum.texts += texts;
    }
  }

  count(path: PathNode): number {
    return this.profile.of(path).count;
  }

  weight(path: PathNode): number {
    return this.totals[path.id]!.weight;
  }

  /** The values in an average occurrence, lists included. */
  valuesEach(path: PathNode): number {
    return this.totals[path.id]!.values / this.count(path);
  }

  textsEach(path: PathNode): number {
    return this.totals[path.id]!.texts / this.count(path);
  }

  /** Whether the children of `path` are mostly markup within running text. */
  isProse(path: PathNode): boolean {
    const { mixed } = this.profile.of(path);
    if (mixed === 0) return false;
    return (this.prose[path.id] ??= this.children(path).every((child) => {
      const { holders, count } = this.profile.of(child);
      // A stray word among a great many records does not make them markup.
      return mixed * 2 >= holders && count < holders * 20;
    }));
  }

  holdsOneValue(path: PathNode): boolean {
    return this.valuesEach(path) <= ABOUT_ONE;
  }

  /** Whether `path` has text or attributes. */
  hasOwnValue(path: PathNode): boolean {
    return this.profile.of(path).filled > 0 || this.attributes(path).length > 0;
  }

  /** Whether `path` occurs once in its parent and has no value of its own. */
  isWrapper(path: PathNode): boolean {
    return this.profile.of(path).most === 1 && !this.hasOwnValue(path);
  }

  /** Whether `list` is over before `body` begins, in each of their parents if there are several. */
  precedes(list: PathNode, body: PathNode): boolean {
    const [head, rest] = [this.profile.of(list), this.profile.of(body)];
    if (head.holders === 1) return head.lastSeen < rest.firstSeen;
    return head.firstSeen < rest.firstSeen && head.lastSeen < rest.lastSeen;
  }

  /** The child elements that the profile has met. The tape may have run further. */
  children(path: PathNode): PathNode[] {
    return path.children.filter((child) => this.count(child) > 0);
  }

  attributes(path: PathNode): PathNode[] {
    return path.attributes.filter((field) => field.role === 'data' && this.count(field) > 0);
  }

  /** What `path` holds: the values that occur once in it, and its outermost lists. */
  contents(path: PathNode): Contents {
    const contents: Contents = { elements: [path], fields: [], lists: [] };
    for (const element of contents.elements) {
      const stats = this.profile.of(element);
      if (stats.filled > 0) contents.fields.push(stats);
      for (const field of this.attributes(element)) contents.fields.push(this.profile.of(field));
      if (this.isProse(element)) continue;
      for (const child of this.children(element)) {
        (this.profile.repeats(child) ? contents.lists : contents.elements).push(child);
      }
    }
    return contents;
  }

  /** `top` and the paths beneath it, or the nearest of them if they are very many. */
  pathsFrom(top: PathNode): PathNode[] {
    const paths = [top];
    for (let at = 0; at < paths.length && paths.length < MOST_PATHS; at++) {
      const { attributes, children } = paths[at]!;
      paths.push(...attributes.slice(0, MOST_PATHS), ...children.slice(0, MOST_PATHS));
    }
    return paths;
  }

  /** How many of `fields` an average occurrence of `path` fills. */
  width(path: PathNode, fields: readonly PathStats[] = this.contents(path).fields): number {
    return fields.reduce((sum, field) => sum + field.filled, 0) / this.count(path);
  }
}

export interface Contents {
  /** The path itself and the elements that occur at most once in it. */
  readonly elements: PathNode[];
  readonly fields: PathStats[];
  readonly lists: PathNode[];
}

/** About how many distinct values a path has. Prose is not sampled, and is taken to differ. */
export function distinctValues({ sample, filled, mixed }: PathStats): number {
  return mixed + (sample?.distinctAmong(filled - mixed) ?? 0);
}

export function isNumeric({ sample }: PathStats): boolean {
  return !sample || sample.numeric === sample.size;
}

/** Whether `path` is `outer` or lies beneath it. */
export function liesIn(path: PathNode, outer: PathNode): boolean {
  while (path.depth > outer.depth) path = path.parent!;
  return path === outer;
}

function ownTotals(stats: PathStats): Totals {
  const { path, count, filled, sample } = stats;
  if (path.role !== 'data') return { weight: 0, values: 0, texts: 0 };
  const distinct = distinctValues(stats);
  const length = sample ? sample.bytes / sample.size : 0;
  const worth = 1 + Math.log2(Math.max(1, length / WEIGHT.shortValueBytes));
  return {
    weight: distinct * worth + (filled - distinct) * WEIGHT.repeatedValue + count * WEIGHT.element,
    values: filled,
    texts: path.isAttribute ? 0 : filled,
  };
}
