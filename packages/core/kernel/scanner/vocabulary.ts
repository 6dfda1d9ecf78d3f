/*
 * The start tags that the kernel has been taught. It judges no name: it only recognises bytes that
 * were found good at the same place before. All documents of a thread share the table, each under
 * elements of its own, and it is emptied when it is full.
 */
import { Ascii } from '../../src/xml/bytes/ascii';
import { Bits } from '../../src/xml/tape/token';
import { BLOCK, sameBytes } from '../blocks';
import { BUCKET_COUNT, BUCKETS, ENTRIES, TOKENS } from './layout';

/** A lookup gives up after this many entries, so names that are made to collide cost little. */
const LONGEST_CHAIN = 16;

/** An element's tag. Its name follows it in memory. */
@unmanaged
export class Element {
  /** What came last time as its first attribute, its first child and its next sibling. */
  firstAttribute: Spelling | null;
  firstChild: Spelling | null;
  nextSibling: Spelling | null;
  parent: Element;
  tagBits: i32;
  nameLength: usize;
}

/** Says which start tag last had an attribute, under any prefix. */
@unmanaged
export class Mark {
  startTag: u64;
}

/**
 * The bytes, which follow it in memory, that introduce a child or an attribute of `owner`. For a
 * child they are its name and any namespace declarations straight after that: `a:b xmlns:a="u"`.
 * For an attribute they run from the blank before its name to its opening quote: ` id="`.
 * Only an attribute's has a blank and just one quote, so the two kinds share one table.
 */
@unmanaged
export class Spelling {
  owner: Element;
  sameHash: Spelling | null;
  length: usize;
  lines: i32;

  // Of a child.
  element: Element;
  defaults: Default | null;

  // Of an attribute.
  nextAttribute: Spelling | null;
  mark: Mark;
  tagBits: i32;
  quote: u8;
  /** Whether the DTD gives it a type under which spaces collapse. */
  isTokenized: bool;
}

/** An attribute that the DTD adds where it is not written. Its value follows it in memory. */
@unmanaged
export class Default {
  next: Default | null;
  mark: Mark;
  tagBits: i32;
  length: usize;
}

let free = ENTRIES;

/** The address of the bytes that follow an entry. */
@inline
export function bytesOf<Entry>(entry: Entry): usize {
  return changetype<usize>(entry) + offsetof<Entry>();
}

export function lookUp(owner: Element, start: usize, end: usize): Spelling | null {
  const length = end - start;
  let entry = load<Spelling | null>(bucketOf(owner, start, end));
  for (let tried = 0; tried < LONGEST_CHAIN; tried++) {
    if (entry === null) break;
    const isAlike = entry.owner === owner && entry.length === length;
    if (isAlike && sameBytes(start, bytesOf<Spelling>(entry), length)) return entry;
    entry = entry.sameHash;
  }
  return null;
}

export function vocabularyRoom(): usize {
  return TOKENS - BLOCK - free;
}

export function forgetAll(): void {
  memory.fill(BUCKETS, 0, ENTRIES - BUCKETS);
  free = ENTRIES;
}

/** Adds an element whose name is the `length` bytes at `name`. */
export function addElement(tagId: i32, name: usize, length: usize): Element {
  const element = allocate<Element>(name, length);
  element.tagBits = tagId << Bits.TagShift;
  element.nameLength = length;
  return element;
}

export function addMark(): Mark {
  return allocate<Mark>(0, 0);
}

/** Adds a spelling of a child, and returns it if it is new. */
export function addChild(
  owner: Element,
  start: usize,
  end: usize,
  child: Element,
): Spelling | null {
  const spelling = addSpelling(owner, start, end);
  if (spelling !== null) spelling.element = child;
  child.parent = owner;
  return spelling;
}

export function addAttribute(
  owner: Element,
  start: usize,
  end: usize,
  tagId: i32,
  mark: Mark,
  isTokenized: bool,
): void {
  const spelling = addSpelling(owner, start, end);
  if (spelling === null) return;
  spelling.tagBits = tagId << Bits.TagShift;
  spelling.mark = mark;
  spelling.quote = load<u8>(end - 1);
  spelling.isTokenized = isTokenized;
}

/** Puts a default before those that a child has so far. */
export function addDefault(
  child: Spelling,
  tagId: i32,
  mark: Mark,
  value: usize,
  length: usize,
): void {
  const added = allocate<Default>(value, length);
  added.next = child.defaults;
  added.mark = mark;
  added.tagBits = tagId << Bits.TagShift;
  added.length = length;
  child.defaults = added;
}

function addSpelling(owner: Element, start: usize, end: usize): Spelling | null {
  if (lookUp(owner, start, end) !== null) return null;
  const bucket = bucketOf(owner, start, end);
  const spelling = allocate<Spelling>(start, end - start);
  spelling.owner = owner;
  spelling.length = end - start;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    if (byte === Ascii.LineFeed) spelling.lines++;
    else if (byte === Ascii.Return && load<u8>(at, 1) !== Ascii.LineFeed) spelling.lines++;
  }
  spelling.sameHash = load<Spelling | null>(bucket);
  store<Spelling>(bucket, spelling);
  return spelling;
}

/** A zeroed entry, followed by a copy of `length` bytes. */
function allocate<Entry>(bytes: usize, length: usize): Entry {
  const entry = free;
  memory.fill(entry, 0, offsetof<Entry>());
  memory.copy(entry + offsetof<Entry>(), bytes, length);
  free = (entry + offsetof<Entry>() + length + 7) & ~7;
  return changetype<Entry>(entry);
}

function bucketOf(owner: Element, at: usize, end: usize): usize {
  const multiplier: u64 = 0x9e3779b97f4a7c15;
  let hash = <u64>changetype<usize>(owner) * multiplier;
  for (; at + 8 <= end; at += 8) hash = (rotl<u64>(hash, 23) ^ load<u64>(at)) * multiplier;
  const tail = load<u64>(at) & ((u64(1) << u64(8 * (end - at))) - 1);
  hash = (rotl<u64>(hash, 23) ^ tail) * multiplier;
  return BUCKETS + <usize>(hash >> (64 - <u64>ctz(BUCKET_COUNT))) * sizeof<usize>();
}
