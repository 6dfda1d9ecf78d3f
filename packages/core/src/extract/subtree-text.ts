/*
 * A whole element as the text of one cell. Each function appends to the tape's own values, past
 * the end of its tokens' bytes, and steps over nested records and children that were taken as keys.
 */
import type { Settings } from '../options/settings.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import type { Tape } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import type { PathCounts } from './path-counts.js';

/** Whether the element that opens at `open` is no part of the record around it. */
export function isSetApart(tape: Tape, open: number): boolean {
  return (tape.tokens[open]! & (Bits.Marked | Bits.Taken)) !== 0;
}

/** Appends all the text inside an element, in reading order. */
export function appendWholeText(tape: Tape, open: number): void {
  const close = tape.closeOf(open);
  for (let at = open + Slot.Size; at <= close; at += Slot.Size) {
    const kind = tape.kindAt(at);
    if (kind !== Token.Attribute) appendBytesOf(tape, at);
    if (kind === Token.Open && isSetApart(tape, at)) at = tape.closeOf(at);
  }
}

/** Appends an element's own text, then `|name~value|` for each child, recursively. */
export function appendPacked(tape: Tape, open: number, { pack, trim }: Settings): void {
  const close = tape.closeOf(open);
  appendOwnText(tape, open, trim);
  for (let at = open + Slot.Size; at < close; at += Slot.Size) {
    const kind = tape.kindAt(at);
    if (kind === Token.Close) {
      tape.values.addText(pack.close);
    } else if (kind === Token.Open && isSetApart(tape, at)) {
      at = tape.closeOf(at);
    } else if (kind === Token.Open) {
      tape.values.addText(pack.open + tape.pathAt(at).local + pack.separator);
      appendOwnText(tape, at, trim);
    }
  }
}

/** Counts the attributes inside an element, and with `text` its texts, as left out. */
export function leaveOutInside(tape: Tape, open: number, leftOut: PathCounts, text: boolean): void {
  const close = tape.closeOf(open);
  for (let at = text ? open : tape.contentOf(open); at < close; at += Slot.Size) {
    const kind = tape.kindAt(at);
    if (kind === Token.Attribute) {
      if (tape.pathAt(at).role === 'data' && !isSetApart(tape, at)) leftOut.add(tape.pathAt(at));
    } else if (kind === Token.Open) {
      if (isSetApart(tape, at)) at = tape.closeOf(at);
      else if (text && hasOwnText(tape, at)) leftOut.add(tape.pathAt(at));
    }
  }
}

/** Whether an element has more than blank space around its children. */
export function hasOwnText(tape: Tape, open: number): boolean {
  const { tokens } = tape;
  const close = open + tokens[open + Slot.Span]!;
  let heads = tokens[close]!;
  for (let at = open + Slot.Size; at < close; at += Slot.Size) {
    heads |= tokens[at]!;
    // `Damage` keeps its line where an element has its span.
    if (tape.kindAt(at) === Token.Open) at += tokens[at + Slot.Span]!;
  }
  return (heads & Bits.HasText) !== 0;
}

function appendOwnText(tape: Tape, open: number, trim: boolean): void {
  const { values } = tape;
  const close = tape.closeOf(open);
  const content = tape.contentOf(open);
  if (content < close && !hasOwnText(tape, open)) return;
  const start = values.size;
  for (let at = content; at < close; at = tape.closeOf(at) + Slot.Size) appendBytesOf(tape, at);
  appendBytesOf(tape, close);
  if (!trim) return;
  const first = trimmedStart(values.bytes, start, values.size);
  const end = trimmedEnd(values.bytes, first, values.size);
  values.bytes.copyWithin(start, first, end);
  values.size = start + end - first;
}

function appendBytesOf(tape: Tape, at: number): void {
  tape.values.addRange(tape.values.view, tape.startAt(at), tape.endAt(at));
}
