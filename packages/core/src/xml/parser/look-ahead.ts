import { Ascii } from '../bytes/ascii.js';
import { textFromBytes } from '../bytes/byte-buffer.js';
import {
  indexOfByte,
  isBlank,
  Markup,
  markupAt,
  markupEnd,
  MORE,
  nameBytesEnd,
  type Bytes,
} from '../syntax/delimit.js';

/** A tag ahead in the input, read without being checked. */
export interface TagAhead {
  readonly name: string;
  readonly kind: 'start' | 'empty' | 'end';
  readonly start: number;
  readonly end: number;
}

/** What the tags ahead say about the innermost open element. */
export interface LookAheadResult {
  /** Whether its end tag comes before that of an ancestor. `undefined` if neither comes. */
  readonly closed: boolean | undefined;
  /** The index up to which the input was looked at. */
  readonly end: number;
  /** How many elements have the name of the first tag; 0 if such elements plainly nest. */
  readonly sameNameCount: number;
  /** The children of the first, and its first attribute after an `@`. */
  readonly fields: ReadonlySet<string>;
}

/** The tag whose `<` is at `start`. Its name is `''` if it has none. */
export function tagBetween({ bytes }: Bytes, start: number, end: number): TagAhead {
  const isEnd = bytes[start + 1] === Ascii.Slash;
  const from = start + (isEnd ? 2 : 1);
  const name = textFromBytes(bytes, from, nameBytesEnd(bytes, from, end));
  const isEmpty = bytes[end - 2] === Ascii.Slash && bytes[end - 1] === Ascii.Greater;
  return { name, kind: isEnd ? 'end' : isEmpty ? 'empty' : 'start', start, end };
}

/** The first whole tag from `at` on. */
export function nextTag(source: Bytes, at: number): TagAhead | undefined {
  while ((at = indexOfByte(source, Ascii.Less, at)) < source.size) {
    const markup = markupAt(source, at);
    const end = markupEnd(source, at, markup);
    if (end === MORE) break;
    if (markup === Markup.StartTag || markup === Markup.EndTag) {
      const tag = tagBetween(source, at, end);
      if (tag.name !== '') return tag;
    }
    at = end;
  }
  return undefined;
}

/** Follows the tags from `first`, inside the elements named in `open`, innermost first. */
export function lookAhead(
  source: Bytes,
  first: TagAhead,
  open: readonly string[],
): LookAheadResult {
  const ancestors = new Set(open);
  const inner = new InnerElements(first.name);
  const fields = new Set(firstAttribute(source, first));
  let tag: TagAhead | undefined = first;
  for (; tag; tag = nextTag(source, tag.end)) {
    const { name, kind } = tag;
    if (kind !== 'end') {
      if (inner.isInFirst && name !== first.name) fields.add(name);
      inner.open(name);
    }
    if (kind !== 'start' && !inner.close(name) && ancestors.has(name)) break;
  }
  const sameNameCount = inner.nests ? 0 : inner.sameNameCount;
  return {
    closed: tag && tag.name === open[0],
    end: tag?.end ?? source.size,
    sameNameCount,
    fields,
  };
}

/** The elements that have opened in the stretch being looked at. */
class InnerElements {
  sameNameCount = 0;
  /** Whether an element of the first one's name has held another, and then been closed. */
  nests = false;
  private readonly stack: { name: string; sameNameCount: number }[] = [];
  private readonly counts = new Map<string, number>();

  constructor(private readonly name: string) {}

  get isInFirst(): boolean {
    return this.sameNameCount === 1 && this.stack.length === 1 && this.stack[0]!.name === this.name;
  }

  open(name: string): void {
    if (name === this.name) this.sameNameCount++;
    this.stack.push({ name, sameNameCount: this.sameNameCount });
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  /** Closes up to the element of this name, and says whether there was one. */
  close(name: string): boolean {
    if (!this.counts.get(name)) return false;
    for (;;) {
      const closed = this.stack.pop()!;
      this.counts.set(closed.name, this.counts.get(closed.name)! - 1);
      if (closed.name !== name) continue;
      this.nests ||= name === this.name && closed.sameNameCount < this.sameNameCount;
      return true;
    }
  }
}

function firstAttribute({ bytes }: Bytes, { start, end }: TagAhead): string[] {
  let at = nameBytesEnd(bytes, start + 1, end);
  while (at < end && isBlank(bytes[at])) at++;
  const name = textFromBytes(bytes, at, nameBytesEnd(bytes, at, end));
  return name === '' || name.startsWith('xmlns') ? [] : [`@${name}`];
}
