// Follows the content of paths as `ContentCollector` does, and tells that only what may be new.
import { Constant, PathSlot } from '../../src/profile/kernel/protocol';
import { Bits, Token } from '../../src/xml/tape/token';
import { sameBytes } from '../blocks';
import { formOf } from '../forms';
import { trimmedEnd, trimmedStart } from '../text';
import { bytesEnd, bytesStart, TOKEN_BYTES } from '../tokens';
import { get, parentOf, pathAt, pathIdOf, set } from './paths';

@external('caller', 'noteBefore')
declare function noteBefore(path: i32, previous: i32): void;

/** Returns the forms that would teach nothing new from now on. */
@external('caller', 'addValue')
declare function addValue(path: i32, start: i32, end: i32, form: i32): i32;

/** Returns whether the attribute has still had only one value. */
@external('caller', 'noteConstant')
declare function noteConstant(path: i32, start: i32, end: i32): bool;

@external('caller', 'saysPreserve')
declare function saysPreserve(token: usize): bool;

/** The pairs of a path and the sibling before it that the caller has been told of, by their hash. */
const PAIR_BITS = 10;
const PAIRS = memory.data(8 << PAIR_BITS, 8);

export function forgetPairs(): void {
  memory.fill(PAIRS, 0, 8 << PAIR_BITS);
}

/** The tape's byte 0 would be at `values`. */
export function collectContent(at: usize, end: usize, values: usize, trim: bool): void {
  for (; at < end; at += TOKEN_BYTES) {
    const head = load<i32>(at);
    const kind = head & Bits.Kind;
    if (kind > Token.Close) continue;
    const id = pathIdOf(head);
    const path = pathAt(id);
    if (kind === Token.Open) enter(id, path, head);
    else if (kind === Token.Attribute) readAttribute(id, path, at, values);
    else if (get(path, PathSlot.LastChild) === 0) readLeaf(id, path, at, values, trim);
    else if (head & Bits.HasText) increment(path, PathSlot.MixedTexts);
  }
}

@inline
function enter(id: i32, path: usize, head: i32): void {
  const parent = parentOf(path);
  const previous = get(parent, PathSlot.LastChild);
  if (head & Bits.HasText) increment(parent, PathSlot.MixedTexts);
  if (previous === 0) set(parent, PathSlot.FirstChild, id);
  else notePair(id, previous);
  set(parent, PathSlot.LastChild, id);
  set(path, PathSlot.LastChild, 0);
  set(path, PathSlot.HasAttributes, 0);
  set(path, PathSlot.Preserves, get(parent, PathSlot.Preserves));
}

@inline
function notePair(id: i32, previous: i32): void {
  const pair = (<u64>id << 32) | <u64>previous;
  const slot = PAIRS + <usize>((pair * 0x9e3779b97f4a7c15) >> (64 - PAIR_BITS)) * 8;
  if (load<u64>(slot) === pair) return;
  store<u64>(slot, pair);
  noteBefore(id, previous);
}

@inline
function readAttribute(id: i32, path: usize, token: usize, values: usize): void {
  const element = parentOf(path);
  const start = bytesStart(token);
  const end = bytesEnd(token);
  set(element, PathSlot.HasAttributes, 1);
  if (get(path, PathSlot.IsSpace)) set(element, PathSlot.Preserves, <i32>saysPreserve(token));
  const constant = get(path, PathSlot.Constant);
  const isSame =
    constant >= 0 &&
    get(path, PathSlot.ConstantLength) === end - start &&
    sameBytes(values + constant, values + start, end - start);
  if (!isSame && constant !== Constant.Varies) {
    set(path, PathSlot.Constant, noteConstant(id, start, end) ? start : Constant.Varies);
    set(path, PathSlot.ConstantLength, end - start);
  }
  add(id, path, values, start, end);
}

@inline
function readLeaf(id: i32, path: usize, close: usize, values: usize, trim: bool): void {
  let start = bytesStart(close);
  let end = bytesEnd(close);
  if (trim && !get(path, PathSlot.Preserves)) {
    start = trimmedStart(values, start, end);
    end = trimmedEnd(values, start, end);
  }
  if (start === end && !get(path, PathSlot.HasAttributes)) increment(path, PathSlot.Bare);
  add(id, path, values, start, end);
}

function add(id: i32, path: usize, values: usize, start: i32, end: i32): void {
  if (start === end) return increment(path, PathSlot.Empties);
  const known = get(path, PathSlot.KnownForms);
  const form = known === -1 ? 0 : formOf(values + start, end - start);
  if ((known >> form) & 1) increment(path, PathSlot.Skipped);
  else set(path, PathSlot.KnownForms, known | addValue(id, start, end, form));
}

@inline
function increment(path: usize, slot: PathSlot): void {
  set(path, slot, get(path, slot) + 1);
}
