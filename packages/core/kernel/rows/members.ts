// An element that an attribute or child names, as the pivot in `extract/pivots/member.ts` reads it.
import { TagUse } from '../../src/extract/single/kernel/protocol';
import { Bits, Slot, Token } from '../../src/xml/tape/token';
import { trimmedEnd, trimmedStart } from '../text';
import { bytesEnd, bytesStart, TOKEN_BYTES } from '../tokens';
import { useOf } from './fields';

/** What `takeMembers` found. Without a key, nothing is taken. */
export class Members {
  static key: usize = 0;
  static keyLength: i32 = 0;
  /** The token that owns the bytes of the value, or 0. */
  static value: usize = 0;
  static hasOtherChildren: bool = false;
}

/** Finds the key and the value among the tokens inside an element, and marks them as taken. */
@inline
export function takeMembers(at: usize, close: usize, values: usize): void {
  let key: usize = 0;
  let value: usize = 0;
  let children = 0;
  let heads = load<i32>(close);
  for (; at < close; at += TOKEN_BYTES) {
    const head = load<i32>(at);
    const isChild = (head & Bits.Kind) === Token.Open;
    const span = isChild ? load<usize>(at + Slot.Span * 4) : 0;
    if ((head & Bits.Kind) <= Token.Attribute && span <= <usize>Slot.Size && !(head & Bits.Marked)) {
      if (key === 0 && useOf(head) & TagUse.Key) key = at;
      if (value === 0 && useOf(head) & TagUse.Value) value = at;
    }
    heads |= head;
    children += <i32>isChild;
    at += span * 4;
  }
  // An element with text of its own keeps that as its value, and the member stays a field.
  if (heads & Bits.HasText) value = 0;
  let start = key === 0 ? 0 : bytesStart(ownerOf(key));
  let end = key === 0 ? 0 : bytesEnd(ownerOf(key));
  start = trimmedStart(values, start, end);
  end = trimmedEnd(values, start, end);
  if (start === end) key = value = 0;
  if (key !== 0) children -= take(key);
  if (value !== 0 && value !== key) children -= take(value);
  Members.key = values + start;
  Members.keyLength = end - start;
  Members.value = value === 0 ? 0 : ownerOf(value);
  Members.hasOtherChildren = children > 0;
}

/** Returns 1 for a child, and 0 for an attribute. */
@inline
function take(member: usize): i32 {
  store<i32>(member, load<i32>(member) | Bits.Taken);
  return <i32>(ownerOf(member) > member);
}

/** The token that owns a member's bytes. */
@inline
function ownerOf(member: usize): usize {
  return (load<i32>(member) & Bits.Kind) === Token.Open ? member + TOKEN_BYTES : member;
}
