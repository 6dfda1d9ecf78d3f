import type { ByteBuffer } from '@xmltab/core/internal';
import { addVarint } from '../../../compression/snappy.js';

type Integers = Uint8Array | Int32Array;

/** Values are packed in groups of this many, and a shorter run is not worth its header. */
const GROUP = 8;

/** How many bits hold every number up to `most`. */
export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}

/** Appends a range of integers, of up to 24 bits, in Parquet's hybrid of runs and packed bits. */
export function addRunLengths(
  values: Integers,
  start: number,
  end: number,
  width: number,
  out: ByteBuffer,
): void {
  let packedFrom = start;
  for (let at = start; at < end;) {
    const value = values[at]!;
    let runEnd = at + 1;
    while (runEnd < end && values[runEnd] === value) runEnd++;
    if (runEnd - at < GROUP) {
      at += GROUP;
      continue;
    }
    addPackedGroups(values, packedFrom, at, width, out);
    addVarint((runEnd - at) * 2, out);
    for (let bit = 0; bit < width; bit += 8) out.addByte(value >> bit);
    packedFrom = at = runEnd;
  }
  addPackedGroups(values, packedFrom, end, width, out);
}

function addPackedGroups(
  values: Integers,
  start: number,
  end: number,
  width: number,
  out: ByteBuffer,
): void {
  if (start === end) return;
  addVarint(Math.ceil((end - start) / GROUP) * 2 + 1, out);
  addPacked(values, start, end, width, out);
}

/** Appends `width` bits of each value, the lowest first, and zeros up to a whole group. */
export function addPacked(
  values: Integers,
  start: number,
  end: number,
  width: number,
  out: ByteBuffer,
): void {
  const count = Math.ceil((end - start) / GROUP) * GROUP;
  out.reserve((count / GROUP) * width);
  const { bytes } = out;
  let { size } = out;
  for (let at = start, pending = 0, bits = 0; at < start + count; at++) {
    if (at < end) pending |= values[at]! << bits;
    for (bits += width; bits >= 8; bits -= 8) {
      bytes[size++] = pending;
      pending >>>= 8;
    }
  }
  out.size = size;
}
