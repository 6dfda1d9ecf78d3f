import { nameKey, Siblings, type Name, type Step } from '@xmltab/core/internal';

/** What the original's elements or attributes at one path are like, where a table does not show it. */
export class PathStats {
  count = 0;
  /** How many of its parents hold at least one. */
  holders = 0;
  wasEmpty = false;
  wasNil = false;
  /** Whether an element has had neither text nor children, and not been nil. */
  wasBlank = false;
  /** The fewest values, in it or beneath it, that an element has had. */
  leastValues = Infinity;
  /** For elements that an attribute names, the order of those names. */
  keys: Siblings | undefined = undefined;
  /** For an attribute that is no field, such as `xml:space`: its one value, or null if it had several. */
  value: string | null | undefined = undefined;
  readonly attributes = new Map<string, PathStats>();
  readonly children = new Map<string, PathStats>();
  private lastHolder = -1;
  private lastKey: string | undefined = undefined;

  constructor(
    readonly name: Name,
    readonly parent?: PathStats,
  ) {}

  /** Whether every parent has it. */
  get isAlways(): boolean {
    return this.holders === this.parent?.count;
  }

  get repeats(): boolean {
    return this.count > this.holders;
  }

  /** Counts an occurrence in the latest occurrence of its parent. */
  add(): void {
    const holder = this.parent!.count;
    if (holder !== this.lastHolder) {
      this.holders++;
      this.lastKey = undefined;
    }
    this.lastHolder = holder;
    this.count++;
  }

  /** Notes the name that the latest occurrence has. */
  addKey(key: string): void {
    (this.keys ??= new Siblings()).add(key, this.lastKey);
    this.lastKey = key;
  }

  find(step: Step): PathStats | undefined {
    return (step.axis === 'attribute' ? this.attributes : this.children).get(nameKey(step));
  }

  follow(steps: readonly Step[]): PathStats | undefined {
    return steps.reduce<PathStats | undefined>((stats, step) => stats?.find(step), this);
  }
}
