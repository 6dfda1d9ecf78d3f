import { Ascii } from '../xml/bytes/ascii.js';

/** Enough values to tell codes from measurements. */
const ENOUGH_VALUES = 256;
/** Values that may name columns get a longer look, as a mistake there reshapes the table. */
const MOST_NAMES = 4096;
/** A longer value is hashed at intervals. */
const HASHED_BYTES = 64;
const COMPACT_DATE_DIGITS = 8;

/** The first values of one path, kept as hashes: how varied they are, and how they recur. */
export class ValueSample {
  size = 0;
  bytes = 0;
  /** Values that start as numbers and dates do. */
  numeric = 0;
  /** Those among them that start as a date, a time of day or a count of seconds does. */
  times = 0;
  /** The sum of the values that are small whole numbers. */
  sum = 0;
  /** Values that their own list already held. */
  clashes = 0;
  /** Values that an earlier list held. */
  recurrences = 0;
  /** How many lists gave values, and how many values the first gave. */
  lists = 0;
  firstListSize = 0;
  /** The list in which each hash was last seen. */
  private readonly seen = new Map<number, number>();
  private lastList = -1;
  private distinctEarly = 0;

  constructor(private readonly holdsNames: boolean) {}

  get distinct(): number {
    return this.seen.size;
  }

  /**
   * Adds a value that is not empty, and says whether more are wanted. `list` tells apart the
   * occurrences of the value's grandparent: for `row/field/@name`, the rows.
   */
  add(bytes: Uint8Array, start: number, end: number, list: number): boolean {
    // A link within the document, `#id`, is to equal the id that it names.
    const hash = hashValue(bytes, bytes[start] === Ascii.Hash ? start + 1 : start, end);
    const seenIn = this.seen.get(hash);
    if (seenIn === list) {
      this.clashes++;
    } else {
      if (seenIn !== undefined) this.recurrences++;
      this.seen.set(hash, list);
    }
    if (list !== this.lastList) this.lists++;
    this.lastList = list;
    if (this.lists === 1) this.firstListSize++;
    this.bytes += end - start;
    if (isDigit(bytes[start]!) || (bytes[start] === Ascii.Minus && isDigit(bytes[end - 1]!))) {
      this.numeric++;
      if (isTime(bytes, start, end)) this.times++;
      this.sum += smallInteger(bytes, start, end);
    }
    if (++this.size === ENOUGH_VALUES / 2) this.distinctEarly = this.seen.size;
    return this.size < (this.holdsNames && this.clashes === 0 ? MOST_NAMES : ENOUGH_VALUES);
  }

  /** The distinct values among `total`, if new ones keep coming at the rate they last did. */
  distinctAmong(total: number): number {
    if (total <= this.size) return this.distinct;
    const rate = (this.distinct - this.distinctEarly) / (this.size - ENOUGH_VALUES / 2);
    // A rate below one falls further as a pool of codes runs out.
    return this.distinct + rate * rate * (total - this.size);
  }

  /** Whether it has the value for which `hashValue` gives `hash`. */
  has(hash: number): boolean {
    return this.seen.has(hash);
  }

  /** How many of the distinct values `other` has too. */
  countAmong(other: ValueSample): number {
    let count = 0;
    for (const hash of this.seen.keys()) if (other.has(hash)) count++;
    return count;
  }
}

/** A hash that is a small integer, which a `Map` holds without allocating. */
export function hashValue(bytes: Uint8Array, start: number, end: number): number {
  const step = 1 + (((end - start) / HASHED_BYTES) | 0);
  let hash = end - start;
  for (let at = end - 1; at >= start; at -= step) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
  return hash >> 2;
}

function isDigit(byte: number): boolean {
  return byte >= Ascii.Zero && byte <= Ascii.Nine;
}

/** `2031-05`, `01/05/2031`, `08:30`, or the eight or more digits of a compact date or a Unix time. */
function isTime(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && isDigit(bytes[at]!)) at++;
  if (at - start >= COMPACT_DATE_DIGITS) return true;
  if (at === start || at + 1 >= end || !isDigit(bytes[at + 1]!)) return false;
  return bytes[at] === Ascii.Minus || bytes[at] === Ascii.Slash || bytes[at] === Ascii.Colon;
}

function smallInteger(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > 5) return 0;
  let value = 0;
  for (let at = start; at < end; at++) {
    if (!isDigit(bytes[at]!)) return 0;
    value = value * 10 + bytes[at]! - Ascii.Zero;
  }
  return value;
}
