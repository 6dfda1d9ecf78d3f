import { markupOf } from '../types/markup.js';
import { TypeRules } from '../types/type-rules.js';
import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import type { PathNode } from '../xml/tape/path-tree.js';
import type { Tape } from '../xml/tape/tape.js';
import type { PathStats } from './path-stats.js';
import { ValueSample } from './value-sample.js';

/** Something that a profile learns beyond its counts, and keeps in each path's statistics. */
export interface Collector {
  /**
   * Takes the untrimmed value of an attribute, or of an element without children. Empty values
   * and blank text do not come here. `list` is as in `ValueSample.add`.
   * Returns whether it wants more values of this path.
   */
  observe?(stats: PathStats, bytes: Uint8Array, start: number, end: number, list: number): boolean;
  /** Takes tokens that the profile has just counted. `byId` has the statistics of each path. */
  read?(tape: Tape, from: number, to: number, byId: readonly PathStats[]): void;
}

/** Samples each path's first values, which is what detection needs. */
export const SAMPLES: Collector = {
  observe(stats, bytes, start, end, list) {
    const from = trimmedStart(bytes, start, end);
    if (from === end) return true;
    if (!stats.sample) {
      stats.sample = new ValueSample(isNameAttribute(stats.path));
      stats.values.markup = markupOf(bytes, from, end);
    }
    return stats.sample.add(bytes, from, trimmedEnd(bytes, from, end), list);
  },
};

/** An example is cut after this many bytes, so that memory does not grow with the values. */
const EXAMPLE_BYTES = 200;

/** Finds each path's type, from all its values, and keeps its first value as an example. */
export function typeCollector(rules: TypeRules = new TypeRules()): Collector {
  return {
    observe(stats, bytes, start, end) {
      if (!stats.path.isAttribute) {
        start = trimmedStart(bytes, start, end);
        end = trimmedEnd(bytes, start, end);
      }
      stats.example ??= exampleFromBytes(bytes, start, end);
      const { tally } = stats.values;
      tally.add(rules, bytes, start, end);
      return tally.fits !== 0;
    },
  };
}

/** Whether `path` is the attribute by which fields are named without being asked. */
export function isNameAttribute(path: PathNode): boolean {
  return path.isAttribute && path.local === 'name' && path.prefix === '';
}

function exampleFromBytes(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= EXAMPLE_BYTES) return textFromBytes(bytes, start, end);
  let cut = start + EXAMPLE_BYTES;
  while ((bytes[cut]! & 0xc0) === 0x80) cut--;
  return `${textFromBytes(bytes, start, cut)}…`;
}
