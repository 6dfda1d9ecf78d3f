import { XmltabError } from '../error.js';
import { CellSlot, NoText } from '../rows/batch.js';
import { Item, RowCursor } from '../rows/row-cursor.js';
import { grouped, quoted } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
/** Reads the rows of batches as typed JavaScript values. */
export class CellValues {
    layout;
    settings;
    cursor;
    /** The batch that `open` was last given. */
    batch;
    /** Copying it gives every row one shape, and makes `__proto__` a property like any other. */
    blankRow;
    constructor(layout, settings) {
        this.layout = layout;
        this.settings = settings;
        this.cursor = new RowCursor(layout);
        this.blankRow = Object.fromEntries(layout.columns.map(({ name }) => [name, null]));
    }
    open(batch) {
        this.batch = batch;
        this.cursor.open(batch);
    }
    /** Every row of a batch, as its cells in column order. */
    rows(batch) {
        const rows = [];
        this.open(batch);
        while (this.cursor.next())
            rows.push(this.layout.columns.map((column) => this.cell(column)));
        return rows;
    }
    /** The cursor's row as an object. */
    row() {
        const row = { ...this.blankRow };
        for (const column of this.layout.columns)
            row[column.name] = this.cell(column);
        return row;
    }
    /** A column's value in the cursor's row. */
    cell(column) {
        if (column.listDepth > 0)
            return this.list(column);
        const at = this.cursor.cell(column.field);
        if (at !== Item.Absent)
            return this.scalar(at, column);
        return this.filler(this.settings.missing, column.type);
    }
    /** The value of the cell at `at`. */
    scalar(at, column) {
        const { cells, values } = this.batch;
        const start = cells[at + CellSlot.Start];
        const end = cells[at + CellSlot.End];
        if (start !== NoText.Nil && start < end)
            return this.read(values.bytes, start, end, column);
        const { empty = start === NoText.Nil ? undefined : '' } = this.settings;
        return this.filler(empty, column.type);
    }
    read(bytes, start, end, column) {
        return this.settings.rules.value(bytes, start, end, column.type);
    }
    list(column) {
        const count = this.cursor.list(column);
        const open = [[]];
        for (let index = 0; index < count; index++) {
            const item = this.cursor.items[index];
            if (item === Item.ListStart) {
                open.push([]);
            }
            else {
                const value = item === Item.ListEnd
                    ? open.pop()
                    : item === Item.Absent
                        ? null
                        : this.scalar(item, column);
                open[open.length - 1].push(value);
            }
        }
        return open[0][0] ?? null;
    }
    filler(text, type) {
        if (text === undefined || type === 'string')
            return text ?? null;
        const bytes = bytesFromText(text);
        return text === '' ? null : this.settings.rules.value(bytes, 0, bytes.length, type);
    }
}
/** Throws at the first value in a batch that does not fit a forced type. `firstRow` counts from 0. */
export function checkForcedTypes(batch, firstRow, layout, settings) {
    const forced = new Map(layout.columns.filter(({ isForced }) => isForced).map((column) => [column.field, column]));
    if (forced.size === 0)
        return;
    const { cells, values } = batch;
    let row = firstRow;
    for (let at = 0; at < batch.length; at += CellSlot.Size) {
        if (cells[at] === 0)
            row++;
        const column = forced.get(cells[at]);
        const start = cells[at + CellSlot.Start];
        const end = cells[at + CellSlot.End];
        if (!column || start < 0 || start === end)
            continue;
        if (settings.rules.fitsForced(values.bytes, start, end, column.type))
            continue;
        throw new XmltabError('TYPE_MISMATCH', `Row ${grouped(row)} has ${quoted(values.text(start, end))} in the column ${quoted(column.name)}, which is no ${column.type}.`, { hint: misfitHint(column.type) });
    }
}
function misfitHint(type) {
    const change = "change the column's type with --type";
    if (type === 'boolean')
        return `Booleans are true, false, 1 and 0. For other values, ${change}.`;
    const flags = type.startsWith('date') ? '--date-format' : '--decimal and --thousands';
    return `Say how it is spelled with ${flags}, or ${change}.`;
}
