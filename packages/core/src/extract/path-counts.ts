import type { PathNode } from '../xml/tape/path-tree.js';

/** A path by its local names, such as `/shop/order/@id`: the same in every thread and file. */
export function pathLabel(path: PathNode): string {
  return path
    .steps()
    .map((step) => `/${step.isAttribute ? '@' : ''}${step.local}`)
    .join('');
}

/** Counts values that reach no cell, by path. */
export class LeftOut {
  private readonly byPath = new Map<PathNode, number>();
  private merged = new Map<string, number>();

  add(path: PathNode): void {
    this.byPath.set(path, (this.byPath.get(path) ?? 0) + 1);
  }

  clear(): void {
    this.byPath.clear();
    this.merged = new Map();
  }

  merge(counts: ReadonlyMap<string, number>): void {
    for (const [label, count] of counts) this.addLabel(label, count);
  }

  /** The counts by `pathLabel`, in first-seen order. */
  counts(): ReadonlyMap<string, number> {
    for (const [path, count] of this.byPath) this.addLabel(pathLabel(path), count);
    this.byPath.clear();
    return this.merged;
  }

  private addLabel(label: string, count: number): void {
    this.merged.set(label, (this.merged.get(label) ?? 0) + count);
  }
}
