/** One order for the names in several lists. */
export interface MergedOrder {
  /** Each name after those that come before it in any list, and otherwise where it is first met. */
  readonly order: readonly string[];
  /** The names on whose order the lists disagree. */
  readonly disputed: ReadonlySet<string>;
}

/** `[a, c]` and `[b, c]` give `[a, b, c]`. */
export function mergeOrders(lists: readonly (readonly string[])[]): MergedOrder {
  const before = new Map<string, string[]>();
  for (const list of lists) {
    list.forEach((name, at) => {
      if (!before.has(name)) before.set(name, []);
      if (at > 0) before.get(name)!.push(list[at - 1]!);
    });
  }
  const placed = new Set<string>();
  const disputed = new Set<string>();
  for (const [first, earlier] of before) {
    if (placed.has(first)) continue;
    // Each name on the stack waits for those above it. A long sequence would exhaust the call stack.
    const stack = [{ name: first, earlier: earlier.values() }];
    const waiting = new Set([first]);
    for (let top; (top = stack.at(-1));) {
      const { done, value: name } = top.earlier.next();
      if (done) {
        placed.add(stack.pop()!.name);
      } else if (placed.has(name)) {
        continue;
      } else if (waiting.has(name)) {
        disputed.add(name).add(top.name);
      } else {
        waiting.add(name);
        stack.push({ name, earlier: before.get(name)!.values() });
      }
    }
  }
  return { order: [...placed], disputed };
}
