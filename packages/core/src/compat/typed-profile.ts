import type { ColumnType } from '../table.js';
import { TypeRules } from '../types/type-rules.js';
import { TypeTally } from '../types/type-tally.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { PathStats } from '../profile/path-stats.js';
import { Profile } from '../profile/profile.js';

/** An example is cut after this many bytes, so that memory does not grow with the values. */
const EXAMPLE_BYTES = 200;

/** A profile that finds each path's type, from all its values, and keeps its first as an example. */
export class TypedProfile extends Profile {
  private readonly tallies: TypeTally[] = [];
  private readonly examples: string[] = [];

  constructor(private readonly rules: TypeRules = new TypeRules()) {
    super();
  }

  /** The type that a column of this path has. */
  typeOf(path: PathNode): ColumnType {
    return this.of(path).mixed > 0 ? 'string' : (this.tallies[path.id]?.type ?? 'string');
  }

  /** The start of the first value of `path` that is not empty. */
  exampleOf(path: PathNode): string | undefined {
    return this.examples[path.id];
  }

  protected override observe(
    { path }: PathStats,
    bytes: Uint8Array,
    start: number,
    end: number,
  ): boolean {
    if (!path.isAttribute) {
      start = trimmedStart(bytes, start, end);
      end = trimmedEnd(bytes, start, end);
    }
    let tally = this.tallies[path.id];
    if (!tally) {
      tally = this.tallies[path.id] = new TypeTally();
      this.examples[path.id] = exampleFromBytes(bytes, start, end);
    }
    tally.add(this.rules, bytes, start, end);
    return tally.fits !== 0;
  }
}

function exampleFromBytes(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= EXAMPLE_BYTES) return textFromBytes(bytes, start, end);
  let cut = start + EXAMPLE_BYTES;
  while ((bytes[cut]! & 0xc0) === 0x80) cut--;
  return `${textFromBytes(bytes, start, cut)}…`;
}
