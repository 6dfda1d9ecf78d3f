import { ByteBuffer } from '../xml/bytes/byte-buffer.js';
/** A cell is three integers in `CellBatch.cells`, at these offsets from its index. */
export var CellSlot;
(function (CellSlot) {
    /** The id of its field. Field 0 starts a row. */
    CellSlot[CellSlot["Field"] = 0] = "Field";
    /** Where its bytes start, or a `NoText`. */
    CellSlot[CellSlot["Start"] = 1] = "Start";
    /** Where its bytes end. For the start of a row, the index of the next row. */
    CellSlot[CellSlot["End"] = 2] = "End";
    /** The distance from one cell to the next. */
    CellSlot[CellSlot["Size"] = 3] = "Size";
})(CellSlot || (CellSlot = {}));
/** The start of a cell that has no bytes. */
export var NoText;
(function (NoText) {
    /** An element that holds only other fields. */
    NoText[NoText["Container"] = -1] = "Container";
    NoText[NoText["Nil"] = -2] = "Nil";
})(NoText || (NoText = {}));
/**
 * Rows before they have columns: one cell for each occurrence of a field, in document order, so a
 * parent's cell comes before its children's. Lists, columns and types are all worked out later.
 */
export class CellBatch {
    values;
    cells = new Int32Array(3 * 256);
    /** The index after the last cell. */
    length = 0;
    rowCount = 0;
    rowStart = 0;
    /** `values` holds the bytes that cells point into. */
    constructor(values) {
        this.values = values;
    }
    add(field, start, end) {
        const { length } = this;
        if (length + CellSlot.Size > this.cells.length)
            this.reserve(length + CellSlot.Size);
        const { cells } = this;
        cells[length] = field;
        cells[length + CellSlot.Start] = start;
        cells[length + CellSlot.End] = end;
        this.length = length + CellSlot.Size;
    }
    /** Adds a cell whose text is not yet among the values. */
    addText(field, text) {
        const start = this.values.size;
        this.values.addText(text);
        this.add(field, start, this.values.size);
    }
    startRow() {
        this.rowStart = this.length;
        this.add(0, NoText.Container, 0);
    }
    endRow() {
        this.cells[this.rowStart + CellSlot.End] = this.length;
        this.rowCount++;
    }
    /** Removes the row that was started and not ended, and returns its cells. */
    takeRow() {
        const cells = this.cells.slice(this.rowStart + CellSlot.Size, this.length);
        this.length = this.rowStart;
        return cells;
    }
    /** Makes room for cells up to the index `length`. */
    reserve(length) {
        if (length <= this.cells.length)
            return;
        const cells = new Int32Array(Math.max(length, this.cells.length * 2));
        cells.set(this.cells.subarray(0, this.length));
        this.cells = cells;
    }
    /** The same rows in memory of their own. */
    copy() {
        const copy = new CellBatch(new ByteBuffer(this.values.size));
        copy.values.addBytes(this.values.contents());
        copy.cells = this.cells.slice(0, this.length);
        copy.length = this.length;
        copy.rowCount = this.rowCount;
        return copy;
    }
    clear() {
        this.length = 0;
        this.rowCount = 0;
    }
}
