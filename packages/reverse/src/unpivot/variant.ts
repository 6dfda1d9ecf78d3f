import { qualifiedName } from '@xmltab/core/internal';
import { textsIn } from '../value.js';
import type { Unpivot } from './unpivot.js';

/** `<entry><Order>…</Order></entry>`: alternatives share their columns, and one more has the tag. */
export const VARIANT: Unpivot = {
  made: ({ local, key, nth }) => local === '*' && !key && !nth,
  find(parent, _step, rules) {
    const ruleOf = (child: string) => rules?.[`${parent.step.local}/${child}`];
    return parent.elements
      .filter(({ step }) => (ruleOf(step.local) ?? ruleOf('*'))?.kind === 'variant')
      .map((element) => ({ element }));
  },
  writer: (slot) => (element, row) => {
    const [local] = textsIn(row[slot.tagField] ?? null);
    return [local ? { ...element, name: qualifiedName({ ...slot.tag, local }) } : element];
  },
};
