import { rankRecords, xpathFromPath, type SinglePass } from '@xmltab/core/internal';
import type { LikelyTable } from '../jobs/protocol.js';
import type { KeptXml } from './source/kept-xml.js';

const MOST_TABLES = 6;

/** The tables that the start of the input suggests, best first. A mapping leaves nothing to suggest. */
export function likelyTables(
  { sample, driver, settings }: SinglePass,
  { counts }: KeptXml,
): LikelyTable[] {
  const { paths: tree } = driver.tape;
  const candidates = rankRecords(sample, tree, MOST_TABLES, settings.tidy.has('rows'));
  const tables = candidates.map(({ expression, paths }) => ({
    records: expression,
    paths: paths.map((path) => xpathFromPath(path, tree.prefixes)),
    tags: [...new Set(paths.map(({ local }) => local))],
    parent: paths[0]?.parent?.local ?? '',
    count: paths.reduce((sum, { id }) => sum + (counts[id] ?? 0), 0),
    isNested: paths.some((path) =>
      path.parent!.steps().some((step) => step.depth > 1 && sample.repeats(step)),
    ),
  }));
  return tables.filter(({ count }, rank) => rank === 0 || count > 1);
}
