import { CellSlot } from './batch.js';
/** A field's tags from the record down, joined with dots, as `explode` names it. */
export function tagPath(field) {
    return field
        .chain()
        .map(({ step }) => step.local)
        .join('.');
}
/** Splits a row into one for each occurrence of the elements along a path. */
export class Exploder {
    batch;
    fields;
    path;
    onPath = [];
    cells = new Int32Array(0);
    /** The cells that all rows at the current level share. */
    shared = [];
    room = 0;
    constructor(batch, fields, path) {
        this.batch = batch;
        this.fields = fields;
        this.path = path;
    }
    /** Ends the batch's open row as at most `room` rows. */
    endRow(room) {
        this.cells = this.batch.takeRow();
        this.room = room;
        this.split(0, this.cells.length);
    }
    split(from, to) {
        const { shared } = this;
        const sharedBefore = shared.length;
        const occurrences = [];
        for (let at = from; at < to;) {
            if (this.isOnPath(this.fieldAt(at))) {
                occurrences.push([at, (at = this.endOf(at, to))]);
            }
            else {
                shared.push(at);
                at += CellSlot.Size;
            }
        }
        if (occurrences.length === 0)
            this.addRow();
        for (const [start, end] of occurrences) {
            shared.push(start);
            this.split(start + CellSlot.Size, end);
            shared.pop();
        }
        shared.length = sharedBefore;
    }
    addRow() {
        if (this.room-- <= 0)
            return;
        const { batch, cells } = this;
        batch.startRow();
        for (const at of this.shared) {
            batch.add(cells[at], cells[at + CellSlot.Start], cells[at + CellSlot.End]);
        }
        batch.endRow();
    }
    /** The index after the cells beneath the one at `at`. */
    endOf(at, to) {
        const { depth } = this.fieldAt(at);
        do
            at += CellSlot.Size;
        while (at < to && this.fieldAt(at).depth > depth);
        return at;
    }
    fieldAt(at) {
        return this.fields.all[this.cells[at]];
    }
    isOnPath(field) {
        return (this.onPath[field.id] ??=
            field.step.kind === 'element' &&
                !field.isContext &&
                `${this.path}.`.startsWith(`${tagPath(field)}.`));
    }
}
