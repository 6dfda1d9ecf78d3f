// The table of paths. A path goes by the address of its entry.
import { PathCount, PathSlot } from '../../src/profile/kernel/protocol';
import { Bits } from '../../src/xml/tape/token';

let entries: usize = 0;
/** By tag, the id of its path. */
let tags: usize = 0;

export function setPaths(entriesAt: usize, tagsAt: usize): void {
  entries = entriesAt;
  tags = tagsAt;
}

@inline
export function pathIdOf(head: i32): i32 {
  return load<i32>(tags + (head >>> Bits.TagShift) * 4);
}

@inline
export function pathAt(id: i32): usize {
  return entries + id * PathSlot.Size * 4;
}

@inline
export function parentOf(path: usize): usize {
  return pathAt(get(path, PathSlot.Parent));
}

@inline
export function get(path: usize, slot: PathSlot): i32 {
  return load<i32>(path + slot * 4);
}

@inline
export function set(path: usize, slot: PathSlot, value: i32): void {
  store<i32>(path + slot * 4, value);
}

@inline
export function count(path: usize, slot: PathCount): f64 {
  return load<f64>(path + slot * 8);
}

@inline
export function setCount(path: usize, slot: PathCount, value: f64): void {
  store<f64>(path + slot * 8, value);
}
