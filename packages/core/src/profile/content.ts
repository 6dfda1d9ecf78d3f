import type { Settings } from '../options/settings.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { Shape } from '../schema/linked/element-type.js';
import type { Values } from '../types/value-stats.js';

/** An element with more elements than this in it is too large for a cell on account of stray text. */
const HUGE = 100_000;

/** The counts for one element path, and the state of its open occurrence: it has at most one. */
class Visit {
  count = 0;
  /** Its occurrences with text of their own, and the texts that stood among children. */
  withText = 0;
  mixedTexts = 0;
  childCount = 0;
  isHuge = false;
  /** The numbers of its latest occurrence and of that one's parent. */
  serial = 0;
  parentSerial = -1;
  hasText = false;
  hasAttributes = false;
  trims = true;
  lastChild: Visit | undefined = undefined;
  /** The siblings that followed it most lately, whose order needs no second note. */
  follower: Visit | undefined = undefined;
  otherFollower: Visit | undefined = undefined;

  constructor(
    readonly shape: Shape,
    readonly parent: Visit | undefined,
  ) {}
}

/** Learns the shapes of a document from its tape, and holds none of it. */
export class Survey {
  private readonly top = new Visit(Shape.document(), undefined);
  /** By path id. */
  private readonly visits: (Visit | undefined)[] = [];
  private readonly attributes: (Values | undefined)[] = [];
  private open = this.top;
  private serial = 0;

  /** `onAttribute` takes the place of finding types, which a single table does by itself. */
  constructor(
    private readonly tape: Tape,
    private readonly settings: Settings,
    private readonly onAttribute?: (path: PathNode, at: number) => void,
  ) {
    this.top.trims = settings.trim;
  }

  /** Reads the tokens from `from` to the end of the tape. */
  read(from: number): void {
    const { tokens, length } = this.tape;
    const { tags } = this.tape.table;
    for (let at = from; at < length; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind === Token.Open) this.enter(tags[head >>> Bits.TagShift]!.path, head);
      else if (kind === Token.Close) this.leave(at, head);
      else if (kind === Token.Attribute) this.attribute(tags[head >>> Bits.TagShift]!.path, at);
    }
  }

  /** The shape at a path that it has read, and how often that occurred. */
  at(path: PathNode): { readonly shape: Shape; readonly count: number } {
    return this.visits[path.id]!;
  }

  /** Settles which elements are prose, and returns the shape above the roots. */
  end(keepsMixed = true): Shape {
    for (const visit of this.visits) {
      if (!keepsMixed || !visit || visit.mixedTexts === 0) continue;
      const isStray = visit.isHuge && 100 * visit.mixedTexts < visit.childCount;
      visit.shape.isMixed = !isStray;
      // Otherwise one record with a slip in it would turn every record into a cell of XML.
      visit.shape.isProse = !isStray && 2 * visit.withText >= visit.count;
    }
    return this.top.shape;
  }

  private enter(path: PathNode, head: number): void {
    const parent = this.open;
    const visit = (path.id < this.visits.length && this.visits[path.id]) || this.add(path, parent);
    const previous = parent.lastChild;
    if (parent !== this.top) {
      if (head & Bits.HasText) mixIn(parent);
      if (visit.parentSerial === parent.serial) visit.shape.repeats = true;
      if (previous && previous !== visit && previous.follower !== visit) follow(previous, visit);
    }
    parent.lastChild = visit;
    parent.childCount++;
    visit.count++;
    visit.serial = ++this.serial;
    visit.parentSerial = parent.serial;
    visit.hasText = visit.hasAttributes = false;
    visit.trims = parent.trims;
    visit.lastChild = undefined;
    this.open = visit;
  }

  private attribute(path: PathNode, at: number): void {
    const { tape, open, settings } = this;
    open.hasAttributes = true;
    if (this.onAttribute) return this.onAttribute(path, at);
    const values = (this.attributes[path.id] ??= open.shape.attribute(path));
    const start = tape.startAt(at);
    const end = tape.endAt(at);
    if (start === end) values.hasEmpty = true;
    else values.add(settings.rules, tape.values.bytes, start, end);
    if (path.role === 'space') open.trims = settings.trim && tape.textAt(at).trim() !== 'preserve';
  }

  private leave(at: number, head: number): void {
    const visit = this.open;
    if (visit.lastChild === undefined) {
      if (!this.onAttribute) this.leaf(visit, at);
    } else {
      if (head & Bits.HasText) mixIn(visit);
      if (this.serial - visit.serial > HUGE) visit.isHuge = true;
    }
    if (visit.hasText) visit.withText++;
    this.open = visit.parent!;
  }

  private leaf(visit: Visit, close: number): void {
    const { tape } = this;
    const { bytes } = tape.values;
    const { text } = visit.shape;
    let start = tape.startAt(close);
    let end = tape.endAt(close);
    if (visit.trims) {
      start = trimmedStart(bytes, start, end);
      end = trimmedEnd(bytes, start, end);
    }
    text.isSeen = true;
    visit.hasText = start < end;
    if (start < end) text.add(this.settings.rules, bytes, start, end);
    else if (!visit.hasAttributes) text.hasEmpty = true;
  }

  private add(path: PathNode, parent: Visit): Visit {
    // Arrays with holes are slow.
    while (this.visits.length <= path.id) this.visits.push(undefined);
    const shape = parent.shape.child(path);
    parent.shape.siblings.add(shape.key);
    return (this.visits[path.id] = new Visit(shape, parent));
  }
}

function mixIn(visit: Visit): void {
  visit.hasText = true;
  visit.mixedTexts++;
}

function follow(previous: Visit, visit: Visit): void {
  if (previous.otherFollower !== visit) {
    visit.parent!.shape.siblings.add(visit.shape.key, previous.shape.key);
  }
  previous.otherFollower = previous.follower;
  previous.follower = visit;
}
