import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { PathStats } from './path-stats.js';
import { ValueSample } from './value-sample.js';

/**
 * Statistics for every path, gathered from a tape. It samples each path's first values, which is
 * what detection needs; a subclass that overrides `observe` learns something else from them.
 */
export class Profile {
  /** How many elements have been read. */
  elements = 0;
  private readonly byId: PathStats[] = [];
  /** The element of the latest start or end tag, and which of the two it was. */
  private latest: PathStats | undefined = undefined;
  private afterClose = true;

  /** Reads the tokens from `from` up to `to`, which follow those read before. It drops none. */
  read(tape: Tape, from: number, to: number): void {
    const { tokens } = tape;
    const { tags } = tape.table;
    const { bytes } = tape.values;
    const { byId } = this;
    this.extendTo(tape.paths.nodes);
    for (let at = from; at < to; at += Slot.Size) {
      const head = tokens[at]!;
      const kind: Token = head & Bits.Kind;
      if (kind > Token.Close) continue;
      const stats = byId[tags[head >>> Bits.TagShift]!.path.id]!;
      if (kind === Token.Open) {
        if (head & Bits.HasText) noteProse(stats.parent!);
        noteElement(stats, ++this.elements);
        this.latest = stats;
        this.afterClose = false;
        continue;
      }
      const start = tokens[at - Slot.Size + Slot.End]!;
      const end = tokens[at + Slot.End]!;
      if (kind === Token.Attribute) {
        stats.holders = ++stats.count;
        stats.most = 1;
        if (start === end) continue;
      } else {
        const hasChildren = this.afterClose;
        this.latest = stats;
        this.afterClose = true;
        if (!(head & Bits.HasText)) continue;
        if (hasChildren) {
          noteProse(stats);
          continue;
        }
      }
      stats.filled++;
      if (stats.watched) stats.watched = this.observe(stats, bytes, start, end);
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
    const path = this.latest?.path;
    return this.afterClose && path?.depth === 1 ? undefined : path;
  }

  /**
   * Takes the untrimmed value of an attribute, or of an element without children. Empty values
   * and blank text do not come here. Returns whether it wants more values of this path.
   */
  protected observe(stats: PathStats, bytes: Uint8Array, start: number, end: number): boolean {
    const from = trimmedStart(bytes, start, end);
    if (from === end) return true;
    stats.sample ??= new ValueSample(isNameAttribute(stats.path));
    const list = stats.parent!.parent?.count ?? 0;
    return stats.sample.add(bytes, from, trimmedEnd(bytes, from, end), list);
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

/** Whether `path` is the attribute by which fields are named without being asked. */
export function isNameAttribute(path: PathNode): boolean {
  return path.isAttribute && path.local === 'name' && path.prefix === '';
}

function noteElement(stats: PathStats, ordinal: number): void {
  const holder = stats.parent!.count;
  if (stats.lastHolder !== holder) {
    stats.lastHolder = holder;
    stats.holders++;
    stats.run = 0;
  }
  if (++stats.run > stats.most) stats.most = stats.run;
  if (stats.count++ === 0) stats.firstSeen = ordinal;
  stats.lastSeen = ordinal;
}

function noteProse(stats: PathStats): void {
  if (stats.lastMixed === stats.count) return;
  stats.lastMixed = stats.count;
  stats.mixed++;
  stats.filled++;
}
