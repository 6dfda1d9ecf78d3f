import { distinct } from '../names.js';

/**
 * A name for each table from the local names on its path: the last, with as many parents before it
 * as set it apart. Files and sheets ignore case, so names that differ only so count as a clash.
 */
export function tableNames(paths: readonly (readonly string[])[]): string[] {
  const lengths = paths.map(() => 1);
  const nameAt = (index: number): string => paths[index]!.slice(-lengths[index]!).join('_');
  for (let isDone = false; !isDone;) {
    const groups = new Map<string, number[]>();
    paths.forEach((_, index) => {
      const key = nameAt(index).toLowerCase();
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(index);
    });
    isDone = true;
    for (const group of groups.values()) {
      // No parent tells apart two paths that differ only in case or namespace.
      if (new Set(group.map((index) => paths[index]!.join('/').toLowerCase())).size < 2) continue;
      for (const index of group.filter((each) => lengths[each]! < paths[each]!.length)) {
        lengths[index]!++;
        isDone = false;
      }
    }
  }
  const names = paths.map((_, index) => nameAt(index));
  const folded = names.map((name) => name.toLowerCase());
  return distinct(folded).map((name, index) => names[index]! + name.slice(folded[index]!.length));
}
