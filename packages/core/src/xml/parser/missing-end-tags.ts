/*
 * A missing end tag breaks no rule until the parent ends, and by then every later record has been
 * read as a child of the broken one. So under `recover`, when an element is new to its parent but
 * known in an ancestor, the tags ahead are checked for the parent's end tag before it is opened.
 */
import { MORE, type Bytes } from '../syntax/delimit.js';
import type { PathNode } from '../tape/path-tree.js';
import type { Tag } from '../tape/tag.js';
import type { Tape } from '../tape/tape.js';
import { lookAhead, type LookAheadResult, type TagAhead } from './look-ahead.js';

/** How far to look ahead, and how far once the same fault has been found before. */
export const LOOK_AHEAD_BYTES: number = 8 * 1024 * 1024;
const SECOND_LOOK_BYTES = 4096;

/** If the tags ahead settle nothing, this many elements of one name are taken for siblings. */
const LOOKALIKES = 100;

export class MissingEndTags {
  /** The local names of each path's children, and how many of the children they cover. */
  private readonly names = new Map<PathNode, { count: number; locals: Set<string> }>();
  /** Pairs of a path and a name that has turned out not to belong in it. */
  private readonly found = new Set<string>();
  /** By depth, the offset in the input up to which the open element needs no further look. */
  private readonly trusted: number[] = [];
  private bytesLookedAt = 0;

  constructor(private readonly tape: Tape) {}

  /** Whether `parent` has held an element of this name. */
  holds({ path }: Tag, name: string): boolean {
    let known = this.names.get(path);
    if (!known) {
      known = { count: 0, locals: new Set() };
      this.names.set(path, known);
    }
    while (known.count < path.children.length)
      known.locals.add(path.children[known.count++]!.local);
    return known.locals.has(localOf(name));
  }

  /** The nearest open element that has held this name, if the innermost has not. */
  usualParentOf(name: string): Tag | undefined {
    const { current } = this.tape;
    if (this.holds(current, name)) return undefined;
    for (let up = current.parent; up?.parent; up = up.parent) if (this.holds(up, name)) return up;
    return undefined;
  }

  /** Whether the end tag of the innermost element is missing before `tag`. `MORE` if too soon. */
  isUnclosed(input: Bytes, tag: TagAhead, offset: number, final: boolean): boolean | typeof MORE {
    const { current, depth } = this.tape;
    if (offset + tag.start < (this.trusted[depth] ?? 0)) return false;
    const key = `${current.path.id} ${tag.name}`;
    const again = this.found.has(key);
    // The allowance keeps the time spent looking in line with the input.
    if (this.bytesLookedAt > 4 * LOOK_AHEAD_BYTES + 2 * (offset + tag.start)) return again;
    const reach = tag.start + (again ? SECOND_LOOK_BYTES : LOOK_AHEAD_BYTES);
    const source = { bytes: input.bytes, size: Math.min(input.size, reach) };
    const ahead = lookAhead(source, tag, this.openNames());
    if (ahead.closed === undefined && source.size < reach && !final) return MORE;
    this.bytesLookedAt += ahead.end - tag.start;
    const enough = source.size < reach ? 1 : LOOKALIKES;
    const unclosed =
      ahead.closed === undefined
        ? again || (ahead.sameNameCount >= enough && this.looksLikeOpen(tag.name, ahead))
        : !ahead.closed;
    if (unclosed) this.found.add(key);
    else if (ahead.closed) this.trusted[depth] = offset + ahead.end;
    return unclosed;
  }

  /** Whether an element ahead has the name of an open one, and no field that is new to it. */
  private looksLikeOpen(name: string, { fields }: LookAheadResult): boolean {
    let open: Tag | undefined = this.tape.current;
    while (open && open.name !== name) open = open.parent;
    if (!open || fields.size === 0) return false;
    const twin = open;
    return [...fields].every((field) =>
      field.startsWith('@')
        ? twin.path.attributes.some(({ local }) => local === localOf(field.slice(1)))
        : this.holds(twin, field),
    );
  }

  private openNames(): string[] {
    const names: string[] = [];
    for (let tag = this.tape.current; tag.parent; tag = tag.parent) names.push(tag.name);
    return names;
  }
}

function localOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
