import type { ColumnType } from '../table.js';
import { valueState, ValueStats, type ValueState } from '../types/value-stats.js';
import { equalsRange } from '../xml/bytes/byte-buffer.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { ValueSample } from './value-sample.js';

/** The counts that add up when two profiles are merged. */
const SUMS = ['count', 'filled', 'mixed', 'mixedTexts', 'bare'] as const;

/** What one chunk of the input showed of a path, as plain data. Other paths go by their ids. */
export interface PathState extends Pick<
  PathStats,
  (typeof SUMS)[number] | 'holders' | 'most' | 'largest' | 'firstSeen' | 'lastSeen' | 'constant'
> {
  readonly id: number;
  readonly values: ValueState;
  readonly before: readonly number[];
}

/** What a profile knows about one element or attribute path. */
export class PathStats {
  /** Its occurrences. */
  count = 0;
  /** The occurrences of its parent that hold it at least once. */
  holders = 0;
  /** The most that one parent holds. */
  most = 0;
  /** The occurrences with a value: text that is more than blank space, or an attribute's own. */
  filled = 0;
  /** The occurrences with text among child elements. */
  mixed = 0;
  /** The most elements that one occurrence has had inside it. */
  largest = 0;
  /** The ordinals, among all elements read, of its first and latest occurrence. */
  firstSeen = 0;
  lastSeen = 0;

  // Collectors fill in what follows.

  /** Its first values. */
  sample: ValueSample | undefined = undefined;
  /** The start of its first value. */
  example: string | undefined = undefined;
  /** The values of an attribute, or the texts of the occurrences that have no children. */
  readonly values: ValueStats = new ValueStats();
  /** The texts that stood among its children. */
  mixedTexts = 0;
  /** The occurrences with no text, children or attributes. */
  bare = 0;
  /** The one value that an attribute has had, or null once it has had two. */
  constant: Uint8Array | null | undefined = undefined;
  /** The siblings that have come straight before it. */
  before: Set<PathStats> | undefined = undefined;

  // A path cannot lie inside itself, so the state of its one open occurrence is kept here too.

  /** Whether its values still tell the profile anything. */
  watched = true;
  /** The `count` of its parent when it last occurred, and its own when it was last mixed. */
  lastHolder = 0;
  lastMixed = 0;
  /** How many the latest parent holds so far. */
  run = 0;
  firstChild: PathStats | undefined = undefined;
  lastChild: PathStats | undefined = undefined;
  lastBefore: PathStats | undefined = undefined;
  hasAttributes = false;
  /** Whether `xml:space="preserve"` holds. */
  preserves = false;

  constructor(
    readonly path: PathNode,
    readonly parent: PathStats | undefined,
  ) {}

  /** The type that a column of this path has. */
  get type(): ColumnType {
    return this.mixed > 0 ? 'string' : this.values.tally.type;
  }

  /** Counts occurrences in the open occurrence of its parent. */
  noteHeld(count: number): void {
    const holder = this.parent!.count;
    if (this.lastHolder !== holder) {
      this.lastHolder = holder;
      this.holders++;
      this.run = 0;
    }
    this.run += count;
    if (this.run > this.most) this.most = this.run;
  }

  noteBefore(sibling: PathStats): void {
    (this.before ??= new Set()).add(sibling);
    this.lastBefore = sibling;
  }

  /** Takes a value of an attribute, and returns whether that has still had only one. */
  noteConstant(bytes: Uint8Array, start: number, end: number): boolean {
    const { constant } = this;
    if (constant === undefined) this.constant = bytes.slice(start, end);
    else if (constant && !equalsRange(constant, bytes, start, end)) this.constant = null;
    return this.constant !== null;
  }

  state(): PathState {
    const { count, filled, mixed, mixedTexts, bare, holders, most, largest } = this;
    const { path, firstSeen, lastSeen, constant } = this;
    const before = Array.from(this.before ?? [], (sibling) => sibling.path.id);
    const counts = { count, filled, mixed, mixedTexts, bare, holders, most, largest };
    const values = valueState(this.values);
    return { ...counts, id: path.id, firstSeen, lastSeen, constant, before, values };
  }

  /** Adds what a chunk showed, which came after `elements` others and lay inside `around`. */
  merge(state: PathState, around: PathStats, elements: number): void {
    if (this.parent === around) {
      this.noteHeld(state.count);
    } else {
      this.holders += state.holders;
      this.most = Math.max(this.most, state.most);
    }
    if (!this.path.isAttribute) {
      this.firstSeen ||= elements + state.firstSeen;
      this.lastSeen = elements + state.lastSeen;
    }
    for (const sum of SUMS) this[sum] += state[sum];
    this.largest = Math.max(this.largest, state.largest);
    this.values.merge(state.values);
    const [own, other] = [this.constant, state.constant];
    if (own === undefined) this.constant = other;
    else if (!own || !other || !equalsRange(own, other, 0, other.length)) this.constant = null;
  }
}
