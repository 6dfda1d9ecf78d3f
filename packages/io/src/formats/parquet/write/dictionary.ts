import { ByteBuffer } from '@xmltab/core/internal';
import { endOfValue } from './plain.js';

/** Readers hold a dictionary whole, so a column with more distinct bytes than this stays plain. */
const LARGEST = 1024 * 1024;

/** So does a column in which more of the values than this share are distinct. */
const MOST_DISTINCT = 0.5;

/** And one that starts with this many values of which hardly any repeat. */
const TRIAL = 4096;
const MOST_DISTINCT_IN_TRIAL = 0.98 * TRIAL;

/** Values that collide this often were made to, and would take quadratic time. */
const MOST_PROBES = 256;

/** The distinct values of one column chunk after another, found by hashing their plain bytes. */
export class Dictionary {
  /** The distinct values, in plain encoding and in the order that they came. */
  readonly values: ByteBuffer = new ByteBuffer();
  count = 0;
  /** For each value of the chunk, its index among those. */
  indexes: Int32Array = new Int32Array(0);
  /** Where each distinct value starts. */
  private starts = new Int32Array(0);
  /** Open addressing: by hash, an index plus one. */
  private slots = new Int32Array(0);

  /** Takes the `count` values of a chunk, and returns whether a dictionary pays for them. */
  build({ view, size }: ByteBuffer, count: number, width: number): boolean {
    const most = Math.floor(count * MOST_DISTINCT);
    const bits = 32 - Math.clz32(count | 1);
    const mask = (1 << bits) - 1;
    if (this.slots.length <= mask) {
      this.slots = new Int32Array(mask + 1);
      this.indexes = new Int32Array(mask + 1);
      this.starts = new Int32Array(mask + 1);
    }
    const { slots, indexes, starts, values } = this;
    slots.fill(0, 0, mask + 1);
    let distinct = 0;
    values.size = 0;
    for (let at = 0, index = 0; at < size; index++) {
      const end = endOfValue(view, at, width);
      let slot = hashOf(view, at, end) >>> (32 - bits);
      for (let probes = 0; slots[slot] !== 0; slot = (slot + 1) & mask) {
        if (isSame(values.view, starts[slots[slot]! - 1]!, view, at, end)) break;
        if (++probes > MOST_PROBES) return false;
      }
      if (slots[slot] === 0) {
        const failsTrial = index < TRIAL && distinct > MOST_DISTINCT_IN_TRIAL;
        if (distinct === most || failsTrial || values.size + end - at > LARGEST) return false;
        starts[distinct] = values.size;
        values.addRange(view, at, end);
        slots[slot] = ++distinct;
      }
      indexes[index] = slots[slot]! - 1;
      at = end;
    }
    this.count = distinct;
    return distinct > 0;
  }
}

// A value has four bytes at least, so its last word may overlap the one before.

function hashOf(view: DataView, start: number, end: number): number {
  let hash = view.getInt32(end - 4, true);
  for (let at = start; at < end - 4; at += 4) {
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) ^ view.getInt32(at, true);
  }
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}

/** Values of different lengths differ in their first word. */
function isSame(
  known: DataView,
  from: number,
  view: DataView,
  start: number,
  end: number,
): boolean {
  const shift = from - start;
  for (let at = start; at < end - 4; at += 4) {
    if (known.getInt32(at + shift, true) !== view.getInt32(at, true)) return false;
  }
  return known.getInt32(end - 4 + shift, true) === view.getInt32(end - 4, true);
}
