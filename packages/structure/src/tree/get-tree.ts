import type { ColumnType, Notice } from '@xmltab/core';
import { Profile, stepFromPath, typeCollector, xpathFromPath } from '@xmltab/core/internal';
import type { PathNode } from '@xmltab/core/xml';
import { TREE_OPTIONS } from '../option-table.js';
import { checkStructureOptions, type StructureInput, type StructureOptions } from '../options.js';
import { Scan } from '../scan.js';

export interface TreeOptions extends StructureOptions {
  /** How many levels of elements to show. The root, or what `at` selects, is level 1. */
  readonly depth?: number;
}

/** Every occurrence of one element or attribute path, merged. */
export interface TreeNode {
  /** Its name as first written, with any prefix. */
  readonly name: string;
  /** Its namespace, if it has one. */
  readonly namespace?: string;
  /** The absolute XPath that selects it. */
  readonly path: string;
  readonly count: number;
  /** The most that one parent holds. Over 1, the element repeats. */
  readonly maxPerParent: number;
  /** Missing if it never has a value. */
  readonly values?: TreeValues;
  readonly attributes: TreeNode[];
  readonly children: TreeNode[];
  /** How many element paths beneath it `depth` hides. */
  readonly hidden?: number;
}

export interface TreeValues {
  /** The type of all its values. */
  readonly type: ColumnType;
  /** From 0 to 1: the share of its parents that hold it, times the share of it that is not empty. */
  readonly fill: number;
  /** The start of its first value. Missing if its text always lies among child elements. */
  readonly example?: string;
  /** Whether it ever has text among child elements. */
  readonly mixed: boolean;
}

/** The distinct paths of the input as trees: one for each root, or for each path `at` selects. */
export async function getTree(
  input: StructureInput,
  options: TreeOptions = {},
): Promise<TreeNode[]> {
  return await readTree(input, options, checkStructureOptions(options, TREE_OPTIONS));
}

/** `getTree` for options that have been checked. */
export async function readTree(
  input: StructureInput,
  options: TreeOptions,
  notices: readonly Notice[],
): Promise<TreeNode[]> {
  const depth = options.depth ?? Infinity;
  const profile = new Profile(typeCollector());
  const scan = await new Scan(options, profile, notices).read(input);
  const { prefixes } = scan.paths;
  const isRead = (path: PathNode): boolean => profile.of(path).count > 0;

  const queue: [path: PathNode, node: TreeNode, level: number][] = [];
  const add = (path: PathNode, xpath: string, level: number): TreeNode => {
    const hidden = level === depth ? pathsBeneath(path, isRead) : 0;
    const node = { ...nodeFromPath(profile, path, xpath), ...(hidden > 0 && { hidden }) };
    queue.push([path, node, level]);
    return node;
  };
  const tops = scan.tops.map((top) => add(top, xpathFromPath(top, prefixes), 1));
  for (const [path, node, level] of queue) {
    for (const inner of [...path.attributes, ...(level < depth ? path.children : [])]) {
      if (!isRead(inner)) continue;
      const added = add(inner, `${node.path}/${stepFromPath(inner, prefixes)}`, level + 1);
      (inner.isAttribute ? node.attributes : node.children).push(added);
    }
  }
  return tops;
}

function nodeFromPath(profile: Profile, path: PathNode, xpath: string): TreeNode {
  const { count, most, holders, filled, mixed, type, example } = profile.of(path);
  const values: TreeValues = {
    type,
    fill: (holders / profile.of(path.parent!).count) * (filled / count),
    ...(example !== undefined && { example }),
    mixed: mixed > 0,
  };
  return {
    name: path.prefix ? `${path.prefix}:${path.local}` : path.local,
    ...(path.uri !== '' && { namespace: path.uri }),
    path: xpath,
    count,
    maxPerParent: most,
    ...(filled > 0 && { values }),
    attributes: [],
    children: [],
  };
}

function pathsBeneath(top: PathNode, isRead: (path: PathNode) => boolean): number {
  const paths = [top];
  for (const path of paths) for (const child of path.children) if (isRead(child)) paths.push(child);
  return paths.length - 1;
}
