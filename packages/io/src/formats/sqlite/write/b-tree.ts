// Builds b-trees from the leaves up. Entries come in order, so every page is written once.
import { ByteBuffer } from '@xmltab/core/internal';
import { FILE_HEADER_SIZE, localSize, PageType } from '../file-format.js';
import { PAGE_SIZE, type Pages } from './pages.js';
import { LONGEST_VARINT, putVarint, varintSize } from './record.js';

/** So many fit an interior page, with the longest keys that a table or an index of ids has. */
const MOST_CHILDREN = 150;

/** A page whose cells fill it from the end, while the pointers to them grow from its header. */
class Page {
  readonly bytes = new Uint8Array(PAGE_SIZE);
  readonly view = new DataView(this.bytes.buffer);
  count = 0;
  private start = PAGE_SIZE;
  private readonly headerSize: number;

  constructor(private readonly type: PageType) {
    this.headerSize = type >= PageType.IndexLeaf ? 8 : 12;
  }

  /** The bytes that one more cell may take. */
  get room(): number {
    return this.start - this.headerSize - 2 * (this.count + 1);
  }

  /** Returns where to write the cell. */
  addCell(size: number): number {
    this.start -= size;
    this.view.setUint16(this.headerSize + 2 * this.count++, this.start);
    return this.start;
  }

  /** Removes the last cell, which has `size` bytes, and returns it. */
  takeCell(size: number): Uint8Array {
    this.count--;
    this.start += size;
    return this.bytes.slice(this.start - size, this.start);
  }

  /** The finished page. `offset` leaves room before its header. */
  image(offset = 0): Uint8Array {
    const { bytes, view } = this;
    bytes[0] = this.type;
    view.setUint16(3, this.count);
    view.setUint16(5, this.start);
    return bytes.copyWithin(offset, 0, this.headerSize + 2 * this.count);
  }

  clear(): void {
    this.bytes.fill(0);
    this.count = 0;
    this.start = PAGE_SIZE;
  }
}

/** The finished pages of one level, each with the key that parts it from the next. */
class Level {
  readonly children: number[] = [];
  private readonly keys = new ByteBuffer();
  private readonly ends: number[] = [];

  add(child: number, key: Uint8Array = new Uint8Array(0)): void {
    this.children.push(child);
    this.keys.addBytes(key);
    this.ends.push(this.keys.size);
  }

  key(index: number): Uint8Array {
    return this.keys.bytes.subarray(this.ends[index - 1] ?? 0, this.ends[index]);
  }

  /** An interior page for the children from `first` to `last`. */
  parentOf(first: number, last: number, type: PageType): Page {
    const page = new Page(type);
    for (let index = first; index < last; index++) {
      const key = this.key(index);
      const at = page.addCell(4 + key.length);
      page.view.setUint32(at, this.children[index]!);
      page.bytes.set(key, at + 4);
    }
    page.view.setUint32(8, this.children[last]!);
    return page;
  }
}

/** Adds the last leaf and the levels above it, except for the root, which it returns. */
function rootOf(pages: Pages, leaves: Level, leaf: Page, type: PageType): Page {
  if (leaves.children.length === 0) return leaf;
  leaves.add(pages.add(leaf.image()));
  let level = leaves;
  while (level.children.length > MOST_CHILDREN) {
    const { length } = level.children;
    const parents = new Level();
    // Children are shared out evenly, as a page with only one is not allowed.
    const count = Math.ceil(length / MOST_CHILDREN);
    for (let index = 0; index < count; index++) {
      const first = Math.floor((index * length) / count);
      const last = Math.floor(((index + 1) * length) / count) - 1;
      parents.add(pages.add(level.parentOf(first, last, type).image()), level.key(last));
    }
    level = parents;
  }
  return level.parentOf(0, level.children.length - 1, type);
}

/** The rows of a table, in the order of their ids. */
export class TableTree {
  private readonly leaf = new Page(PageType.TableLeaf);
  private readonly leaves = new Level();
  private lastId = 0;

  constructor(private readonly pages: Pages) {}

  add(record: Uint8Array, id: number = this.lastId + 1): void {
    const { leaf } = this;
    const local = localSize(record.length, PAGE_SIZE);
    const overflows = local < record.length;
    const size = varintSize(record.length) + varintSize(id) + local + (overflows ? 4 : 0);
    if (size > leaf.room) this.endLeaf();
    const at = putVarint(leaf.bytes, putVarint(leaf.bytes, leaf.addCell(size), record.length), id);
    leaf.bytes.set(overflows ? record.subarray(0, local) : record, at);
    if (overflows) leaf.view.setUint32(at + local, this.addOverflow(record.subarray(local)));
    this.lastId = id;
  }

  /** Returns the number of the root page. */
  end(): number {
    return this.pages.add(this.root().image());
  }

  /** Ends the file, whose schema this table is. Its root is page 1, after the file's header. */
  endAsSchema(): void {
    let root = this.root();
    if (root.room < FILE_HEADER_SIZE) {
      // Page 1 alone may have a single child.
      const level = new Level();
      level.add(this.pages.add(root.image()));
      root = level.parentOf(0, 0, PageType.TableInterior);
    }
    this.pages.end(root.image(FILE_HEADER_SIZE));
  }

  private root(): Page {
    return rootOf(this.pages, this.leaves, this.leaf, PageType.TableInterior);
  }

  private endLeaf(): void {
    const key = new Uint8Array(LONGEST_VARINT);
    this.leaves.add(
      this.pages.add(this.leaf.image()),
      key.subarray(0, putVarint(key, 0, this.lastId)),
    );
    this.leaf.clear();
  }

  /** Returns the first page of the chain. */
  private addOverflow(rest: Uint8Array): number {
    const { pages } = this;
    const first = pages.after();
    for (let at = 0; at < rest.length; at += PAGE_SIZE - 4) {
      const page = new Uint8Array(PAGE_SIZE);
      const end = at + PAGE_SIZE - 4;
      if (end < rest.length) new DataView(page.buffer).setUint32(0, pages.after(pages.after()));
      page.set(rest.subarray(at, end), 4);
      pages.add(page);
    }
    return first;
  }
}

/** The entries of an index, in order. Each is a record of two integers, so none overflows. */
export class IndexTree {
  private readonly leaf = new Page(PageType.IndexLeaf);
  private readonly leaves = new Level();
  private lastSize = 0;

  constructor(private readonly pages: Pages) {}

  add(record: Uint8Array): void {
    const { leaf } = this;
    if (record.length + 1 > leaf.room) {
      // The key between two leaves of an index is an entry, which neither of them holds.
      const key = leaf.takeCell(this.lastSize);
      this.leaves.add(this.pages.add(leaf.image()), key);
      leaf.clear();
    }
    this.lastSize = record.length + 1;
    leaf.bytes.set(record, putVarint(leaf.bytes, leaf.addCell(this.lastSize), record.length));
  }

  /** Returns the number of the root page. */
  end(): number {
    return this.pages.add(
      rootOf(this.pages, this.leaves, this.leaf, PageType.IndexInterior).image(),
    );
  }
}
