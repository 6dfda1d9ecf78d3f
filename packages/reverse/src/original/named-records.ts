import { xpathFromPath } from '@xmltab/core/internal';
import type { PathNode, PathTree } from '@xmltab/core/xml';

/** Only so many of the best are worth a trial. */
const MOST_CANDIDATES = 3;

/**
 * XPaths for the elements whose children, attributes and own names the headers start with. They find
 * the records of a table that was made with `records`, or by a release that detected others.
 */
export function recordsNamedBy(headers: readonly string[], paths: PathTree): string[] {
  const starts = headers.map((header) => header.replace(/^@/, '').split(/[./]/)[0]!);
  const scored = paths.nodes
    .filter(({ depth, isAttribute }) => depth > 0 && !isAttribute)
    .map((path) => {
      const names = new Set([path, ...path.children, ...path.attributes].map(({ local }) => local));
      const above = new Set(path.parent!.steps().map(({ local }) => local));
      const own = starts.filter((start) => names.has(start)).length;
      const context = starts.filter((start) => !names.has(start) && above.has(start)).length;
      return { path, own, score: own + context };
    });
  return scored
    .filter(({ own, score }) => own > 0 && score >= starts.length / 2)
    .sort((a, b) => b.score - a.score || a.own - b.own)
    .slice(0, MOST_CANDIDATES)
    .map(({ path }) => xpathFromPath(path, paths.prefixes));
}

/** An earlier release also took the outermost element with the records' name for one, or all with that name. */
export function withOuterNamesakes(records: Iterable<PathNode>, { prefixes }: PathTree): string[] {
  const all = [...records];
  const outer = all.flatMap(
    (record) => record.parent!.steps().find(({ local }) => local === record.local) ?? [],
  );
  if (outer.length === 0) return [];
  const xpaths = [...new Set([...outer, ...all])].map((path) => xpathFromPath(path, prefixes));
  return [xpaths.join(' | '), `//${outer[0]!.local}`];
}
