import { stepKey, type Step } from '@xmltab/core/internal';

/**
 * Gives the columns of a repeated group an element each: `item/@name, item/qty, item/@name, item/qty`
 * is read as `item[1]/@name, item[1]/qty, item[2]/@name, item[2]/qty`. When a header comes again, the
 * element that repeats is the innermost that holds the columns since, of those that start as it does.
 */
export function numberedRepeats(
  names: readonly string[],
  paths: readonly Step[][],
  mayRepeat: (column: number, depth: number) => boolean = () => true,
): Step[][] {
  /** By its path in the latest parent, how many of an element there are so far. */
  const counts = new Map<string, number>();
  const positioned = (steps: readonly Step[]): Step[] => {
    const result: Step[] = [];
    for (const step of steps) {
      const count = counts.get(keyOf([...result, step]));
      result.push(count === undefined ? step : { ...step, nth: count });
    }
    return result;
  };
  const columns = new Map<string, number>();
  const placeOf = (at: number): string => `${keyOf(positioned(paths[at]!))}\0${names[at]!}`;
  return paths.map((steps, at) => {
    const earlier = columns.get(placeOf(at));
    let depth = earlier === undefined ? 0 : sharedDepth(steps, paths.slice(earlier, at));
    while (depth > 0 && !mayRepeat(at, depth - 1)) depth--;
    const step = steps[depth - 1];
    if (step?.axis === 'child' && !step.key && !step.nth) {
      const key = keyOf([...positioned(steps.slice(0, depth - 1)), step]);
      counts.set(key, (counts.get(key) ?? 1) + 1);
    }
    columns.set(placeOf(at), at);
    return positioned(steps);
  });
}

function keyOf(steps: readonly Step[]): string {
  return steps.map(stepKey).join('\x01');
}

/** How many elements `steps` has in common with all those of `others` that share its first. */
function sharedDepth(steps: readonly Step[], others: readonly (readonly Step[])[]): number {
  const depths = others.map((other) => {
    const differs = (step: Step, at: number): boolean =>
      step.axis === 'attribute' || !other[at] || stepKey(step) !== stepKey(other[at]);
    const at = steps.findIndex(differs);
    return at < 0 ? steps.length : at;
  });
  const shared = depths.filter((depth) => depth > 0);
  return shared.length > 0 ? Math.min(...shared) : 0;
}
