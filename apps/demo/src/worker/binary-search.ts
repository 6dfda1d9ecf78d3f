/** The last of `count` ascending values that is at most `wanted`. The first must be. */
export function lastAtMost(
  count: number,
  valueAt: (index: number) => number,
  wanted: number,
): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (valueAt(middle) <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}
