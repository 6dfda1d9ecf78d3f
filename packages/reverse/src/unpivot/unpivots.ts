import type { Step } from '@xmltab/core/internal';
import type { Wrapper } from '../wrapper.js';
import { MEMBER } from './member.js';
import { SIBLING } from './sibling.js';
import type { Occurrence, Rules, Unpivot } from './unpivot.js';
import { VARIANT } from './variant.js';

/** The pivots that leave a step in a path. Markup is a column's `content`, and a wrapper leaves none. */
const UNPIVOTS: readonly Unpivot[] = [SIBLING, MEMBER, VARIANT];

export function unpivotOf(step: Step): Unpivot | undefined {
  return UNPIVOTS.find((unpivot) => unpivot.made(step));
}

/** The children of `parent` that a step of a column's path stands for. */
export function occurrences(parent: Wrapper, step: Step, rules?: Rules): Occurrence[] {
  return (
    unpivotOf(step)?.find(parent, step, rules) ??
    parent
      .children(step)
      .filter((child) => child.step.nth === step.nth)
      .map((element) => ({ element }))
  );
}
