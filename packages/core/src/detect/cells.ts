import type { PathStats } from '../profile/path-stats.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { keyedField, recurs } from './keyed-fields.js';
import { distinctValues, type Survey } from './survey.js';

/** A list this long in each parent is a column of data, however little each item holds. */
const LONG_LIST = 100;

/**
 * Whether the items of `list` are the cells of a row rather than rows themselves: bare values,
 * keys with values, or values known by their position.
 */
export function holdsCells(survey: Survey, list: PathNode): boolean {
  const { profile } = survey;
  if (keyedField(profile, list)) return true;
  const stats = profile.of(list);
  const { fields, lists } = survey.contents(list);
  if (lists.length > 0 && survey.valuesEach(list) > survey.width(list, fields) * 1.25) {
    return holdsSubcells(survey, list, fields, lists);
  }
  const regular = isRegular(stats);
  if (survey.valuesEach(list) <= 1.2) return regular || stats.count < stats.holders * LONG_LIST;

  const key = fields.find((field) => isKey(field, stats));
  const payload = key
    ? fields.filter((field) => field !== key && !describes(field, key))
    : fields.filter((field) => !field.path.isAttribute);
  if (survey.width(list, payload) > 1.2) return false;
  if (payload.length === 0) return key !== undefined && regular;
  const numeric = numericShare(payload);
  if (numeric > 0.1 && numeric < 0.9) return key !== undefined || fields.length < 8 || regular;
  // A number for each key, under a parent that says what they measure, is a series.
  if (key && numeric >= 0.9 && survey.width(list.parent!) > 0) return false;
  return regular;
}

/** Whether every parent holds about as many, as each row of a table has as many cells. */
export function isRegular({ count, holders, most }: PathStats): boolean {
  if (holders < 2) return false;
  return count >= most * holders * (holders < 4 ? 0.97 : 0.85);
}

/** Cells may come in small groups, each labelled with a code that recurs from row to row. */
function holdsSubcells(
  survey: Survey,
  list: PathNode,
  fields: PathStats[],
  lists: PathNode[],
): boolean {
  const inner = lists.length === 1 ? survey.profile.of(lists[0]!) : undefined;
  if (!inner || inner.count > survey.count(list) * 3 || isRegular(inner)) return false;
  if (survey.textsEach(inner.path) > 1.2 || survey.valuesEach(inner.path) > 2.2) return false;
  const labels = fields.flatMap(({ sample }) => sample ?? []);
  return labels.length > 0 && labels.every(recurs);
}

/** A key tells the items of one list apart, and the same keys come back in the next list. */
function isKey({ path, sample, filled }: PathStats, list: PathStats): boolean {
  if (!sample || path.parent !== list.path || filled < list.count * 0.9) return false;
  return sample.clashes <= sample.size * 0.1 && recurs(sample) && sample.distinct <= list.most * 8;
}

/** An attribute with no more values than there are keys, such as a type or a unit. */
function describes(field: PathStats, key: PathStats): boolean {
  return field.path.isAttribute && distinctValues(field) <= distinctValues(key);
}

function numericShare(fields: readonly PathStats[]): number {
  let [numeric, all] = [0, 0];
  for (const { sample, filled } of fields) {
    numeric += sample ? (filled * sample.numeric) / sample.size : 0;
    all += filled;
  }
  return numeric / all;
}
