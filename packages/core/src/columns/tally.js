import { CellSlot, NoText } from '../rows/batch.js';
/** Notes in each field what a batch shows of it: whether it repeats, and what types fit. */
export function tallyBatch(batch, fields, settings) {
    const { cells, length } = batch;
    const { bytes } = batch.values;
    const { all } = fields;
    const { rules } = settings;
    for (let at = 0; at < length; at += CellSlot.Size) {
        const field = all[cells[at]];
        if (field.lastCell > field.owner.lastCell)
            field.repeats = true;
        field.lastCell = at;
        const start = cells[at + CellSlot.Start];
        if (start === NoText.Container)
            continue;
        const end = cells[at + CellSlot.End];
        if (start === NoText.Nil || start === end) {
            field.empties++;
        }
        else {
            field.filled++;
            if (!field.tally.isText)
                field.tally.add(rules, bytes, start, end);
        }
    }
    for (const field of all) {
        field.seen ||= field.lastCell >= 0;
        field.lastCell = -1;
    }
    if (settings.options.categorical)
        noteLevels(batch, fields);
}
function noteLevels({ cells, length, values }, fields) {
    for (let at = 0; at < length; at += CellSlot.Size) {
        const start = cells[at + CellSlot.Start];
        if (start < 0)
            continue;
        (fields.all[cells[at]].levels ??= new Set()).add(values.text(start, cells[at + CellSlot.End]));
    }
}
