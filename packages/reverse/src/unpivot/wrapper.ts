import type { Step } from '@xmltab/core/internal';
import type { Rules } from './unpivot.js';

/** The element in which this kind of record keeps `child`, though the column's path passes over it. */
export function wrapperAround(record: Step, child: Step, rules: Rules = {}): Step | undefined {
  for (const [place, rule] of Object.entries(rules)) {
    const [parent, local = ''] = place.split('/');
    if (rule.kind === 'wrapper' && parent === record.local && rule.holds.includes(child.local))
      return { axis: 'child', uri: child.uri, prefix: child.prefix, local };
  }
  return undefined;
}
