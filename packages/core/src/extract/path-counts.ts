import { addCount } from '../notice.js';
import { pathLabel, type PathNode } from '../xml/tape/path-tree.js';

/** Counts by path, such as of the values that reach no cell. */
export class PathCounts {
  private readonly byPath = new Map<PathNode, number>();
  private merged = new Map<string, number>();

  add(path: PathNode): void {
    addCount(this.byPath, path);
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

  /** Counts something that has no path in the document. */
  addLabel(label: string, count = 1): void {
    addCount(this.merged, label, count);
  }
}
