import type { Shareable } from '../driver/shareable.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { SAMPLES, type Collector } from './collectors.js';
import { ContentCollector } from './content.js';
import { profileTokens, type Reading, type TokenWork } from './kernel/profile-tokens.js';
import { PathStats, type PathState } from './path-stats.js';
import { Siblings } from './siblings.js';

/** What one chunk of the input showed, as plain data. */
export interface ProfileResult {
  readonly elements: number;
  readonly paths: readonly PathState[];
  /** The ids of the first and last of the chunk's outermost elements. */
  readonly ends: readonly [first: number, last: number] | undefined;
}

/** Counts for every path of a tape, and whatever its collector adds. */
export class Profile implements Shareable<boolean, ProfileResult, true> {
  private readonly reading: Reading = { elements: 0, latestId: 0, afterClose: true };
  private byId: PathStats[] = [];
  private tape: Tape | undefined = undefined;

  constructor(private readonly collector: Collector = SAMPLES) {}

  read(tape: Tape, from: number, to: number): number {
    this.tape = tape;
    this.extendTo(tape.paths.nodes);
    const { byId: all, reading, collector } = this;
    const content = collector instanceof ContentCollector ? collector : undefined;
    const observe: TokenWork['observe'] = (stats, start, end, list) =>
      this.observe(stats, tape.values.bytes, start, end, list);
    const isCounted = profileTokens(tape, from, to, { all, reading, observe, content });
    if (!isCounted) this.count(tape, from, to);
    if (!isCounted || !content) collector.read?.(tape, from, to, all);
    return to;
  }

  /** How many elements have been read. */
  get elements(): number {
    return this.reading.elements;
  }

  /** Prepares to read elements of `path` without their ancestors, as if all had one parent. */
  enclose(tape: Tape, path: PathNode): void {
    this.extendTo(tape.paths.nodes);
    for (let outer = this.of(path).parent; outer?.count === 0; outer = outer.parent) {
      outer.count = outer.holders = outer.most = outer.lastMixed = 1;
    }
  }

  /** The statistics of every path, by `PathNode.id`. */
  get all(): readonly PathStats[] {
    return this.byId;
  }

  /** What is known of `path`. A path that has not been read yet has a count of 0. */
  of(path: PathNode): PathStats {
    return this.byId[path.id] ?? new PathStats(path, undefined);
  }

  /** Whether some parent holds `path` twice. Roots repeat across inputs and documents. */
  repeats(path: PathNode): boolean {
    return (this.byId[path.id]?.most ?? 0) > 1;
  }

  /** The element of the last tag read, if reading stopped inside a document. */
  get cutAt(): PathNode | undefined {
    const path = this.byId[this.reading.latestId]?.path;
    return !path || (this.reading.afterClose && path.depth <= 1) ? undefined : path;
  }

  /** The children of `path` that have been read, in first-seen order. */
  childrenOf(path: PathNode): PathStats[] {
    const children = path.children.map((child) => this.of(child)).filter(({ count }) => count > 0);
    return children.sort((a, b) => a.firstSeen - b.firstSeen);
  }

  /** What is known of the order of the children of `path`, each under the name that `nameOf` gives. */
  siblingsOf(path: PathNode, nameOf: (child: PathNode) => string): Siblings {
    const siblings = new Siblings();
    const children = this.childrenOf(path);
    for (const child of children) siblings.add(nameOf(child.path));
    for (const child of children) {
      for (const previous of child.before ?? [])
        siblings.add(nameOf(child.path), nameOf(previous.path));
    }
    return siblings;
  }

  checkpoint(): boolean {
    return this.openStats().preserves;
  }

  startChunk(tape: Tape, _file: string, preserves = false): void {
    this.tape = tape;
    this.byId = [];
    this.reading.elements = 0;
    this.reading.afterClose = true;
    this.extendTo(tape.paths.nodes);
    this.openStats().preserves = preserves;
  }

  endChunk(): ProfileResult | undefined {
    const around = this.openStats();
    // A chunk that opens the element around it anew has also closed it, and that is not counted here.
    if ((around.parent && around.count > 0) || around.mixedTexts > 0) return undefined;
    const { firstChild, lastChild } = around;
    return {
      elements: this.elements,
      paths: this.byId
        .filter(({ parent, count }) => parent && count > 0)
        .map((each) => each.state()),
      ends: lastChild && [firstChild!.path.id, lastChild.path.id],
    };
  }

  merge(tape: Tape, result: ProfileResult, paths: readonly PathNode[]): true {
    this.tape = tape;
    this.extendTo(tape.paths.nodes);
    const around = this.openStats();
    const statsOf = (id: number): PathStats => this.of(paths[id]!);
    for (const state of result.paths) {
      statsOf(state.id).merge(state, around, this.elements);
      for (const id of state.before) statsOf(state.id).noteBefore(statsOf(id));
    }
    this.reading.elements += result.elements;
    if (result.ends) {
      if (around.lastChild) statsOf(result.ends[0]).noteBefore(around.lastChild);
      around.lastChild = statsOf(result.ends[1]);
      this.reading.afterClose = true;
    }
    return true;
  }

  protected observe(
    stats: PathStats,
    bytes: Uint8Array,
    start: number,
    end: number,
    list: number,
  ): boolean {
    return this.collector.observe?.(stats, bytes, start, end, list) ?? false;
  }

  /** The innermost open element, once the whole tape has been read. */
  private openStats(): PathStats {
    return this.of(this.tape!.current.path);
  }

  private count(tape: Tape, from: number, to: number): void {
    const { byId, reading } = this;
    const { tokens } = tape;
    const { tags } = tape.table;
    let { elements, latestId, afterClose } = reading;
    for (let at = from; at < to; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind > Token.Close) continue;
      const { id } = tags[head >>> Bits.TagShift]!.path;
      const stats = byId[id]!;
      let hasValue = (head & Bits.HasText) !== 0;
      if (kind === Token.Attribute) {
        stats.holders = ++stats.count;
        stats.most = 1;
        hasValue = tokens[at + Slot.End] !== tokens[at - Slot.Size + Slot.End];
      } else {
        const isOpen = kind === Token.Open;
        if (hasValue && (isOpen || afterClose)) {
          noteMixed(isOpen ? stats.parent! : stats);
          hasValue = false;
        }
        if (isOpen) noteElement(stats, ++elements);
        else if (elements - stats.lastSeen > stats.largest)
          stats.largest = elements - stats.lastSeen;
        latestId = id;
        afterClose = !isOpen;
      }
      if (!hasValue) continue;
      stats.filled++;
      if (stats.watched) {
        const list = stats.parent!.parent?.count ?? 0;
        const { bytes } = tape.values;
        stats.watched = this.observe(stats, bytes, tape.startAt(at), tape.endAt(at), list);
      }
    }
    Object.assign(reading, { elements, latestId, afterClose });
  }

  private extendTo(nodes: readonly PathNode[]): void {
    const { byId } = this;
    while (byId.length < nodes.length) {
      const path = nodes[byId.length]!;
      const stats = new PathStats(path, path.parent && byId[path.parent.id]);
      // All inputs lie in one document node, so that their roots repeat.
      if (!path.parent) stats.count = 1;
      byId.push(stats);
    }
  }
}

function noteElement(stats: PathStats, ordinal: number): void {
  stats.noteHeld(1);
  if (stats.count++ === 0) stats.firstSeen = ordinal;
  stats.lastSeen = ordinal;
}

function noteMixed(stats: PathStats): void {
  if (stats.lastMixed === stats.count) return;
  stats.lastMixed = stats.count;
  stats.mixed++;
  stats.filled++;
}
