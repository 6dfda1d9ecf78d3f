import { XmltabError } from '@xmltab/core';
import { badOption, Profile, stepFromPath, xpathFromPath } from '@xmltab/core/engine';
import type { PathNode } from '@xmltab/core/xml';
import type { StructureInput, StructureOptions } from './options.js';
import { scanInto } from './read/scan-into.js';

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

/** Paths need no values, so none are sampled. */
class CountingProfile extends Profile {
  protected override observe(): boolean {
    return false;
  }
}

/** Each distinct element path once, in first-seen order, as an XPath that `records` takes. */
export async function getPaths(
  input: StructureInput,
  options: PathOptions = {},
): Promise<string[]> {
  checkOptions(options);
  const { attributes, terminal, terminalParents, markTerminal = '' } = options;
  const profile = new CountingProfile();
  const scan = await scanInto(profile, input, options);
  const { nodes, prefixes } = scan.tape.paths;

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

function checkOptions({ terminal, terminalParents, markTerminal }: PathOptions): void {
  if (terminal && terminalParents) {
    throw new XmltabError(
      'INVALID_OPTION',
      '--terminal keeps the leaves and --terminal-parents their parents, so only one can be given.',
    );
  }
  if (markTerminal !== undefined && typeof markTerminal !== 'string') {
    throw badOption('markTerminal', 'must be text', markTerminal);
  }
}
