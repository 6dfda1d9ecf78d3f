import type { PathStats } from '../profile/path-stats.js';
import type { ValueSample } from '../profile/value-sample.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { keyedField, recurs } from './keyed-fields.js';
import {
  distinctValues,
  isNumeric,
  type Contents,
  type ProfileSummary,
} from './profile-summary.js';
import { holdsReadings } from './series.js';

/** A list this long in each parent is a column of data, however little each item holds. */
const LONG_LIST = 100;
/** Cells are shorter than this on average, in bytes. Sentences are longer. */
const SHORT_CELL = 32;
const RARE = 0.15;

/**
 * Whether the items of `list` are the cells of `outer` rather than rows themselves: bare values,
 * keys with values, or values known by their position.
 */
export function holdsCells(summary: ProfileSummary, outer: PathNode, list: PathNode): boolean {
  const { profile } = summary;
  if (keyedField(profile, list)) return true;
  const stats = profile.of(list);
  // Cells are in nearly every row.
  if (stats.holders <= summary.count(outer) / 2) return false;
  if (holdsReadings(summary, list)) return false;
  const { fields, lists } = usualContents(summary, list);
  const width = summary.width(list, fields);
  if (lists.length > 0) return holdsSubcells(summary, list, fields, lists);
  const regular = isRegular(stats);
  if (width <= 1.2) return regular || stats.count < stats.holders * LONG_LIST;

  const key = fields.find((field) => isKey(field, stats));
  const payload = key
    ? fields.filter((field) => field !== key && !describes(field, key))
    : fields.filter((field) => !field.path.isAttribute);
  // A cell may have an address of its own, but two such attributes are data.
  if (summary.width(list, payload) > 1.2 || fields.filter(isVariedAttribute).length > 1)
    return false;
  if (payload.length === 0) return key !== undefined && regular && fields.length <= 3;
  const numeric = meanOf(payload, (sample) => sample.numeric);
  // A number for each key, under a parent that says what they measure, is a series.
  const isSeries = key && numeric >= (isNumeric(key) ? 0.7 : 0.9);
  if (isSeries && summary.width(outer) > 0) return false;
  if (numeric > 0.1 && numeric < 0.9) return key !== undefined || fields.length < 8 || regular;
  // Text under a recurring word, such as a language, is a column for each word.
  if (regular || (key && !isNumeric(key))) return true;
  return meanOf(payload, (sample) => sample.bytes) < SHORT_CELL && isNameless(summary, outer);
}

/** Whether every parent holds about as many, as each row of a table has as many cells. */
export function isRegular({ count, holders, most }: PathStats): boolean {
  if (holders < 2) return false;
  return count >= most * holders * (holders < 4 ? 0.97 : 0.85);
}

/** A cell may hold several values, or a few parts, under a label that recurs from row to row. */
function holdsSubcells(
  summary: ProfileSummary,
  list: PathNode,
  fields: PathStats[],
  lists: PathNode[],
): boolean {
  const inner = lists.length === 1 ? summary.profile.of(lists[0]!) : undefined;
  if (!inner) return false;
  const isName = (field: PathStats): boolean =>
    isKey(field, summary.profile.of(list)) && !isNumeric(field);
  if (summary.holdsOneValue(inner.path) && fields.some(isName)) return true;
  if (inner.count > summary.count(list) * 3 || isRegular(inner)) return false;
  if (summary.textsEach(inner.path) > 1.2 || summary.valuesEach(inner.path) > 2.2) return false;
  const labels = fields.flatMap(({ sample }) => sample ?? []);
  return labels.length > 0 && labels.every(recurs);
}

/** A key tells the items of one list apart, and the same keys come back in the next list. */
function isKey({ path, sample, filled }: PathStats, list: PathStats): boolean {
  if (!sample || path.parent !== list.path || filled < list.count * 0.9) return false;
  return sample.clashes <= sample.size * 0.1 && recurs(sample) && sample.distinct <= list.most * 8;
}

function isVariedAttribute(field: PathStats): boolean {
  return field.path.isAttribute && distinctValues(field) > field.filled * 0.8;
}

/** An attribute or optional child with no more values than there are keys, such as a unit. */
function describes(field: PathStats, key: PathStats): boolean {
  const isOptional = field.path !== key.path.parent && field.filled < key.filled * 0.75;
  return (field.path.isAttribute || isOptional) && distinctValues(field) <= distinctValues(key);
}

/** What an element holds, less the rare extras such as a note on one cell. */
function usualContents(
  summary: ProfileSummary,
  path: PathNode,
): Pick<Contents, 'fields' | 'lists'> {
  const { fields, lists } = summary.contents(path);
  const least = summary.count(path) * RARE;
  return {
    fields: fields.filter((field) => field.filled >= least),
    lists: lists.filter((list) => summary.count(list) >= least * 3),
  };
}

/** Whether an element has nothing of its own but numbers, such as a row's index or height. */
function isNameless(summary: ProfileSummary, path: PathNode): boolean {
  return path.depth > 1 && usualContents(summary, path).fields.every(isNumeric);
}

/** The mean, over the values of `fields`, of something that their samples sum. */
function meanOf(fields: readonly PathStats[], total: (sample: ValueSample) => number): number {
  let [sum, values] = [0, 0];
  for (const { sample, filled } of fields) {
    sum += sample ? (filled * total(sample)) / sample.size : 0;
    values += filled;
  }
  return sum / values;
}
