/*
 * The text of a list, as `TextCells` makes it: a flat one joined by its separator, and a nested one
 * as JSON. Each function writes at `to` and returns the address after its text, or 0 if it refuses.
 */
import { BLOCK, byteSet, memberMask, repeated } from '../../../core/kernel/blocks';
import { endOf, startOf } from '../../../core/kernel/cells';
import { Item, NoText } from '../../../core/src/extract/cell';
import { Ascii } from '../../../core/src/xml/bytes/ascii';
import { Spelling } from '../../src/kernel/protocol';
import { ITEMS, Row } from './row';

/** Where a list's text is made. It has room for a value to double past the end. */
export const LIST_TEXT: usize = 1 << 16;
const LIST_TEXT_END: usize = LIST_TEXT + (1 << 17);

const NULL: u32 = 0x6c6c756e;
const JSON_ESCAPED = byteSet(memory.data(16, 16), Ascii.Quote, Ascii.Backslash, Ascii.Quote);
const SPACES = repeated(memory.data(16, 16), Ascii.Space);
const BACKSLASHES = repeated(memory.data(16, 16), Ascii.Backslash);
const SEPARATORS = memory.data(16, 16);

/** Whether the list that was joined last had an item that is not null. */
export let hasValue = false;

export function setSeparator(byte: i32): void {
  repeated(SEPARATORS, byte);
}

export function joinList(itemsEnd: usize, spelling: Spelling): usize {
  let to = LIST_TEXT;
  hasValue = false;
  for (let item = ITEMS + 4; item < itemsEnd - 4; item += 4) {
    const cell = load<i32>(item);
    const start = cell === Item.Absent ? NoText.Nil : startOf(cell);
    if (start >= 0) {
      const length = <usize>(endOf(cell) - start);
      if (to + length > LIST_TEXT_END) return 0;
      if (length > 0 || spelling === Spelling.Text) hasValue = true;
      to = putItem(Row.values + start, Row.values + start + length, to);
    }
    store<u8>(to++, load<u8>(SEPARATORS));
  }
  return to - 1;
}

/** Puts `\` before each separator and backslash. */
@inline
function putItem(at: usize, end: usize, to: usize): usize {
  while (at < end) {
    const block = v128.load(at);
    v128.store(to, block);
    const escaped = v128.or(
      i8x16.eq(block, v128.load(SEPARATORS)),
      i8x16.eq(block, v128.load(BACKSLASHES)),
    );
    const plain = <usize>ctz(i8x16.bitmask(escaped) | (1 << (<i32>BLOCK)));
    if (plain >= end - at) return to + end - at;
    at += plain;
    to += plain;
    if (plain === BLOCK) continue;
    store<u8>(to++, Ascii.Backslash);
    store<u8>(to++, load<u8>(at++));
  }
  return to;
}

export function listAsJson(itemsEnd: usize, spelling: Spelling): usize {
  if (spelling === Spelling.Forced) return 0;
  let to = LIST_TEXT;
  for (let at = ITEMS, previous: i32 = Item.ListStart; at < itemsEnd; at += 4) {
    const item = load<i32>(at);
    if (item !== Item.ListEnd && previous !== Item.ListStart) store<u8>(to++, Ascii.Comma);
    if (item >= 0) to = putJson(item, spelling, to);
    else if (item === Item.Absent) to = putNull(to);
    else store<u8>(to++, item === Item.ListStart ? Ascii.OpenBracket : Ascii.CloseBracket);
    if (to === 0) return 0;
    previous = item;
  }
  return to;
}

function putJson(cell: usize, spelling: Spelling, to: usize): usize {
  const start = startOf(cell);
  const length = <usize>(endOf(cell) - start);
  if (start < 0 || (length === 0 && spelling !== Spelling.Text)) return putNull(to);
  if (to + length > LIST_TEXT_END) return 0;
  const at = Row.values + start;
  if (spelling === Spelling.Number) return putNumber(at, at + length, to);
  if (spelling !== Spelling.Boolean) return putString(at, at + length, to);
  store<u64>(to, load<u64>(at));
  return to + length;
}

@inline
function putNull(to: usize): usize {
  store<u32>(to, NULL);
  return to + 4;
}

/** Copies a number that has only a sign, digits and a point, without its trailing zeros. */
function putNumber(start: usize, end: usize, to: usize): usize {
  let point: usize = 0;
  for (let at = start; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (byte === Ascii.Dot && at > start && load<u8>(at - 1) !== Ascii.Minus) point = to;
    else if (byte - Ascii.Zero > 9 && byte !== Ascii.Minus) return 0;
    store<u8>(to++, byte);
  }
  if (point === 0) return to;
  while (load<u8>(to - 1) === Ascii.Zero) to--;
  return to === point + 1 ? point : to;
}

function putString(at: usize, end: usize, to: usize): usize {
  store<u8>(to++, Ascii.Quote);
  while (at < end) {
    const block = v128.load(at);
    v128.store(to, block);
    const controls = i8x16.bitmask(i8x16.lt_u(block, v128.load(SPACES)));
    const plain = <usize>ctz(controls | memberMask(block, JSON_ESCAPED) | (1 << (<i32>BLOCK)));
    const isLast = plain >= end - at;
    to += isLast ? end - at : plain;
    at += plain;
    if (isLast || plain === BLOCK) continue;
    const letter = escapeLetter(load<u8>(at++));
    if (letter === 0) return 0;
    store<u8>(to++, Ascii.Backslash);
    store<u8>(to++, letter);
  }
  store<u8>(to, Ascii.Quote);
  return to + 1;
}

function escapeLetter(byte: i32): i32 {
  if (byte >= Ascii.Space) return byte;
  if (byte === Ascii.LineFeed) return 0x6e;
  if (byte === Ascii.Tab) return 0x74;
  return byte === Ascii.Return ? 0x72 : 0;
}
