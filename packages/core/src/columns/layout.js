import { XmltabError } from '../error.js';
import { TypeTally } from '../types/type-tally.js';
import { grouped } from '../wording.js';
import { bytesFromText } from '../xml/bytes/byte-buffer.js';
import { FIELD_KINDS } from './field.js';
import { columnNames, columnPath } from './names.js';
import { ColumnPicker } from './pick.js';
/** The columns for the `rowCount` rows tallied so far. `isFinal` says that no more will come. */
export function layoutFromFields(tree, settings, rowCount, isFinal) {
    const fields = fieldsWithColumns(tree, settings);
    const names = columnNames(fields, settings.names);
    const dotted = settings.names === 'dots' ? names : columnNames(fields, 'dots');
    const computed = new Map(settings.column);
    const all = fields.map((field, index) => ({
        field,
        name: names[index],
        dotted: dotted[index],
        path: field.step.kind === 'computed' ? computed.get(field.step.local) : columnPath(field),
    }));
    const picker = new ColumnPicker(all, settings, isFinal);
    const kept = new Set(picker.kept());
    const forced = new Map();
    for (const [pattern, type] of settings.type) {
        for (const { field } of picker.named('type', pattern))
            forced.set(field, type);
    }
    const columns = [...kept].map((column) => {
        const { field, path } = column;
        const groups = field.groups();
        const fillers = fillersOf(field, settings, groups.length === 0 ? rowCount : 0);
        const type = forced.get(field) ?? foundType(field, settings, fillers);
        return {
            name: picker.nameOf(column),
            path,
            type,
            listDepth: groups.length,
            ...(settings.options.categorical &&
                type === 'string' && { levels: levelsOf(field, settings, fillers) }),
            field: field.id,
            groups,
            isForced: forced.has(field) && type !== 'string',
            isFromData: field.chain().some(({ step }) => step.key),
        };
    });
    const dropped = all.filter((column) => !kept.has(column)).map(({ name }) => name);
    return { columns, fieldCount: tree.all.length, dropped, unknownExcludes: picker.unknownExcludes };
}
/** What users see of a layout's columns. */
export function publicColumns(columns) {
    return columns.map(({ name, path, type, listDepth, levels }) => ({
        name,
        path,
        type,
        listDepth,
        ...(levels && { levels }),
    }));
}
/** The fields that have a column, in column order. Throws if they are over the limit. */
export function fieldsWithColumns(tree, settings) {
    const rank = (field) => FIELD_KINDS.indexOf(field.step.kind);
    const recordTags = tree.root.children.filter(({ step }) => step.kind === 'text').length;
    const hasColumn = (field) => {
        const { kind, key } = field.step;
        if (kind === 'tag')
            return recordTags > 1;
        if (kind === 'computed' || field.filled > 0)
            return true;
        return field.empties > 0 && (!field.hasStructure || key?.valueFrom !== undefined);
    };
    const fields = [];
    for (const stack = [tree.root]; stack.length > 0;) {
        const field = stack.pop();
        if (hasColumn(field))
            fields.push(field);
        for (const child of field.children.toSorted((a, b) => rank(a) - rank(b)).reverse())
            stack.push(child);
    }
    if (fields.length > settings.maxColumns) {
        throw new XmltabError('LIMIT_EXCEEDED', `The table has over ${grouped(settings.maxColumns)} columns.`, {
            hint: 'Choose other records with --records, or raise the limit with --max-columns.',
        });
    }
    return fields;
}
/** The texts that stand in for a field's empty and absent cells, where it has any. */
function fillersOf(field, { empty, missing }, rowCount) {
    return [
        ...(empty !== undefined && field.empties > 0 ? [empty] : []),
        ...(missing !== undefined && field.filled + field.empties < rowCount ? [missing] : []),
    ];
}
function foundType(field, settings, fillers) {
    const { kind } = field.step;
    if (settings.options.types === false || kind === 'file' || kind === 'tag')
        return 'string';
    const tally = new TypeTally();
    tally.merge(field.tally);
    for (const bytes of fillers.map(bytesFromText))
        tally.add(settings.rules, bytes, 0, bytes.length);
    return tally.type;
}
function levelsOf(field, { empty }, fillers) {
    const levels = new Set(field.levels);
    if (empty !== undefined)
        levels.delete('');
    return [...new Set([...levels, ...fillers])].sort();
}
