/* Rows are compared by the hashes of their cells, which lie in typed arrays, outside the heap. */
import type { MappingColumn } from '@xmltab/core';
import { comparable, ZONE } from '../cells/spelling.js';
import { hashOf, isList, type Value } from '../value.js';

/** No item. */
export const NONE = -1;

/** The same for every spelling of a value, and for a list of just that value. A blank has 0. */
export function hashOfCell(value: Value, column: MappingColumn | undefined): number {
  const text = comparableCell(value, column);
  return text === '' ? 0 : hashOf(text) | 0 || 1;
}

/** What all spellings of a value or a list have in common. */
export function comparableCell(value: Value, column: MappingColumn | undefined): string {
  if (isList(value)) {
    const texts = value.map((item) => comparableCell(item, column));
    while (texts.at(-1) === '') texts.pop();
    return texts.join('\0');
  }
  const text = comparable(value, column);
  return column?.type === 'datetime' && value !== null && ZONE.test(value) ? `${text}Z` : text;
}

/** A 53-bit hash of a row's hashes, but for the one at `skipped`. */
export function hashOfRow(cells: ArrayLike<number>, skipped: number = NONE): number {
  let [low, high] = [0x811c9dc5, 0x1b873593];
  for (let at = 0; at < cells.length; at++) {
    const cell = at === skipped ? 0 : cells[at]!;
    low = Math.imul(low ^ cell, 0x01000193);
    low ^= low >>> 13;
    high = Math.imul(high + cell + 1, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A list of 32-bit integers that grows. */
export class Integers {
  length = 0;
  private room = new Int32Array(64);
  private view: Int32Array | undefined = undefined;

  get all(): Int32Array {
    return (this.view ??= this.room.subarray(0, this.length));
  }

  push(value: number): void {
    const { room, length } = this;
    if (length === room.length) (this.room = new Int32Array(Math.ceil(1.5 * length))).set(room);
    this.room[this.length++] = value;
    this.view = undefined;
  }
}

/** Some rows of a table or records of the original, each as the hashes of its cells. */
export class HashedRows {
  private readonly places = new Integers();
  private readonly cells = new Integers();

  constructor(readonly width: number) {}

  /** The place of each among all rows or records, ascending. */
  get ids(): Int32Array {
    return this.places.all;
  }

  get length(): number {
    return this.places.length;
  }

  add(id: number, cells: Int32Array): void {
    for (const cell of cells) this.cells.push(cell);
    this.places.push(id);
  }

  /** The item with this place, or `NONE`. */
  find(id: number): number {
    const { ids } = this;
    let [low, high] = [0, ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return ids[low] === id ? low : NONE;
  }

  cell(item: number, column: number): number {
    return this.cells.all[item * this.width + column]!;
  }

  column(column: number): Int32Array {
    return this.ids.map((_, item) => this.cell(item, column));
  }

  row(item: number): Int32Array {
    return this.cells.all.subarray(item * this.width, (item + 1) * this.width);
  }
}

/** Finds items, numbered from 0, by a key. Unlike a Map, it takes about 20 bytes for each. */
export class HashIndex {
  /** An open-addressed table with one item of each key, which stands for that key below. */
  private readonly slots: Int32Array;
  private readonly heads: Int32Array;
  private readonly counts: Int32Array;
  private readonly links: Int32Array;

  constructor(private readonly keys: ArrayLike<number>) {
    const { length } = keys;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * length + 2))).fill(NONE);
    this.heads = new Int32Array(length).fill(NONE);
    this.counts = new Int32Array(length);
    this.links = new Int32Array(length);
    for (let item = length - 1; item >= 0; item--) {
      const slot = this.slotOf(keys[item]!);
      if (this.slots[slot] === NONE) this.slots[slot] = item;
      const entry = this.slots[slot]!;
      this.links[item] = this.heads[entry]!;
      this.heads[entry] = item;
      this.counts[entry]!++;
    }
  }

  /** How many items with this key are left. */
  count(key: number): number {
    return this.counts[this.slots[this.slotOf(key)]!] ?? 0;
  }

  /** Whether any item had this key, though all may have been taken. */
  has(key: number): boolean {
    return this.slots[this.slotOf(key)] !== NONE;
  }

  /** The items with this key that are left, ascending. */
  *find(key: number): Generator<number> {
    let item = this.heads[this.slots[this.slotOf(key)]!] ?? NONE;
    for (; item !== NONE; item = this.links[item]!) yield item;
  }

  /** Removes the first item with this key, and returns it or `NONE`. */
  take(key: number): number {
    const entry = this.slots[this.slotOf(key)]!;
    const item = this.heads[entry] ?? NONE;
    if (item === NONE) return NONE;
    this.heads[entry] = this.links[item]!;
    this.counts[entry]!--;
    return item;
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(key >>> 0, 0x9e3779b1) >>> 4) & mask;
    while (slots[slot] !== NONE && keys[slots[slot]!] !== key) slot = (slot + 1) & mask;
    return slot;
  }
}
