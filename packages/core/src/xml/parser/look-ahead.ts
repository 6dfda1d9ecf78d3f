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
} from './delimit.js';

/** A tag ahead in the input, read without being checked. */
export interface TagAhead {
  readonly name: string;
  readonly kind: 'start' | 'empty' | 'end';
  readonly start: number;
  readonly end: number;
}

/** What the tags ahead say about the innermost open element. */
export interface Outlook {
  /** Whether its end tag comes before that of an ancestor. `undefined` if neither comes. */
  readonly closed: boolean | undefined;
  /** The index up to which the input was looked at. */
  readonly end: number;
  /** How many of its children have the name of the first. */
  readonly namesakes: number;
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

/** Follows the tags from `first`, a start tag, inside the elements named in `open`, innermost first. */
export function lookAhead(source: Bytes, first: TagAhead, open: readonly string[]): Outlook {
  const ancestors = new Set(open);
  const inner: string[] = [];
  const innerCounts = new Map<string, number>();
  const fields = new Set(firstAttribute(source, first));
  let namesakes = 0;
  for (let tag: TagAhead | undefined = first; tag; tag = nextTag(source, tag.end)) {
    const { name, kind, end } = tag;
    if (kind !== 'end') {
      if (inner.length === 0 && name === first.name) namesakes++;
      else if (inner.length === 1 && namesakes === 1 && inner[0] === first.name) fields.add(name);
      if (kind === 'empty') continue;
      inner.push(name);
      innerCounts.set(name, (innerCounts.get(name) ?? 0) + 1);
    } else if (innerCounts.get(name)) {
      for (let closed; closed !== name;) {
        closed = inner.pop()!;
        innerCounts.set(closed, innerCounts.get(closed)! - 1);
      }
    } else if (ancestors.has(name)) {
      return { closed: name === open[0], end, namesakes, fields };
    }
  }
  return { closed: undefined, end: source.size, namesakes, fields };
}

function firstAttribute({ bytes }: Bytes, { start, end }: TagAhead): string[] {
  let at = nameBytesEnd(bytes, start + 1, end);
  while (at < end && isBlank(bytes[at])) at++;
  const name = textFromBytes(bytes, at, nameBytesEnd(bytes, at, end));
  return name === '' || name.startsWith('xmlns') ? [] : [`@${name}`];
}
