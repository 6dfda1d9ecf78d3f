/*
 * Decides which gap each row goes to. Rows with one tag and context form a group. A group goes to
 * the original's gaps with that context, or else to ancestors that are edited or made for it.
 */
import { entryOf, qualifiedName } from '@xmltab/core/internal';
import type { Comparison } from '../original/comparison.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { Gap, Wrapper } from '../wrapper.js';
import { Ancestors } from './ancestors.js';
import { groupsOf, signatureOf, tagReader, type Group } from './groups.js';
import { Origins } from './origins.js';
import type { Records } from './records.js';
import { spreadRows, type Spread } from './spread.js';

/** Gives every gap its spans. */
export function* placeRows(run: Run, records: Records, comparison: Comparison | undefined): Task {
  const { sheet, plan, context, frame } = records;
  const groups = yield* groupsOf(
    records.open(),
    context,
    tagReader(sheet, plan),
    (values, number) => comparison?.addRow(values, number),
  );
  const matches = exactMatches(records, groups);
  if (comparison) yield* comparison.finish();
  const isPlain = [...groups.values()].every((group) => matches.get(group)?.length === 1);
  const origins = comparison && !isPlain ? yield* Origins.find(comparison) : undefined;
  const ancestors = new Ancestors(run, sheet, plan, context, frame, origins);
  const taken = new Map<string, Set<Gap>>();
  const take = ({ tag }: Group, gap: Gap): void => {
    entryOf(taken, tag, () => new Set()).add(gap);
    ancestors.claim(gap);
  };
  for (const [group, gaps] of matches) for (const gap of gaps) take(group, gap);

  const spreads: Spread[] = [];
  for (const group of groups.values()) {
    let gaps = matches.get(group);
    if (!gaps) {
      const { parents, step } = ancestors.parentsOf(group);
      const isFree = (gap: Gap): boolean =>
        Boolean(gap.kinds.get(group.tag)?.ordinals.length) && !taken.get(group.tag)?.has(gap);
      gaps = parents
        .flatMap(({ content }) => content.filter((it) => it instanceof Gap))
        .filter(isFree);
      if (gaps.length === 0) gaps = [frame.lastGap(parents.at(-1)!, step)];
      for (const gap of gaps) take(group, gap);
    }
    if (gaps.length > 1) spreads.push({ group, gaps });
    else for (const [start, end] of group.runs) gaps[0]!.addSpan(start, end);
  }
  if (origins) yield* spreadRows(run, records, origins, spreads);
  for (const { spans } of frame.document.gaps()) spans.sort(([a], [b]) => a - b);
  if (plan.original) prune(run, records, frame.document);
}

function exactMatches({ context, frame }: Records, groups: Map<string, Group>): Map<Group, Gap[]> {
  const matches = new Map<Group, Gap[]>();
  for (const [gap, cells] of context.ofGaps(frame.document)) {
    for (const tag of gap.kinds.keys()) {
      const group = groups.get(signatureOf(tag, cells, context));
      if (group) entryOf(matches, group, () => []).push(gap);
    }
  }
  return matches;
}

/** Removes the ancestors whose rows are all gone, unless they hold what the table never showed. */
function prune(run: Run, records: Records, wrapper: Wrapper): void {
  wrapper.content = wrapper.content.filter((item) => {
    if (!(item instanceof Wrapper) || !item.holdsRecords) return true;
    const isEmptied = item.gaps().every(({ spans }) => spans.length === 0);
    const mayGo = isEmptied && item.parent?.parent && records.plan.mayRepeat(item.steps);
    const goes =
      mayGo && (run.settings.options.asSample === true || records.context.shownValues(item) > 0);
    if (mayGo)
      run.notices.count(goes ? 'ANCESTORS_REMOVED' : 'ANCESTORS_EMPTIED', qualifiedName(item.step));
    if (!mayGo) prune(run, records, item);
    return !goes;
  });
}
