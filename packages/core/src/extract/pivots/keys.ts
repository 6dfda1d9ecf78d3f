/** Beyond this many keys, a list must use a fair part of them for them to be columns. */
const FEW_KEYS = 100;
const LEAST_DENSITY = 0.05;

/** How the keys of several lists recur. */
export interface KeyUse {
  /** The share of keys that their own list already held. */
  readonly clashes: number;
  /** After the first list, the share of keys that an earlier list held; nothing with one list. */
  readonly recurrence: number | undefined;
  /** The share of all distinct keys that an average list has. */
  readonly density: number;
  /** Whether they are so many, and each so rare, that columns would be nearly all blank. */
  readonly isSparse: boolean;
}

export function keyUse(lists: readonly (readonly string[])[]): KeyUse {
  const seen = new Set<string>();
  let [all, own, later, recurring] = [0, 0, 0, 0];
  for (const list of lists) {
    const keys = new Set(list);
    if (seen.size > 0) later += keys.size;
    for (const key of keys) if (seen.has(key)) recurring++;
    for (const key of keys) seen.add(key);
    all += list.length;
    own += keys.size;
  }
  const density = own / lists.length / seen.size;
  const recurrence = later === 0 ? undefined : recurring / later;
  const isSparse = seen.size > FEW_KEYS && (density < LEAST_DENSITY || (recurrence ?? 0) < 0.5);
  return { clashes: 1 - own / all, recurrence, density, isSparse };
}
