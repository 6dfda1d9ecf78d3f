import type { MappingTable } from '@xmltab/core';
import { nameKey, stepsFromPath, type Name, type Step } from '@xmltab/core/internal';
import { pathKey, type Names } from './plan.js';

/** A child's place among its siblings. Those of one `group` may alternate. */
export interface Rank {
  readonly group: number;
  readonly position: number;
}

const LAST: Rank = { group: Number.MAX_SAFE_INTEGER, position: Number.MAX_SAFE_INTEGER };

/** The order of siblings in a table's rows, or with `isAbsolute` around them. */
export class SiblingOrders {
  private readonly byParent = new Map<string, Map<string, Rank>>();

  constructor(table: MappingTable | undefined, names: Names, isAbsolute = false) {
    for (const [path, order] of Object.entries(table?.order ?? {})) {
      if (path.startsWith('/') !== isAbsolute) continue;
      const ranks = new Map<string, Rank>();
      order.forEach((members, group) => {
        for (const member of [members].flat()) {
          const key = nameKey(stepsFromPath(member, names)[0]!);
          if (!ranks.has(key)) ranks.set(key, { group, position: ranks.size });
        }
      });
      this.byParent.set(pathKey(stepsFromPath(path, names)), ranks);
    }
  }

  /** Ranks the children of the element at `parent`. Unknown ones come last. */
  within(parent: readonly Step[]): (child: Name) => Rank {
    const ranks = this.byParent.get(pathKey(parent));
    return (child) => ranks?.get(nameKey(child)) ?? LAST;
  }
}
