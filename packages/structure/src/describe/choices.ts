import { rankRecords, stepFromPath, type Profile } from '@xmltab/core/internal';
import { parseXPath, type PathNode } from '@xmltab/core/xml';
import type { Scan } from '../scan.js';

export const MOST_CHOICES = 8;

/** One way to choose the rows, before its table has been measured. */
export interface Choice {
  readonly records: string;
  /** Whether the records lie in an element that repeats, whose values tell them apart. */
  readonly context: boolean;
  readonly paths: readonly PathNode[];
  readonly count: number;
}

/** The likeliest records in what a scan has read, best first. */
export function choicesFrom(profile: Profile, scan: Scan, at: string | undefined): Choice[] {
  const tops = new Set(scan.tops);
  const holdsValue = (path: PathNode): boolean => path.attributes.length + path.children.length > 1;
  const isGroup = (path: PathNode): boolean =>
    path.depth > 1 && profile.repeats(path) && holdsValue(path);
  return rankRecords(profile, scan.paths, MOST_CHOICES).map(({ expression, paths, count }) => {
    const context = paths.some((path) => path.parent!.steps().some(isGroup));
    const records = at === undefined ? expression : within(at, paths, tops, scan);
    return { records, context, paths, count };
  });
}

/** An XPath for those elements of `paths` that lie in what `at` selects. */
function within(at: string, paths: readonly PathNode[], tops: Set<PathNode>, scan: Scan): string {
  const tails = new Set<string>();
  for (const path of paths) {
    const steps = path.steps();
    const top = steps.findIndex((step) => tops.has(step));
    const tail = steps.slice(top + 1).map((step) => `/${stepFromPath(step, scan.paths.prefixes)}`);
    tails.add(top < 0 ? '' : tail.join(''));
  }
  const start = parseXPath(at).kind === 'path' ? at : `(${at})`;
  return [...tails].map((tail) => (tail ? start + tail : at)).join(' | ');
}
