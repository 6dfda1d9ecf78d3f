// Finding one's way around an element on the tape, by the index of its `Open` token.
import type { Tape } from './tape.js';
import { Slot, Token } from './token.js';

/** The children of an element that are whole so far. */
export function childTokens(tape: Tape, open: number): number[] {
  const children: number[] = [];
  const end = tape.closeOf(open) || tape.length;
  for (let at = tape.contentOf(open); at < end; at += Slot.Size) {
    if (tape.kindAt(at) !== Token.Open) continue;
    if (tape.closeOf(at) === 0) break;
    children.push(at);
    at = tape.closeOf(at);
  }
  return children;
}

/** The attributes of an element that hold data. */
export function attributeTokens(tape: Tape, open: number): number[] {
  const attributes: number[] = [];
  for (
    let at = open + Slot.Size;
    at < tape.length && tape.kindAt(at) === Token.Attribute;
    at += Slot.Size
  ) {
    if (tape.pathAt(at).role === 'data') attributes.push(at);
  }
  return attributes;
}

/** Whether an element has neither attributes nor children. */
export function isLeaf(tape: Tape, open: number): boolean {
  return tape.tokens[open + Slot.Span] === Slot.Size;
}

/** The token that owns the bytes of an attribute, or of a leaf. */
export function valueToken(tape: Tape, member: number): number {
  return tape.kindAt(member) === Token.Attribute ? member : member + Slot.Size;
}

/** The trimmed text of an attribute, or of a leaf. */
export function memberText(tape: Tape, member: number): string {
  return tape.textAt(valueToken(tape, member)).trim();
}

/** The first token inside a whole element whose head has `bits` under `mask`, or 0. */
export function findToken(tape: Tape, open: number, mask: number, bits: number): number {
  const { tokens } = tape;
  const close = tape.closeOf(open);
  for (let at = open + Slot.Size; at < close; at += Slot.Size) {
    if ((tokens[at]! & mask) === bits) return at;
  }
  return 0;
}
