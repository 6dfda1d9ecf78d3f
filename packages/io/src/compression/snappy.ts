import type { ByteBuffer } from '@xmltab/core/internal';

const HASH_BITS = 14;
const SHORTEST_MATCH = 4;
const FARTHEST_MATCH = 0xffff;
/** The longest that one copy element can be. */
const LONGEST_COPY = 64;

/** By the hash of four bytes, where they were last seen. */
let lastSeen: Int32Array | undefined;

/** Appends all of `input` to `out` as one block of Snappy. */
export function addSnappy(input: ByteBuffer, out: ByteBuffer): void {
  const { view, size } = input;
  const table = (lastSeen ??= new Int32Array(1 << HASH_BITS));
  // A small block clears, and uses, only the start of the table.
  const bits = Math.min(HASH_BITS, 32 - Math.clz32(size | 16));
  table.fill(0, 0, 1 << bits);
  out.reserve(32 + size + Math.ceil(size / 6));
  addVarint(size, out);
  let literal = 0;
  for (let at = 1, misses = 0; at + SHORTEST_MATCH <= size;) {
    const word = view.getInt32(at, true);
    const hash = Math.imul(word, 0x9e3779b1) >>> (32 - bits);
    const earlier = table[hash]!;
    table[hash] = at;
    if (at - earlier > FARTHEST_MATCH || view.getInt32(earlier, true) !== word) {
      // Data that does not compress is passed in ever longer steps.
      at += 1 + (misses++ >> 5);
      continue;
    }
    const length = matchLength(view, earlier, at, size);
    if (at > literal) addLiteral(view, literal, at, out);
    addCopies(at - earlier, length, out);
    literal = at += length;
    misses = 0;
  }
  if (size > literal) addLiteral(view, literal, size, out);
}

/** Appends an unsigned 32-bit integer, seven bits to a byte and the lowest first. */
export function addVarint(value: number, out: ByteBuffer): void {
  out.reserve(5);
  for (; value >= 0x80; value >>>= 7) out.bytes[out.size++] = value | 0x80;
  out.bytes[out.size++] = value;
}

function matchLength(view: DataView, earlier: number, at: number, size: number): number {
  for (let length = SHORTEST_MATCH; at + length < size; length += 4) {
    const difference = view.getInt32(earlier + length, true) ^ view.getInt32(at + length, true);
    if (difference === 0) continue;
    const equalBytes = (31 - Math.clz32(difference & -difference)) >> 3;
    return Math.min(length + equalBytes, size - at);
  }
  return size - at;
}

function addLiteral(view: DataView, start: number, end: number, out: ByteBuffer): void {
  const stored = end - start - 1;
  if (stored < 60) {
    out.bytes[out.size++] = stored << 2;
  } else {
    const lengthBytes = (39 - Math.clz32(stored)) >> 3;
    out.bytes[out.size] = (59 + lengthBytes) << 2;
    out.view.setUint32(out.size + 1, stored, true);
    out.size += 1 + lengthBytes;
  }
  out.addRange(view, start, end);
}

function addCopies(distance: number, length: number, out: ByteBuffer): void {
  const { bytes } = out;
  let { size } = out;
  if (length < 12 && distance < 2048) {
    bytes[size++] = 1 | ((length - SHORTEST_MATCH) << 2) | ((distance >> 8) << 5);
    bytes[size++] = distance;
  } else {
    for (; length > 0; length -= LONGEST_COPY) {
      bytes[size++] = 2 | ((Math.min(length, LONGEST_COPY) - 1) << 2);
      bytes[size++] = distance;
      bytes[size++] = distance >> 8;
    }
  }
  out.size = size;
}
