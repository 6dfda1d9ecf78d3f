import type { LinkedGrid, Mapping } from '../mapping.js';
import { withoutIdle } from '../options/linked.js';
import type { Settings } from '../options/settings.js';
import type { Profile } from '../profile/profile.js';
import type { ValueStats } from '../types/value-stats.js';
import type { PathNode, PathTree } from '../xml/tape/path-tree.js';
import { stepKey } from '../xml/tape/step.js';
import { ElementType } from './linked/element-type.js';
import { tablesFromTypes } from './linked/tables-from-types.js';
import { storedOptions } from './mapping/options.js';
import { mappingOf } from './mapping/version.js';
import { PathPrinter } from './path-printer.js';

/** An element with more elements than this in it is too large for a cell on account of stray text. */
const HUGE = 100_000;

/** The mapping of linked tables for a profiled input. With `records`, it has the tables of those. */
export function linkedMapping(
  profile: Profile,
  paths: PathTree,
  records: ReadonlySet<PathNode> | undefined,
  settings: Settings,
  severalInputs: boolean,
  grids: readonly LinkedGrid[] = [],
  leads: ReadonlyMap<string, ValueStats> = new Map(),
): Mapping {
  const keepsMixed = settings.options.nested !== 'flatten';
  const types = typesFromProfile(profile, paths.root, keepsMixed);
  const document = records ? ElementType.document() : types.get(paths.root)!;
  for (const path of records ?? []) {
    const type = types.get(path);
    if (!type) continue;
    type.current.recordPath ??= path.steps().map(({ step }) => step);
    (document.find(type.key) ?? document.adopt(type)).join(type);
  }
  for (const [name, values] of leads) document.lead(name).merge(values);
  const printer = new PathPrinter().declare(paths.prefixes);
  const tables = tablesFromTypes(document, printer, settings, severalInputs);
  const options = storedOptions(withoutIdle(settings.options));
  return mappingOf(
    'linked',
    printer.result(),
    { options, detected: grids.length > 0 ? { grids } : {} },
    tables,
  );
}

/** A type for each path that has been read. */
function typesFromProfile(
  profile: Profile,
  root: PathNode,
  keepsMixed: boolean,
): Map<PathNode, ElementType> {
  const types = new Map([[root, ElementType.document()]]);
  // The loop runs on over the paths that it adds.
  for (const [path, type] of types) {
    const children = profile.childrenOf(path);
    for (const child of children) types.set(child.path, type.child(child.path.step));
    if (path === root) continue;
    const stats = profile.of(path);
    type.count = stats.count;
    type.hasBare = stats.bare > 0;
    // A grid has a table, though it may have only one row.
    const isGridRow = path.key?.step.axis === 'self' && path.key.step.local === 'grid';
    type.repeats = isGridRow || (path.depth > 1 && stats.most > 1);
    type.text.merge(stats.values);
    type.siblings.merge(profile.siblingsOf(path, ({ step }) => stepKey(step)));
    for (const attribute of path.attributes) {
      const { count, values } = profile.of(attribute);
      if (count > 0) type.attribute(attribute.step).merge(values);
    }
    if (!keepsMixed || stats.mixedTexts === 0) continue;
    const childCount = children.reduce((sum, { count }) => sum + count, 0);
    type.isMixed = stats.largest <= HUGE || 100 * stats.mixedTexts >= childCount;
    // Otherwise one record with a slip in it would turn every record into a cell of XML.
    type.isKeptWhole = type.isMixed && 2 * (stats.values.filled + stats.mixed) >= stats.count;
  }
  return types;
}
