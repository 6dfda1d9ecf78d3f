import { ByteBuffer } from '../xml/bytes/byte-buffer.js';
import { CellSlot, NoText } from './cell.js';

/** What the rows of a chunk that another thread read need to fit into their table. Plain data. */
export interface Renumbering {
  /** The id in the table of each field id in the chunk. */
  readonly fieldIds?: Int32Array;
  /** The id of the chunk's first row, and of the row around the chunk. */
  readonly rowIds?: { readonly first: number; readonly outer: number };
}

/**
 * Rows before they have columns: one cell for each occurrence of a field, in document order, so a
 * parent's cell comes before its children's. Lists, columns and types are all worked out later.
 */
export class CellBatch {
  cells: Int32Array = new Int32Array(3 * 256);
  /** The index after the last cell. */
  length = 0;
  rowCount = 0;
  /** Where its values have the texts that were added to a tape's. Only speed depends on it. */
  addedFrom = Infinity;
  private rowStart = 0;

  /** `values` holds the bytes that cells point into. */
  constructor(readonly values: ByteBuffer) {}

  /** The bytes that its cells and values take. */
  get size(): number {
    return this.values.size + 4 * this.length;
  }

  add(field: number, start: number, end: number): void {
    const { length } = this;
    if (length + CellSlot.Size > this.cells.length) this.reserve(length + CellSlot.Size);
    const { cells } = this;
    cells[length] = field;
    cells[length + CellSlot.Start] = start;
    cells[length + CellSlot.End] = end;
    this.length = length + CellSlot.Size;
  }

  /** Adds several cells, each as its three integers. */
  addCells(cells: ArrayLike<number>): void {
    this.reserve(this.length + cells.length);
    this.cells.set(cells, this.length);
    this.length += cells.length;
  }

  /** Adds a cell whose text is not yet among the values. */
  addText(field: number, text: string): void {
    const start = this.values.size;
    this.values.addText(text);
    this.add(field, start, this.values.size);
  }

  addInteger(field: number, value: number): void {
    const start = this.values.size;
    this.values.addInteger(value);
    this.add(field, start, this.values.size);
  }

  /** Adds a cell whose bytes are a range of another buffer. */
  addCopy(field: number, from: ByteBuffer, start: number, end: number): void {
    const { size } = this.values;
    this.values.addRange(from.view, start, end);
    this.add(field, size, size + end - start);
  }

  startRow(): void {
    this.rowStart = this.length;
    this.add(0, NoText.Container, 0);
  }

  endRow(): void {
    this.cells[this.rowStart + CellSlot.End] = this.length;
    this.rowCount++;
  }

  /** The cells of the row that was started and not ended, as a view. */
  openRow(): Int32Array {
    return this.cells.subarray(this.rowStart, this.length);
  }

  /** Puts whole rows in its place. */
  replaceOpenRow(cells: Int32Array, rowCount: number): void {
    this.length = this.rowStart;
    this.addCells(cells);
    this.rowCount += rowCount;
  }

  /** Removes the row that was started and not ended, and returns its cells. */
  takeRow(): Int32Array {
    const cells = this.cells.slice(this.rowStart + CellSlot.Size, this.length);
    this.length = this.rowStart;
    return cells;
  }

  /** Keeps only the `count` rows after the first `skipped`. */
  keepRows(skipped: number, count: number): void {
    const { cells } = this;
    let start = 0;
    for (let row = 0; row < skipped; row++) start = cells[start + CellSlot.End]!;
    let end = start;
    for (let row = 0; row < count; row++) {
      const next = cells[end + CellSlot.End]!;
      cells[end + CellSlot.End] = next - start;
      end = next;
    }
    cells.copyWithin(0, start, end);
    this.length = end - start;
    this.rowCount = count;
  }

  /** Makes room for cells up to the index `length`. */
  reserve(length: number): void {
    if (length <= this.cells.length) return;
    const cells = new Int32Array(Math.max(length, this.cells.length * 2));
    cells.set(this.cells.subarray(0, this.length));
    this.cells = cells;
  }

  /** The same rows in memory of their own. */
  copy(): CellBatch {
    const copy = new CellBatch(new ByteBuffer(this.values.size));
    copy.values.addBytes(this.values.contents());
    copy.cells = this.cells.slice(0, this.length);
    copy.length = this.length;
    copy.rowCount = this.rowCount;
    return copy;
  }

  renumber({ fieldIds, rowIds }: Renumbering): void {
    const { cells, length, values } = this;
    if (fieldIds?.some((id, index) => id !== index))
      for (let at = 0; at < length; at += CellSlot.Size) cells[at] = fieldIds[cells[at]!]!;
    for (let at = 0; rowIds && at < length; at += CellSlot.Size) {
      if (cells[at + CellSlot.Start] !== NoText.RowId) continue;
      const index = cells[at + CellSlot.End]!;
      cells[at + CellSlot.Start] = values.size;
      values.addInteger(index < 0 ? rowIds.outer : rowIds.first + index);
      cells[at + CellSlot.End] = values.size;
    }
  }

  clear(): void {
    this.length = 0;
    this.rowCount = 0;
  }
}
