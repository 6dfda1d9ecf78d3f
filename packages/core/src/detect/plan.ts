import type { Settings } from '../options/settings.js';
import type { Profile } from '../profile/profile.js';
import type { Plan } from '../schema/plan.js';
import { pathLabel, type PathNode, type PathTree } from '../xml/tape/path-tree.js';
import { detectRecords } from './detect.js';
import { findKeyedFields } from './keyed-fields.js';

/** The records that a sample suggests. With `allowEmpty`, a root with nothing in it is not one. */
export function recordsOfSample(sample: Profile, paths: PathTree, { options }: Settings): string {
  const { expression } = detectRecords(sample, paths);
  const isBare = (root: PathNode): boolean =>
    root.children.length === 0 && sample.of(root).filled === 0;
  return options.allowEmpty && paths.root.children.every(isBare) ? '/*/*' : expression;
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
