// Counts the occurrences of paths, as `Profile` does.
import { PathCount, PathSlot } from '../../src/profile/kernel/protocol';
import { Bits, Token } from '../../src/xml/tape/token';
import { bytesEnd, bytesStart, TOKEN_BYTES } from '../tokens';
import { count, get, parentOf, pathAt, pathIdOf, set, setCount } from './paths';

/** Returns whether more values of the path are wanted. */
@external('caller', 'observe')
declare function observe(path: i32, start: i32, end: i32, list: f64): bool;

let elements: f64 = 0;
let latest = 0;
let afterClose = true;

export function resumeCounting(elementsSoFar: f64, latestId: i32, isAfterClose: bool): void {
  elements = elementsSoFar;
  latest = latestId;
  afterClose = isAfterClose;
}

export function elementCount(): f64 {
  return elements;
}

export function latestPath(): i32 {
  return latest;
}

export function isAfterClose(): bool {
  return afterClose;
}

export function countPaths(at: usize, end: usize): void {
  for (; at < end; at += TOKEN_BYTES) {
    const head = load<i32>(at);
    const kind = head & Bits.Kind;
    if (kind > Token.Close) continue;
    const id = pathIdOf(head);
    const path = pathAt(id);
    let hasValue = (head & Bits.HasText) !== 0;
    if (kind === Token.Attribute) {
      setCount(path, PathCount.Holders, increment(path, PathCount.Count));
      setCount(path, PathCount.Most, 1);
      hasValue = bytesEnd(at) !== bytesStart(at);
    } else {
      const isOpen = kind === Token.Open;
      if (hasValue && (isOpen || afterClose)) {
        noteMixed(isOpen ? parentOf(path) : path);
        hasValue = false;
      }
      if (isOpen) noteElement(path);
      else raise(path, PathCount.Largest, elements - count(path, PathCount.LastSeen));
      latest = id;
      afterClose = !isOpen;
    }
    if (!hasValue) continue;
    increment(path, PathCount.Filled);
    if (get(path, PathSlot.IsWatched)) {
      const parent = get(path, PathSlot.Parent);
      const list = parent === 0 ? 0 : count(parentOf(pathAt(parent)), PathCount.Count);
      set(path, PathSlot.IsWatched, <i32>observe(id, bytesStart(at), bytesEnd(at), list));
    }
  }
}

@inline
function noteElement(path: usize): void {
  const holder = count(parentOf(path), PathCount.Count);
  if (count(path, PathCount.LastHolder) !== holder) {
    setCount(path, PathCount.LastHolder, holder);
    increment(path, PathCount.Holders);
    setCount(path, PathCount.Run, 0);
  }
  raise(path, PathCount.Most, increment(path, PathCount.Run));
  elements++;
  if (increment(path, PathCount.Count) === 1) setCount(path, PathCount.FirstSeen, elements);
  setCount(path, PathCount.LastSeen, elements);
}

function noteMixed(path: usize): void {
  if (count(path, PathCount.LastMixed) === count(path, PathCount.Count)) return;
  setCount(path, PathCount.LastMixed, count(path, PathCount.Count));
  increment(path, PathCount.Mixed);
  increment(path, PathCount.Filled);
}

@inline
function increment(path: usize, slot: PathCount): f64 {
  const value = count(path, slot) + 1;
  setCount(path, slot, value);
  return value;
}

@inline
function raise(path: usize, slot: PathCount, value: f64): void {
  if (value > count(path, slot)) setCount(path, slot, value);
}
