/*
 * The XML of a run, kept so that any row's record can be shown at once. It is a list of nodes in
 * document order, each known by its index, over a copy of the tape's values. Node 0 is the document.
 * An element with no children has its text to itself; only text among children is a node.
 */
import type { TapeConsumer, TapeDriver } from '@xmltab/core/internal';
import { Slot, Token, type PathNode, type Tape } from '@xmltab/core/xml';
import { lastAtMost } from '../binary-search.js';
import { KeptValues } from './kept-values.js';

/** A node is these integers. */
enum Part {
  /** The id of its path, or `TEXT`. */
  Path = 0,
  Parent = 1,
  /** The first node that is not inside it, or 0 while it is open. */
  After = 2,
  /** Its bytes. For an element: from its start tag to its end tag. */
  Start = 3,
  End = 4,
  Size = 5,
}

const TEXT = -1;
/** Nodes are kept in pages, as one array would be copied each time it grew. */
const PAGE_BITS = 16;
const PAGE_NODES = 1 << PAGE_BITS;
/** Past this much memory, the rest of the XML is only counted. */
const MOST_BYTES = 512 * 1024 * 1024;

/** The first `size` bytes of a batch's values are those from `offset` in the kept XML. The rest were added. */
export interface Origin {
  readonly offset: number;
  readonly size: number;
}

export class KeptXml implements TapeConsumer {
  /** How many elements each path has had, by its id. */
  readonly counts: number[] = [];
  /** Whether all that was read is kept. */
  isWhole = true;
  private readonly values = new KeptValues();
  private readonly pages = [new Int32Array(PAGE_NODES * Part.Size)];
  private count = 1;
  private open = 0;
  private hasChildren = false;
  private readonly tape: Tape;
  /** While a driver samples, it has no other consumers yet, so this one reads each token first. */
  private readonly isFirst: boolean;

  constructor(driver: TapeDriver) {
    this.tape = driver.tape;
    this.isFirst = driver.isSampling;
    driver.add(this);
  }

  /** Where the values that are now on the tape lie in those kept. Ask while a batch is being taken. */
  origin(): Origin | undefined {
    const size = this.tape.startAt(this.tape.length);
    return this.isWhole
      ? { offset: this.values.size - (this.isFirst ? size : 0), size }
      : undefined;
  }

  read(tape: Tape, from: number, to: number): number {
    const { values, counts } = this;
    while (counts.length < tape.paths.nodes.length) counts.push(0);
    this.isWhole &&= values.size + 4 * Part.Size * this.count < MOST_BYTES;
    const shift = values.size - tape.startAt(from);
    if (this.isWhole) values.add(tape.values.bytes.subarray(tape.startAt(from), tape.startAt(to)));
    for (let at = from; at < to; at += Slot.Size) {
      const kind: Token = tape.kindAt(at) % Token.Hidden;
      if (kind > Token.Close) continue;
      const { id } = tape.pathAt(at);
      if (kind === Token.Open) counts[id]!++;
      if (!this.isWhole) continue;
      const start = shift + tape.startAt(at);
      const end = shift + tape.endAt(at);
      if (kind === Token.Attribute) {
        this.add(id, start, end);
        continue;
      }
      if (tape.hasTextAt(at) && (kind === Token.Open || this.hasChildren))
        this.add(TEXT, start, end);
      if (kind === Token.Open) this.enter(id, end);
      else this.leave(end);
    }
    return to;
  }

  /** A text has no path. */
  pathOf(node: number): PathNode | undefined {
    return this.tape.paths.nodes[this.part(node, Part.Path)];
  }

  private parentOf(node: number): number {
    return this.part(node, Part.Parent);
  }

  /** A node and its ancestors, nearest first. */
  lineageOf(node: number): number[] {
    const lineage: number[] = [];
    for (let at = node; at !== 0; at = this.parentOf(at)) lineage.push(at);
    return lineage;
  }

  /** How many nodes lie inside it. */
  sizeOf(node: number): number {
    return this.after(node) - node - 1;
  }

  holds(outer: number, node: number): boolean {
    return node >= outer && node < this.after(outer);
  }

  /** Its attributes, then its children and the texts among them. */
  membersOf(node: number): number[] {
    const members: number[] = [];
    for (let at = node + 1, end = this.after(node); at < end; at = this.after(at)) members.push(at);
    return members;
  }

  /** The value of an attribute or a text, or the text of an element that has only attributes in it. */
  textOf(node: number): string {
    const last = this.after(node) - 1;
    const start = last === node ? this.part(node, Part.Start) : this.part(last, Part.End);
    return this.values.text(start, Math.max(start, this.part(node, Part.End)));
  }

  /** All the values and texts in an element, run together. */
  contentOf(node: number): string {
    return this.values.text(this.part(node, Part.Start), this.part(node, Part.End));
  }

  /** The node whose value has the byte at this offset. */
  nodeAt(offset: number): number {
    const node = lastAtMost(this.count, (index) => this.part(index, Part.Start), offset);
    return offset < this.part(node, Part.End) ? node : this.parentOf(node);
  }

  /** Of the elements with one of these paths, those from the place `first` to `last`, counted from 0. */
  *elementsAt(paths: ReadonlySet<PathNode>, first: number, last: number): Generator<number> {
    const isWanted = this.tape.paths.nodes.map((path) => paths.has(path));
    for (let node = 1, place = 0; node < this.count && place <= last; node++) {
      const id = this.part(node, Part.Path);
      if (id !== TEXT && isWanted[id] && place++ >= first) yield node;
    }
  }

  private after(node: number): number {
    return this.part(node, Part.After) || this.count;
  }

  private part(node: number, part: Part): number {
    return this.pages[node >> PAGE_BITS]![placeOf(node) + part]!;
  }

  private setPart(node: number, part: Part, value: number): void {
    this.pages[node >> PAGE_BITS]![placeOf(node) + part] = value;
  }

  private enter(path: number, start: number): void {
    this.open = this.add(path, start, start);
    this.setPart(this.open, Part.After, 0);
    this.hasChildren = false;
  }

  private leave(end: number): void {
    this.setPart(this.open, Part.After, this.count);
    this.setPart(this.open, Part.End, end);
    this.open = this.parentOf(this.open);
    this.hasChildren = true;
  }

  private add(path: number, start: number, end: number): number {
    const page = (this.pages[this.count >> PAGE_BITS] ??= new Int32Array(PAGE_NODES * Part.Size));
    const at = placeOf(this.count);
    page[at + Part.Path] = path;
    page[at + Part.Parent] = this.open;
    page[at + Part.After] = this.count + 1;
    page[at + Part.Start] = start;
    page[at + Part.End] = end;
    return this.count++;
  }
}

/** Where a node starts in its page. */
function placeOf(node: number): number {
  return (node & (PAGE_NODES - 1)) * Part.Size;
}
