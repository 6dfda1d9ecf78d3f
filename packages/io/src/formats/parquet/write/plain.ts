// Values in Parquet's plain encoding: each of a fixed `width`, or with width 0 after its length.
import type { ByteBuffer } from '@xmltab/core/internal';

const TWO_TO_32 = 2 ** 32;

/** Where the value at `at` ends. */
export function endOfValue(view: DataView, at: number, width: number): number {
  return at + (width || 4 + view.getInt32(at, true));
}

export function addInt32(value: number, out: ByteBuffer): void {
  out.reserve(4);
  out.view.setInt32(out.size, value, true);
  out.size += 4;
}

/** Appends a safe integer. */
export function addInt64(value: number, out: ByteBuffer): void {
  out.reserve(8);
  out.view.setInt32(out.size, value | 0, true);
  out.view.setInt32(out.size + 4, Math.floor(value / TWO_TO_32), true);
  out.size += 8;
}

export function addBigInt64(value: bigint, out: ByteBuffer): void {
  out.reserve(8);
  out.view.setBigInt64(out.size, value, true);
  out.size += 8;
}

export function addDouble(value: number, out: ByteBuffer): void {
  out.reserve(8);
  out.view.setFloat64(out.size, value, true);
  out.size += 8;
}

/** Appends a string with its length. */
export function addString(text: string, out: ByteBuffer): void {
  const start = out.size;
  addInt32(0, out);
  out.addText(text);
  out.view.setInt32(start, out.size - start - 4, true);
}
