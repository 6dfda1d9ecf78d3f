import { entryOf } from '@xmltab/core/internal';

/**
 * For each item of an edited list, the index that it had before, or -1 if it is new. Items are given
 * by their values. One that equals none is an edit of the next free item, if it shares a value with
 * that or the list has kept its length.
 */
export function alignItems(
  before: readonly (readonly string[])[],
  after: readonly (readonly string[])[],
): number[] {
  const [oldKeys, newKeys] = [before, after].map((items) => items.map((it) => JSON.stringify(it)));
  const isSameLength = before.length === after.length;
  const sources = newKeys!.map((key, at) => (isSameLength && key === oldKeys![at] ? at : -1));
  const free = new Map<string, number[]>();
  for (let at = before.length - 1; at >= 0; at--)
    if (sources[at] !== at) entryOf(free, oldKeys![at]!, () => []).push(at);
  newKeys!.forEach((key, at) => {
    if (sources[at] === -1) sources[at] = free.get(key)?.pop() ?? -1;
  });
  const taken = new Set(sources);
  let next = 0;
  return sources.map((source, at) => {
    const shares = before[next]?.some((text, field) => text !== '' && text === after[at]![field]);
    const isEdit =
      source < 0 && next < before.length && !taken.has(next) && (shares || isSameLength);
    const found = isEdit ? next : source;
    taken.add(found);
    if (found >= 0) next = found + 1;
    return found;
  });
}
