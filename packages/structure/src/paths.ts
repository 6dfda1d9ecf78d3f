import { XmltabError } from '@xmltab/core';
import { option, phrase, Profile, stepFromPath, xpathFromPath } from '@xmltab/core/internal';
import type { PathNode } from '@xmltab/core/xml';
import { PATH_OPTIONS } from './option-table.js';
import { checkStructureOptions, type StructureInput, type StructureOptions } from './options.js';
import { Scan } from './scan.js';

export interface PathOptions extends StructureOptions {
  /** Adds the paths of attributes, which are all terminal. */
  readonly attributes?: boolean;
  /** Keeps only the terminal paths: those that never hold an element. */
  readonly terminal?: boolean;
  /** Keeps only the parents of terminal paths. */
  readonly terminalParents?: boolean;
  /** Text to put before each terminal path. */
  readonly markTerminal?: string;
}

/** Each distinct element path once, in first-seen order, as an XPath that `records` takes. */
export async function getPaths(
  input: StructureInput,
  options: PathOptions = {},
): Promise<string[]> {
  const notices = checkStructureOptions(options, PATH_OPTIONS);
  const { attributes, terminal, terminalParents, markTerminal = '' } = options;
  if (terminal && terminalParents) {
    const reason = phrase`${option('terminal')} keeps the leaves and ${option('terminalParents')} their parents, so only one can be given.`;
    throw new XmltabError('INVALID_OPTION', reason);
  }
  // Paths need no values, so nothing collects any.
  const profile = new Profile({});
  const scan = await new Scan(options, profile, notices).read(input);
  const { nodes, prefixes } = scan.paths;

  const xpaths = new Map(scan.tops.map((top) => [top, xpathFromPath(top, prefixes)]));
  for (const path of nodes) {
    const parent = path.parent && xpaths.get(path.parent);
    const isListed = profile.of(path).count > 0 && (attributes || !path.isAttribute);
    if (parent && isListed) xpaths.set(path, `${parent}/${stepFromPath(path, prefixes)}`);
  }
  const isTerminal = (path: PathNode): boolean =>
    xpaths.has(path) && !path.children.some((child) => xpaths.has(child));
  const isKept = (path: PathNode): boolean => {
    if (!xpaths.has(path)) return false;
    if (terminalParents) return path.attributes.some(isTerminal) || path.children.some(isTerminal);
    return !terminal || isTerminal(path);
  };
  return nodes
    .filter(isKept)
    .map((path) => (isTerminal(path) ? markTerminal : '') + xpaths.get(path)!);
}
