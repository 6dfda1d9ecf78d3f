/* What a version 2 mapping keeps of the things that its columns no longer show. */
import { stepsFromPath } from '@xmltab/core/internal';
import { pathKey, type Plan } from '../plan/plan.js';
import { memberTag } from '../unpivot/member.js';
import { unpivotOf } from '../unpivot/unpivots.js';
import type { Slot } from './slot.js';

/** Gives slots their tags, their folded attributes, and what undoes their pivots and equal repeats. */
export function applyReshaping({ table, names, fields, detected }: Plan, root: Slot): void {
  const rules = detected?.pivots;
  const keyOf = (path: string): string => pathKey(stepsFromPath(path, names), true);
  const tags = new Map(Object.entries(table?.tags ?? {}).map(([path, tag]) => [keyOf(path), tag]));
  const slots = root.all();
  for (const parent of slots) {
    for (const slot of parent.children) {
      const tag = tags.get(pathKey(slot.steps, true));
      if (tag !== undefined) slot.setTag(stepsFromPath(tag, names)[0]!);
      else if (slot.step.local === '*' && !slot.step.key?.isBefore)
        slot.setTag(memberTag(parent.tag, rules) ?? { ...parent.tag, local: 'value' });
      const write = unpivotOf(slot.step)?.writer?.(slot, parent.tag.local, rules);
      const copies = fields[slot.text]?.column?.copies ?? 1;
      slot.expand = write;
      if (copies === 1) continue;
      slot.expand = (element, row) =>
        Array.from({ length: copies }, () => write?.(element, row) ?? element).flat();
    }
  }
  const byPath = new Map(slots.toReversed().map((slot) => [pathKey(slot.steps, true), slot]));
  for (const [path, value] of Object.entries(table?.folded ?? {})) {
    const steps = stepsFromPath(path, names);
    const last = steps.pop();
    const holder = byPath.get(pathKey(steps, true));
    if (holder && last?.axis === 'attribute' && value !== '')
      holder.attribute(last).fallback = value;
  }
}
