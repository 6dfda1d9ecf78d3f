import type { Step } from '@xmltab/core/internal';
import { isNamed, type Wrapper } from '../wrapper.js';
import type { Rules, Unpivot } from './unpivot.js';

/** `<tag k="name" v="Elm Street"/>`. A slot writes the key as it does any constant. */
export const MEMBER: Unpivot = {
  made: ({ key }) => key !== undefined && !key.isBefore,
  find: (parent, step) =>
    parent.elements
      .filter((child) => step.local === '*' || isNamed(child.step, step))
      .filter((child) => keyOf(child, step.key!.step)?.trim() === step.key!.value)
      .map((element) => ({ element })),
};

function keyOf(element: Wrapper, key: Step): string | undefined {
  return key.axis === 'attribute' ? element.attribute(key) : element.children(key)[0]?.text;
}

/** A tag for a pair whose path allows any: the first that `parent` has a rule for. */
export function memberTag(parent: Step, rules: Rules = {}): Step | undefined {
  const place = Object.keys(rules).find(
    (each) => each.startsWith(`${parent.local}/`) && rules[each]!.kind === 'member',
  );
  const { uri, prefix } = parent;
  return place ? { axis: 'child', uri, prefix, local: place.split('/')[1]! } : undefined;
}
