import type { XmltabError } from '@xmltab/core';
import { phrase, qualifiedName, quoted } from '@xmltab/core/internal';
import { rowFault, type Sheet } from '../input/sheet.js';
import type { RecordPlan } from '../plan/plan.js';
import { AS_LINKED_TABLES, lines, remaking } from '../remedies.js';
import { leadsToRecords, Wrapper, type Gap } from '../wrapper.js';

/** For a row that might belong in `parent` or in a namesake. `gaps` are those that it might go to. */
export function unknownParent(
  sheet: Sheet,
  plan: RecordPlan,
  number: number,
  parent: Wrapper,
  gaps: readonly Gap[] = [],
): XmltabError {
  const rest = `may belong in more than one ${quoted(qualifiedName(parent.step))}: rows were added, edited or deleted, and neither its cells nor their order prove which.`;
  const contexts = new Set(
    gaps.map((gap) => gap.parent.chain.map((each) => lentBy(each, plan)).join('\x01')),
  );
  const hint = lines(
    phrase`Edit tables that carry their parents: make them with ${AS_LINKED_TABLES}, and convert those.`,
    gaps.length > 1 &&
      contexts.size === gaps.length &&
      phrase`Or make the one table with ${remaking({ records: plan.options?.records ?? [], context: true })}, and keep its context columns.`,
  );
  return rowFault('MALFORMED_TABLE', sheet, number, rest, hint);
}

/** Values that `context` is sure to show of an ancestor: single ones, ahead of its records. */
function lentBy({ attributes, content }: Wrapper, plan: RecordPlan): string {
  const own = attributes.flatMap(({ step, value }) => (step.uri === '' ? [value.trim()] : []));
  const end = content.findIndex(leadsToRecords);
  const children = (end < 0 ? content : content.slice(0, end)).map((item) => {
    if (item instanceof Wrapper) return plan.mayRepeat(item.steps) ? '' : lentBy(item, plan);
    return typeof item === 'string' ? item.trim() : '';
  });
  return [...own, ...children].filter(Boolean).join('\0');
}
