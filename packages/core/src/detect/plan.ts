import { findKeyedFields } from './keyed-fields.js';
import type { Settings } from '../options/settings.js';
import type { Profile } from '../profile/profile.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import { pathLabel } from '../extract/path-counts.js';

/** What the start of the input decided about reading all of it. Plain data. */
export interface Plan {
  /** The XPaths or names that select the records. */
  readonly records: readonly string[];
  readonly detected: boolean;
  /** Whether rows start with a `_file` column. */
  readonly severalInputs: boolean;
  /** Which ancestors lend their values to each row. */
  readonly context: 'none' | 'repeating' | 'all';
  /** The paths that repeat, by `pathLabel`. Only context needs them. */
  readonly repeating: readonly string[];
  /** The paths named by their `name` attribute, each with the attribute or child that has the value. */
  readonly keyed: readonly (readonly [path: string, valueFrom: string | null])[];
}

/** The parts of a plan that follow from a sample and the paths of the records in it. */
export function planFromSample(
  profile: Profile,
  paths: PathTree,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Pick<Plan, 'context' | 'repeating' | 'keyed'> {
  const context = contextOf(profile, records, settings);
  const repeating =
    context === 'none' ? [] : paths.nodes.filter((path) => path.depth > 0 && profile.repeats(path));
  return {
    context,
    repeating: repeating.map(pathLabel),
    keyed: keyedPaths(profile, records, settings),
  };
}

function contextOf(
  profile: Profile,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Plan['context'] {
  const { context } = settings.options;
  if (context !== undefined) return context ? 'all' : 'none';
  if (settings.records.length > 0 || settings.column.length > 0) return 'none';
  const hasRepeatingAncestor = (record: PathNode): boolean =>
    record.parent!.steps().some((ancestor) => profile.repeats(ancestor));
  return [...records].some(hasRepeatingAncestor) ? 'repeating' : 'none';
}

function keyedPaths(
  profile: Profile,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Plan['keyed'] {
  const { options, column, explode, nested, fields } = settings;
  if (options.fieldNames !== undefined || column.length > 0 || fields === 'attributes') return [];
  const isWanted = (path: PathNode): boolean => {
    const steps = path.steps();
    const inside = steps.slice(steps.slice(0, -1).findLastIndex((step) => records.has(step)) + 1);
    // Someone who explodes a list of keys and values wants them as rows, not as columns.
    const isExploded = `${explode ?? ''}.`.startsWith(
      `${inside.map(({ local }) => local).join('.')}.`,
    );
    return !isExploded && (nested === 'flatten' || inside.length === 1);
  };
  return [...findKeyedFields(profile, (path) => records.has(path))]
    .filter(([path]) => isWanted(path))
    .map(([path, { valueFrom }]) => [pathLabel(path), valueFrom ?? null]);
}
