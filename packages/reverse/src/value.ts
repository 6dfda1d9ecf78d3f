/** A cell as text that XML can hold. `null` is absent, and an array is a list. */
export type Value = string | null | readonly Value[];

/** A row: the value of each field of its plan. */
export type Values = Value[];

export function isList(value: Value | undefined): value is readonly Value[] {
  return typeof value === 'object' && value !== null;
}

/** How many lists lie inside each other, at most. */
export function depthOf(value: Value): number {
  return isList(value) ? 1 + value.reduce((most, item) => Math.max(most, depthOf(item)), 0) : 0;
}

/** The texts in a value, in order. */
export function textsIn(value: Value): string[] {
  if (isList(value)) return value.flatMap(textsIn);
  return value === null ? [] : [value];
}

/** A 53-bit hash. Where it stands in for a text, a collision must cost only time or a guess. */
export function hashOf(text: string): number {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
