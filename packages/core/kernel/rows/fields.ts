// The fields that the kernel has been told of. It makes none.
import { FieldSlot, TagSlot, TagUse } from '../../src/extract/single/kernel/protocol';
import { Bits } from '../../src/xml/tape/token';
import { sameBytes } from '../blocks';

const BUCKET_BITS = 12;
const BUCKETS: usize = 1 << 15;

/** A lookup gives up after this many entries, so keys that are made to collide cost little. */
const LONGEST_CHAIN = 16;

let tags: usize = 0;
let keys: usize = 0;

/** Takes the entries of the tags, those of the fields from `at` to `end`, and the bytes of their keys. */
export function setFields(tagsAt: usize, at: usize, end: usize, keysAt: usize): void {
  tags = tagsAt;
  keys = keysAt;
  memory.fill(BUCKETS, 0, 4 << BUCKET_BITS);
  for (; at < end; at += FieldSlot.Size * 4) {
    const key = keys + get(at, FieldSlot.KeyStart);
    const length = get(at, FieldSlot.KeyLength);
    const bucket = bucketOf(get(at, FieldSlot.Parent), get(at, FieldSlot.Path), key, length);
    store<usize>(at + FieldSlot.Next * 4, load<usize>(bucket));
    store<usize>(bucket, at);
  }
}

@inline
export function useOf(head: i32): TagUse {
  return get(entryOf(head), TagSlot.Use);
}

/** The field that a token's tag has under `parent`, or 0. A tag that is not just data has none. */
@inline
export function fieldOf(head: i32, parent: i32): i32 {
  const entry = entryOf(head);
  return get(entry, TagSlot.LatestParent) === parent
    ? get(entry, TagSlot.LatestField)
    : findField(entry, parent);
}

/** The field of an element that has this key, or 0. */
export function keyedField(head: i32, parent: i32, key: usize, length: i32): i32 {
  return lookUp(parent, get(entryOf(head), TagSlot.Path), key, length);
}

function findField(entry: usize, parent: i32): i32 {
  const isData = (get(entry, TagSlot.Use) & ~(TagUse.Key | TagUse.Value)) === TagUse.Data;
  const field = isData ? lookUp(parent, get(entry, TagSlot.Path), 0, 0) : 0;
  store<i32>(entry + TagSlot.LatestParent * 4, parent);
  store<i32>(entry + TagSlot.LatestField * 4, field);
  return field;
}

function lookUp(parent: i32, path: i32, key: usize, length: i32): i32 {
  let entry = load<usize>(bucketOf(parent, path, key, length));
  for (let tried = 0; entry !== 0 && tried < LONGEST_CHAIN; tried++) {
    const isAlike =
      get(entry, FieldSlot.Parent) === parent &&
      get(entry, FieldSlot.Path) === path &&
      get(entry, FieldSlot.KeyLength) === length;
    if (isAlike && sameBytes(key, keys + get(entry, FieldSlot.KeyStart), length)) {
      return get(entry, FieldSlot.Field);
    }
    entry = get(entry, FieldSlot.Next);
  }
  return 0;
}

@inline
function bucketOf(parent: i32, path: i32, key: usize, length: i32): usize {
  const multiplier: u64 = 0x9e3779b97f4a7c15;
  let hash = ((<u64>parent << 32) | <u64>path) * multiplier;
  for (; length >= 8; key += 8, length -= 8) hash = (rotl<u64>(hash, 23) ^ load<u64>(key)) * multiplier;
  const tail = load<u64>(key) & ((u64(1) << u64(8 * length)) - 1);
  hash = (rotl<u64>(hash, 23) ^ tail) * multiplier;
  return BUCKETS + <usize>(hash >> (64 - BUCKET_BITS)) * 4;
}

@inline
function entryOf(head: i32): usize {
  return tags + (head >>> Bits.TagShift) * TagSlot.Size * 4;
}

@inline
function get(entry: usize, slot: i32): i32 {
  return load<i32>(entry + slot * 4);
}
