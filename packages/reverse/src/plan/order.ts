import type { MappingTable } from '@xmltab/core';
import { stepKey, stepsFromPath, type Namespaces, type Step } from '@xmltab/core/internal';
import { pathKey } from './plan.js';

/** A child's place among its siblings. Those of one `group` may alternate. */
export interface Rank {
  readonly group: number;
  readonly position: number;
}

const FIRST: Rank = { group: -1, position: -1 };
const LAST: Rank = { group: Number.MAX_SAFE_INTEGER, position: Number.MAX_SAFE_INTEGER };

/** The order of siblings in a table's rows, or with `isAbsolute` around them. */
export class SiblingOrders {
  private readonly byParent = new Map<string, Map<string, Rank>>();

  constructor(table: MappingTable | undefined, names: Namespaces, isAbsolute = false) {
    for (const [path, order] of Object.entries(table?.order ?? {})) {
      if (path.startsWith('/') !== isAbsolute) continue;
      const ranks = new Map<string, Rank>();
      order.forEach((members, group) => {
        for (const member of [members].flat()) {
          const key = stepKey(stepsFromPath(member, names)[0]!);
          if (!ranks.has(key)) ranks.set(key, { group, position: ranks.size });
        }
      });
      this.byParent.set(pathKey(stepsFromPath(path, names), true), ranks);
    }
  }

  /**
   * Ranks the children of the element at `parent`. A key comes first and other unknown ones last.
   * Only the order of linked tables tells keyed elements from their namesakes.
   */
  within(parent: readonly Step[], key?: Step): (child: Step) => Rank {
    const ranks = this.byParent.get(pathKey(parent, true)) ?? this.byParent.get(pathKey(parent));
    return (child) =>
      ranks?.get(stepKey(child)) ??
      ranks?.get(stepKey({ ...child, key: undefined })) ??
      (key && stepKey(key) === stepKey(child) ? FIRST : LAST);
  }
}
