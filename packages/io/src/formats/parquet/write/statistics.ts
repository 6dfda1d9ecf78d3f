import type { ByteBuffer } from '@xmltab/core/internal';
import { endOfValue } from './plain.js';

export type Bound = boolean | number | bigint | Uint8Array;

/** How the plain values of one physical type are laid out and ordered. */
export interface Physical {
  /** In bytes, or 0 if each value follows its length. */
  readonly width: number;
  /** Below zero if the value at `a` comes before the one at `b`. */
  compare(view: DataView, a: number, b: number): number;
  /** The value at `at`, as the least or the greatest in a file's footer. */
  bound(values: ByteBuffer, at: number, isGreatest: boolean): Bound | undefined;
}

/** The footer keeps only the start of a long text, so no more than this is held until then. */
const LONGEST_BOUND = 256;

/** One byte each, until they are written. */
export const BOOLEANS: Physical = {
  width: 1,
  compare: (view, a, b) => view.getUint8(a) - view.getUint8(b),
  bound: ({ bytes }, at) => bytes[at] === 1,
};

export const INT32S: Physical = {
  width: 4,
  compare: (view, a, b) => view.getInt32(a, true) - view.getInt32(b, true),
  bound: ({ view }, at) => view.getInt32(at, true),
};

export const INT64S: Physical = {
  width: 8,
  compare: (view, a, b) =>
    view.getInt32(a + 4, true) - view.getInt32(b + 4, true) ||
    view.getUint32(a, true) - view.getUint32(b, true),
  bound: ({ view }, at) => view.getBigInt64(at, true),
};

/** Signed, with the highest byte first. */
export const INT128S: Physical = {
  width: 16,
  compare: (view, a, b) =>
    view.getInt32(a) - view.getInt32(b) ||
    view.getUint32(a + 4) - view.getUint32(b + 4) ||
    view.getUint32(a + 8) - view.getUint32(b + 8) ||
    view.getUint32(a + 12) - view.getUint32(b + 12),
  bound: ({ view }, at) => (view.getBigInt64(at) << 64n) | view.getBigUint64(at + 8),
};

export const DOUBLES: Physical = {
  width: 8,
  compare: (view, a, b) => view.getFloat64(a, true) - view.getFloat64(b, true),
  bound({ view }, at, isGreatest) {
    const value = view.getFloat64(at, true);
    // The format wants bounds that take in both zeros, and none that is NaN.
    if (value === 0) return isGreatest ? 0 : -0;
    return Number.isNaN(value) ? undefined : value;
  },
};

export const TEXTS: Physical = {
  width: 0,
  compare(view, a, b) {
    const lengthA = view.getInt32(a, true);
    const lengthB = view.getInt32(b, true);
    const end = 4 + Math.min(lengthA, lengthB);
    for (let at = 4; at < end; at++) {
      const difference = view.getUint8(a + at) - view.getUint8(b + at);
      if (difference !== 0) return difference;
    }
    return lengthA - lengthB;
  },
  bound: ({ view, bytes }, at) =>
    bytes.slice(at + 4, at + 4 + Math.min(view.getInt32(at, true), LONGEST_BOUND)),
};

/** The least and the greatest of some plain values. */
export function boundsOf(
  values: ByteBuffer,
  physical: Physical,
): { min_value?: Bound; max_value?: Bound } {
  const { view, size } = values;
  if (size === 0) return {};
  let least = 0;
  let greatest = 0;
  for (let at = 0; at < size; at = endOfValue(view, at, physical.width)) {
    if (physical.compare(view, at, greatest) > 0) greatest = at;
    else if (physical.compare(view, at, least) < 0) least = at;
  }
  return {
    min_value: physical.bound(values, least, false),
    max_value: physical.bound(values, greatest, true),
  };
}
