import type { Profile } from '../profile/profile.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../xml/tape/tape.js';
import { Slot, Token } from '../xml/tape/token.js';

/** Only this many elements of each path are looked at. */
const MOST_OCCURRENCES = 200;

/** The start of the input, while it is on the tape: its statistics, and its elements themselves. */
export class Sample {
  private index: number[][] | undefined = undefined;

  constructor(
    readonly tape: Tape,
    readonly profile: Profile,
  ) {}

  /** The `Open` tokens of the first whole elements of a path. */
  occurrences(path: PathNode): readonly number[] {
    return (this.index ??= this.indexPaths())[path.id] ?? [];
  }

  /** The paths of the children that have been read. */
  children(path: PathNode): PathNode[] {
    return path.children.filter((child) => this.profile.of(child).count > 0);
  }

  /** How many values lie at and beneath a path, in all its occurrences. Each element that `hasKey` has one less. */
  valuesIn(path: PathNode, hasKey?: (element: PathNode) => boolean): number {
    let count = 0;
    const paths = [path];
    for (const each of paths) {
      if (each.role === 'data') count += this.profile.of(each).filled;
      if (!each.isAttribute && hasKey?.(each)) count -= this.profile.of(each).count;
      for (const next of [...each.attributes, ...each.children]) paths.push(next);
    }
    return count;
  }

  private indexPaths(): number[][] {
    const { tape, profile } = this;
    const index = tape.paths.nodes.map((): number[] => []);
    // Most paths have all that is wanted of them early on, and the search can then stop.
    let wanted = profile.all.reduce(
      (sum, { path, count }) =>
        sum + (path.isAttribute || !path.parent ? 0 : Math.min(count, MOST_OCCURRENCES)),
      0,
    );
    for (let at = FIRST_TOKEN; at < tape.length && wanted > 0; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Open) continue;
      const found = index[tape.pathAt(at).id]!;
      if (found.length === MOST_OCCURRENCES) continue;
      wanted--;
      if (tape.closeOf(at) !== 0) found.push(at);
    }
    return index;
  }
}
