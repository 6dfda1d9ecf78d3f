import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { elementFromTape, startTagFromTape } from '../xml/tree/builder.js';
import { detach } from '../xml/tree/edit.js';
import { DocumentNode, ElementNode, type ParentNode } from '../xml/tree/node.js';
import type { PatternStep } from './pattern.js';
import { Reach } from './reach.js';

/** What the patterns make of one element. */
interface State {
  readonly isMatch: boolean;
  /** The steps that its children may match. */
  readonly active: readonly PatternStep[];
  /** By path id, the active steps whose names fit a child, and its state if names settle that. */
  readonly children: Map<number, Candidates>;
}

interface Candidates {
  readonly steps: readonly PatternStep[];
  /** What deciding between them looks at. */
  readonly reach: number;
  /** The resulting state for each set of steps that passed, as a text of 0s and 1s. */
  readonly outcomes: Map<string, State>;
  /** The only possible state, where the path alone decides. */
  settled: State | undefined;
}

/** An open element. */
interface Frame {
  readonly state: State;
  /** The element with its attributes, if a predicate looks at ancestors. */
  readonly node: ParentNode | undefined;
  /** How many children have reached each predicate, which gives their positions. */
  positions: Map<unknown, number> | undefined;
}

/** Follows child and descendant steps down the tape, and marks the elements that they lead to. */
export class StreamMarker {
  /** The marks before this token are final. */
  position: number = FIRST_TOKEN;
  /** Whether it has waited for the end of a root, to test its content. */
  hasHeldRoot = false;
  private readonly frames: Frame[];
  private readonly keepsAncestors: boolean;
  /** The paths beneath which a step's name occurs, among the tape's first `pathsSeen`. */
  private readonly leadingOn = new Set<PathNode>();
  private pathsSeen = 0;
  private readonly names: ReadonlySet<string>;
  /** How far past a root's start tag the search for its namesakes has gone. */
  private searched = 0;

  constructor(
    private readonly tape: Tape,
    private readonly patterns: readonly PatternStep[],
    private readonly matchedPaths: Set<PathNode>,
  ) {
    this.keepsAncestors = this.steps().some(({ reach }) => reach & Reach.Ancestors);
    this.names = new Set(this.steps().map(({ local }) => local));
    const node = this.keepsAncestors ? new DocumentNode() : undefined;
    const state = { isMatch: false, active: patterns, children: new Map() };
    this.frames = [{ state, node, positions: undefined }];
  }

  /** Every step of every pattern. */
  steps(): PatternStep[] {
    const steps = [...this.patterns];
    for (const step of steps) if (step.next) steps.push(step.next);
    return steps;
  }

  /** Marks as far as the tape allows. */
  mark(): void {
    this.noteNewPaths();
    this.position = this.markFrom(this.position);
  }

  private noteNewPaths(): void {
    const { names, leadingOn } = this;
    const { nodes } = this.tape.paths;
    for (; this.pathsSeen < nodes.length; this.pathsSeen++) {
      const path = nodes[this.pathsSeen]!;
      if (path.isAttribute || !(names.has(path.local) || names.has('*'))) continue;
      for (let up = path.parent; up && !leadingOn.has(up); up = up.parent) leadingOn.add(up);
    }
  }

  private markFrom(at: number): number {
    const { tape, frames } = this;
    const { tokens, length } = tape;
    for (; at < length; at += Slot.Size) {
      const kind = tokens[at]! & Bits.Kind;
      if (kind === Token.Close) this.leave();
      if (kind !== Token.Open) continue;
      const parent = frames[frames.length - 1]!;
      const candidates = this.candidates(parent.state, at);
      const state = candidates.settled ?? this.decide(parent, candidates, at);
      if (state === undefined) break;
      if (state.isMatch) tokens[at]! |= Bits.Marked;
      const span = tokens[at + Slot.Span]!;
      if (span > 0 && (state.active.length === 0 || !this.leadingOn.has(tape.pathAt(at)))) {
        at = candidates.settled ? markAlike(tokens, at, length) : at + span;
      } else {
        const node = parent.node && startTagFromTape(tape, at, parent.node);
        frames.push({ state, node, positions: undefined });
      }
    }
    return at;
  }

