/* Core's profile counts the original's paths. This adds what was in an element that had no text. */
import { saysNil, Siblings, type PathStats, type Profile, type Step } from '@xmltab/core/internal';
import { textFromBytes, type PathNode, type Tape } from '@xmltab/core/xml';

/** The original's elements or attributes at one path. */
export class OriginalPath {
  /** Whether an element has had neither text nor children, and been nil, or not been so. */
  wasNil = false;
  wasBlank = false;
  /** Whether an element has been blank and had no attributes. */
  wasBare = false;
  /** Whether an element has had a CDATA section. */
  wasCdata = false;
  /** The fewest values, in it or beneath it, that an element has had. */
  leastValues = Infinity;
  /** For elements that an attribute names, the order of those names. */
  keys: Siblings | undefined = undefined;
  private latestKey: { readonly key: string; readonly holder: number } | undefined = undefined;

  constructor(
    readonly name: PathNode,
    private readonly paths: OriginalPaths,
  ) {}

  get counts(): PathStats {
    return this.paths.profile.of(this.name);
  }

  /** Whether every parent has it. */
  get isAlways(): boolean {
    return this.counts.holders === this.counts.parent?.count;
  }

  get wasEmpty(): boolean {
    return this.name.isAttribute ? this.counts.values.empties > 0 : this.wasBare;
  }

  /** The one value that an attribute has had, if it has had no other. */
  get constant(): string | undefined {
    const { constant } = this.counts;
    return constant ? textFromBytes(constant, 0, constant.length) : undefined;
  }

  get attributes(): OriginalPath[] {
    return this.name.attributes.map((path) => this.paths.of(path));
  }

  follow(steps: readonly Step[]): OriginalPath | undefined {
    let path: PathNode | undefined = this.name;
    for (const { axis, uri, local } of steps) path = path?.find(axis === 'attribute', uri, local);
    return path && this.paths.of(path);
  }

  /** Notes the name of an occurrence. `holder` identifies its parent. */
  addKey(key: string, holder: number): void {
    const previous = this.latestKey?.holder === holder ? this.latestKey.key : undefined;
    (this.keys ??= new Siblings()).add(key, previous);
    this.latestKey = { key, holder };
  }
}

/** Takes the original's tokens from its outline. */
export class OriginalPaths {
  private readonly byId: OriginalPath[] = [];
  /** The values so far, and how many there were at the start of each open element. */
  private values = 0;
  private readonly starts: number[] = [];
  /** What the innermost element has had so far. */
  private hasText = false;
  private hasAttributes = false;
  private hasChildren = false;
  private isNil = false;
  private hasCdata = false;

  /** `keyNames` are the attributes that name fields, as `element/attribute`. */
  constructor(
    readonly profile: Profile,
    private readonly keyNames: ReadonlySet<string>,
  ) {}

  of(path: PathNode): OriginalPath {
    return (this.byId[path.id] ??= new OriginalPath(path, this));
  }

  open(): void {
    this.starts.push(this.values);
    this.hasCdata = false;
    this.hasText = this.hasAttributes = this.hasChildren = this.isNil = false;
  }

  /** For text that is more than blank space. */
  text(isCdata: boolean): void {
    this.hasCdata ||= isCdata;
    if (!this.hasText) this.values++;
    this.hasText = true;
  }

  attribute(tape: Tape, at: number): void {
    const { role, parent, local } = tape.pathAt(at);
    if (role === 'nil') this.isNil = saysNil(tape, at);
    if (role !== 'data') return;
    this.hasAttributes = true;
    if (tape.startAt(at) < tape.endAt(at)) this.values++;
    // A key is a value, so no two parents with keys in them start at the same count.
    if (this.keyNames.size > 0 && this.keyNames.has(`${parent!.local}/${local}`))
      this.of(parent!).addKey(tape.textAt(at), this.starts.at(-2) ?? 0);
  }

  close(element: PathNode): void {
    const path = this.of(element);
    if (!this.hasText && !this.hasChildren) {
      path.wasNil ||= this.isNil;
      path.wasBlank ||= !this.isNil;
      path.wasBare ||= !this.isNil && !this.hasAttributes;
    }
    path.wasCdata ||= this.hasCdata && !this.hasChildren;
    path.leastValues = Math.min(path.leastValues, this.values - this.starts.pop()!);
    this.hasText = this.isNil = false;
    this.hasChildren = true;
  }
}
