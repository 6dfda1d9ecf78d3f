import { entryOf, stepsFromPath, type Step } from '@xmltab/core/internal';
import { SiblingOrders } from '../plan/order.js';
import { pathKey, type RecordPlan } from '../plan/plan.js';
import { memberTag } from '../unpivot/member.js';
import type { Rules } from '../unpivot/unpivot.js';
import { occurrences } from '../unpivot/unpivots.js';
import { Gap, Wrapper, type Content } from '../wrapper.js';

/** Edits what lies around the records, and keeps siblings in the mapping's order. */
export class Frame {
  private readonly orders: Pick<SiblingOrders, 'within'>;
  private readonly rules: Rules;
  /** By the `pathKey` of their element. */
  private readonly constants = new Map<string, { step: Step; value: string }[]>();

  constructor(
    { table, names, detected, orders }: RecordPlan,
    readonly document: Wrapper = Wrapper.document(),
  ) {
    this.rules = detected?.pivots;
    this.orders = orders ?? new SiblingOrders(table, names, true);
    for (const [path, value] of Object.entries(table?.constants ?? {})) {
      const steps = stepsFromPath(path, names);
      const step = steps.pop()!;
      if (step.axis !== 'attribute') continue;
      entryOf(this.constants, pathKey(steps), () => []).push({ step, value });
    }
  }

  /** Siblings of one group may alternate. */
  groupOf(parent: Wrapper, step: Step): number {
    return this.orders.within(parent.steps)(step).group;
  }

  addWrapper(parent: Wrapper, step: Step): Wrapper {
    const wrapper = new Wrapper(step, parent);
    const constants = this.constants.get(pathKey(wrapper.steps)) ?? [];
    wrapper.attributes = constants.map((constant) => ({ ...constant }));
    parent.content.splice(this.endOfGroup(parent, step), 0, wrapper);
    return wrapper;
  }

  /** The gap for a further record in `parent`, made if there is none at the end of its group. */
  lastGap(parent: Wrapper, step: Step): Gap {
    const at = this.endOfGroup(parent, step);
    const last = parent.content[at - 1];
    const fits =
      last instanceof Gap && this.groupOf(parent, last.step) === this.groupOf(parent, step);
    const gap = fits ? last : new Gap(parent, step);
    if (!fits) parent.content.splice(at, 0, gap);
    gap.kind(step);
    for (const wrapper of parent.chain) wrapper.holdsRecords = true;
    return gap;
  }

  /** Sets the text or attribute at `steps` from `wrapper`. Null removes it. */
  setValue(wrapper: Wrapper, [step, ...rest]: readonly Step[], value: string | null): void {
    if (!step) {
      const kept = wrapper.content.filter((item) => typeof item !== 'string');
      wrapper.content = [...(value ? [value] : []), ...(wrapper.holdsRecords ? kept : [])];
    } else if (step.axis === 'attribute') {
      wrapper.setAttribute(step, value);
    } else {
      const child = occurrences(wrapper, step)[0]?.element ?? this.addChild(wrapper, step);
      this.setValue(child, rest, value);
      const keyCount = step.key ? 1 : 0;
      if (value !== null || child.content.length + child.attributes.length > keyCount) return;
      wrapper.content = wrapper.content.filter((item) => item !== child);
    }
  }

  /** `addWrapper`, for a step that may have a key. */
  private addChild(parent: Wrapper, { key, ...name }: Step): Wrapper {
    const tag = name.local === '*' ? memberTag(parent.step, this.rules) : name;
    const child = this.addWrapper(parent, tag ?? { ...name, local: 'value' });
    if (key) this.setValue(child, [key.step], key.value);
    return child;
  }

  /** The index after the last child that does not have to follow `step`. */
  private endOfGroup(parent: Wrapper, step: Step): number {
    const rankOf = this.orders.within(parent.steps);
    const { group } = rankOf(step);
    const precedes = (item: Content, at: number): boolean =>
      item instanceof Gap || item instanceof Wrapper
        ? rankOf(item.step).group <= group
        : at === 0 && typeof item === 'string';
    return parent.content.findLastIndex(precedes) + 1;
  }
}