  private leave(): void {
    const { node } = this.frames.pop()!;
    if (node?.kind === 'element') detach(node);
  }

  private candidates(parent: State, at: number): Candidates {
    const path = this.tape.pathAt(at);
    let candidates = parent.children.get(path.id);
    if (!candidates) {
      const element = new ElementNode(path.local, path.uri, path.prefix);
      const steps = parent.active.filter(({ name }) => name.test(element));
      const reach = steps.reduce((all, step) => all | step.reach, 0);
      candidates = { steps, reach, outcomes: new Map(), settled: undefined };
      parent.children.set(path.id, candidates);
    }
    return candidates;
  }

  /** The state of the element that opens at `at`, or nothing until more of it has been read. */
  private decide(parent: Frame, candidates: Candidates, at: number): State | undefined {
    const { tape } = this;
    const { steps, reach, outcomes } = candidates;
    const isRoot = this.frames.length === 1;
    const mayBeSkipped = isRoot && steps.some(({ isBare }) => isBare);
    const isSkipped = mayBeSkipped && this.holdsNamesake(at);
    if (isSkipped === undefined) return undefined;
    if (reach & Reach.Content) this.hasHeldRoot ||= isRoot;
    if (reach & Reach.Content && tape.closeOf(at) === 0) return undefined;

    const build = reach & Reach.Content ? elementFromTape : startTagFromTape;
    const element = build(tape, at, parent.node);
    const passed = steps.filter(
      (step) => !(isSkipped && step.isBare) && passes(step, element, parent),
    );
    detach(element);

    const key = steps.map((step) => Number(passed.includes(step))).join('');
    let state = outcomes.get(key);
    if (!state) {
      const carried = parent.state.active.filter(({ anyDepth }) => anyDepth);
      const active = [...new Set([...carried, ...passed.flatMap(({ next }) => next ?? [])])];
      state = { isMatch: passed.some(({ next }) => !next), active, children: new Map() };
      outcomes.set(key, state);
      if (state.isMatch) this.matchedPaths.add(tape.pathAt(at));
    }
    if (reach === Reach.Name && !mayBeSkipped) candidates.settled = state;
    return state;
  }

  /** Whether the root at `open` holds an element of its own name; nothing if that is not yet known. */
  private holdsNamesake(open: number): boolean | undefined {
    const { tape } = this;
    const { local } = tape.pathAt(open);
    const end = tape.closeOf(open) || tape.length;
    let at = open + Slot.Size + this.searched;
    while (at < end && !(tape.kindAt(at) === Token.Open && tape.pathAt(at).local === local)) {
      at += Slot.Size;
    }
    const isKnown = at < tape.length;
    this.searched = isKnown ? 0 : at - open - Slot.Size;
    return isKnown ? at < end : undefined;
  }
}

/** Marks the whole siblings with its tag that follow the element at `open` as it is. Returns the last end tag. */
function markAlike(tokens: Int32Array, open: number, length: number): number {
  const mark = tokens[open]! & Bits.Marked;
  const head = tokens[open]! & ~(Bits.Marked | Bits.HasText);
  let next = open + tokens[open + Slot.Span]! + Slot.Size;
  while (next < length && tokens[next] === head && tokens[next + Slot.Span] !== 0) {
    tokens[next] = head | mark;
    next += tokens[next + Slot.Span]! + Slot.Size;
  }
  return next - Slot.Size;
}

function passes({ predicates }: PatternStep, element: ElementNode, parent: Frame): boolean {
  return predicates.every((predicate) => {
    const position = (parent.positions?.get(predicate) ?? 0) + 1;
    (parent.positions ??= new Map()).set(predicate, position);
    return predicate.test(element, position);
  });
}
