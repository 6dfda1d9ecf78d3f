/** The items whose steps a header fits best: one, none, or the several that tie. */
export function bestFitting<Item>(
  items: readonly Item[],
  upwardsOf: (item: Item) => Iterable<readonly string[]>,
  header: string,
): Item[] {
  const skips = items.map((item) => skippedSteps(upwardsOf(item), header));
  const fewest = skips.reduce((low, each) => Math.min(low, each), Infinity);
  return items.filter((_, index) => fewest < Infinity && skips[index] === fewest);
}

/**
 * How few steps a header such as `CdtrAcct.IBAN` skips between those that it names, or `Infinity` if
 * it does not fit. `upwards` has the spellings of each step, from the place itself to the root.
 */
function skippedSteps(upwards: Iterable<readonly string[]>, header: string): number {
  let fewest = Infinity;
  // Each start of the header that is still to be matched, with its skips.
  let open = new Map([[header, 0]]);
  let maySkip = false;
  for (const spellings of upwards) {
    const next = new Map<string, number>();
    for (const [rest, skips] of open) {
      if (maySkip) keepLeast(next, rest, skips + 1);
      for (const name of spellings) {
        if (rest === name) fewest = Math.min(fewest, skips);
        else if (rest.endsWith(`.${name}`)) keepLeast(next, rest.slice(0, -name.length - 1), skips);
      }
    }
    if (next.size === 0) break;
    open = next;
    maySkip = true;
  }
  return fewest;
}

function keepLeast(counts: Map<string, number>, key: string, count: number): void {
  counts.set(key, Math.min(count, counts.get(key) ?? Infinity));
}
