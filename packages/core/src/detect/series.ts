// Lists of measurements, whose items are rows however little each one holds.
import type { PathStats } from '../profile/path-stats.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { distinctValues, isNumeric, type ProfileSummary } from './profile-summary.js';

const YEAR_LENGTH = 4;
/** A field with no more values than this is a flag or a unit. */
const FEW_CODES = 4;
const NEARLY_ALL = 0.9;

/** Whether the items of `list` are measurements, for the same few dates in every parent. */
export function isTimeSeries(summary: ProfileSummary, list: PathNode): boolean {
  const { count, most } = summary.profile.of(list);
  const varied = summary.contents(list).fields.filter((field) => distinctValues(field) > 1);
  const isTime = ({ sample, filled }: PathStats): boolean =>
    filled === count && sample?.distinct === most && sample.bytes >= sample.size * YEAR_LENGTH;
  return count >= 2 * most && varied.length === 2 && varied.every(isNumeric) && varied.some(isTime);
}

/** Whether each item of `list` has a time of its own, a number, and otherwise only flags. */
export function holdsReadings(summary: ProfileSummary, list: PathNode): boolean {
  const { count, most } = summary.profile.of(list);
  const { fields } = summary.contents(list);
  const time = fields.find(({ sample, filled }) => {
    if (!sample || filled < count * NEARLY_ALL) return false;
    const isOwn = sample.distinct >= Math.min(most, sample.size) * NEARLY_ALL;
    return isOwn && sample.times === sample.size;
  });
  if (!time) return false;
  // A missing reading may be spelt as a word.
  const isNumber = ({ sample }: PathStats): boolean =>
    sample !== undefined && sample.numeric >= sample.size * NEARLY_ALL;
  const rest = fields.filter((field) => field !== time);
  return (
    rest.some(isNumber) &&
    rest.every((field) => isNumber(field) || distinctValues(field) <= FEW_CODES)
  );
}
