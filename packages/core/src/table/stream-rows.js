import { publicColumns } from '../columns/layout.js';
import { distinct } from '../columns/names.js';
import { Kind } from '../types/kind.js';
import { KIND_OF } from '../types/type-rules.js';
import { grouped, quoted } from '../wording.js';
import { textFromBytes } from '../xml/bytes/byte-buffer.js';
import { CellValues, checkForcedTypes } from './cell-values.js';
import { TableEngine } from './engine.js';
import { feed, sourcesOf } from './feed.js';
/**
 * The rows of a stream, in constant memory. Columns and types come from the first 8 MB. A later
 * value that has no column or does not fit its type is delivered as text, and a later repeat as
 * an array, each with a notice.
 */
export function streamRows(input, options = {}) {
    const { sources, several } = sourcesOf(input);
    const notices = [];
    const notify = (notice) => {
        notices.push(notice);
        options.onNotice?.(notice);
    };
    let ready = [];
    const engine = new TableEngine(options, (batch) => maker.add(batch, ready), several);
    const maker = new RowMaker(engine, notify);
    async function* rows() {
        for await (const progress of feed(engine, sources)) {
            if (engine.reader)
                engine.drain();
            options.onProgress?.(progress);
            yield* ready;
            ready = [];
        }
        engine.end().notices.forEach(notify);
        yield* ready;
    }
    const iterator = rows();
    return {
        get columns() {
            return publicColumns(maker.first?.columns ?? []);
        },
        notices,
        [Symbol.asyncIterator]: () => iterator,
    };
}
/** Makes rows that keep the names, types and shapes of the first batch wherever their values allow. */
class RowMaker {
    engine;
    notify;
    first = undefined;
    /** Every column so far by its field, as it was when first seen. */
    known = new Map();
    reported = new Set();
    rowCount = 0;
    constructor(engine, notify) {
        this.engine = engine;
        this.notify = notify;
    }
    add(batch, rows) {
        const { settings } = this.engine;
        const layout = this.layout();
        const early = this.first.columns.length;
        checkForcedTypes(batch, this.rowCount, layout, settings);
        const values = new LenientValues(layout, settings, ({ name, type }, text) => {
            this.report('LATE_MISFIT', name, `has ${quoted(text)}, which is no ${type}. Such values come as text.`);
        });
        const changed = layout.columns.filter(({ field, listDepth }, index) => index >= early || listDepth > this.known.get(field).listDepth);
        const late = new Set(layout.columns.slice(early));
        values.open(batch);
        while (values.cursor.next()) {
            this.rowCount++;
            const row = values.row();
            for (const column of changed)
                this.reshape(row, column, late.has(column), values);
            rows.push(row);
        }
    }
    /** The current fields under the names and types that they first had. */
    layout() {
        const { known, engine } = this;
        const current = engine.layout();
        if (!this.first) {
            this.first = current;
            for (const column of current.columns)
                known.set(column.field, column);
        }
        const late = current.columns.filter(({ field }) => !known.has(field));
        const names = distinct([...known.values(), ...late].map(({ name }) => name)).slice(known.size);
        late.forEach((column, index) => {
            const type = column.isForced ? column.type : 'string';
            known.set(column.field, { ...column, name: names[index], type, listDepth: 0, groups: [] });
        });
        const columns = [...known.values()].map((column) => {
            const groups = engine.fields.all[column.field].groups();
            return { ...column, groups, listDepth: groups.length };
        });
        return { ...current, columns };
    }
    /** Undoes the list levels that came late where they hold one item, and drops a late column that is absent. */
    reshape(row, column, isLate, { cursor }) {
        const { name, field, groups } = column;
        const early = this.known.get(field).groups;
        const value = withoutLevels(row[name], groups.map((group) => !early.includes(group)));
        if (value === undefined)
            this.report('LATE_LIST', name, 'repeats. Such values come as arrays.');
        else
            row[name] = value;
        if (!isLate)
            return;
        if (cursor.has(field))
            this.report('LATE_COLUMN', name, 'appears. Rows that have it get it as text.');
        else
            Reflect.deleteProperty(row, name);
    }
    report(code, name, what) {
        if (this.reported.has(`${code} ${name}`))
            return;
        this.reported.add(`${code} ${name}`);
        this.notify({
            code,
            kind: 'info',
            message: `In row ${grouped(this.rowCount)}, past the sample, ${quoted(name)} ${what}`,
            hint: 'Use readTable or a mapping for columns that fit the whole input.',
            items: [{ name }],
        });
    }
}
/** A list without the levels that `drops` marks, or nothing if one of those holds several items. */
function withoutLevels(value, drops) {
    if (!Array.isArray(value))
        return value;
    const items = value.map((item) => withoutLevels(item, drops.slice(1)));
    if (items.includes(undefined) || (drops[0] && items.length > 1))
        return undefined;
    return drops[0] ? items[0] : items;
}
/** Delivers a value that does not fit its column as text. */
class LenientValues extends CellValues {
    onMisfit;
    constructor(layout, settings, onMisfit) {
        super(layout, settings);
        this.onMisfit = onMisfit;
    }
    read(bytes, start, end, column) {
        const kind = KIND_OF[column.type];
        const wanted = kind & (Kind.Integer | Kind.Number) ? Kind.Number : Kind.Any;
        if (kind === 0 ||
            column.isForced ||
            this.settings.rules.kinds(bytes, start, end, wanted) & kind) {
            return super.read(bytes, start, end, column);
        }
        const text = textFromBytes(bytes, start, end);
        this.onMisfit(column, text);
        return text;
    }
}
