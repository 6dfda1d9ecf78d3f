import { Bits, Slot, Token } from '../xml/tape/token.js';
import { pathLabel } from './left-out.js';
import { hasOwnText } from './subtree-text.js';
export function fieldStep(path, key) {
    const { isAttribute, local, uri, prefix } = path;
    return { kind: isAttribute ? 'attribute' : 'element', local, uri, prefix, key };
}
/** Finds the field that a path feeds, once, and remembers it. */
export class FieldFinder {
    tape;
    fields;
    /** Whether any element may be named by a key. */
    usesKeys;
    /** The token that holds the value of the element that `keyedField` last named, or 0. */
    valueAt = 0;
    /** A path nearly always has one parent field, so its latest field is tried first. */
    latest = [];
    byParent = new Map();
    byKey = new Map();
    texts = new Map();
    rules = new Map();
    given;
    automatic;
    constructor(tape, fields, { options }, plan) {
        this.tape = tape;
        this.fields = fields;
        const { fieldNames, fieldValues } = options;
        this.given = fieldNames
            ? { name: localOf(fieldNames), value: fieldValues && localOf(fieldValues) }
            : undefined;
        this.automatic = new Map(plan.keyed);
        this.usesKeys = this.given !== undefined || this.automatic.size > 0;
    }
    field(parent, path) {
        const field = path.id < this.latest.length ? this.latest[path.id] : undefined;
        return field !== undefined && field.parent === parent ? field : this.find(parent, path);
    }
    /** The field of a record's own text. Each tag has one. */
    textField(record) {
        return entry(this.texts, record, () => this.fields.child(this.fields.root, { kind: 'text', local: record.local }));
    }
    /** The field of the element that opens at `open`, named by its key if it has one. */
    keyedField(parent, open) {
        const { tape } = this;
        const path = tape.pathAt(open);
        const rule = this.given ?? entry(this.rules, path, () => this.automaticRule(path));
        const keyAt = rule ? this.member(open, rule.name) : 0;
        const key = keyAt === 0 ? '' : tape.textAt(this.bytesToken(keyAt)).trim();
        this.valueAt = 0;
        if (key === '')
            return this.field(parent, path);
        // An element with text of its own keeps that as its value, and the member stays a field.
        const valueAt = rule?.value && !hasOwnText(tape, open) ? this.member(open, rule.value) : 0;
        tape.tokens[keyAt] |= Bits.Taken;
        if (valueAt !== 0) {
            tape.tokens[valueAt] |= Bits.Taken;
            this.valueAt = this.bytesToken(valueAt);
        }
        const known = entry(this.byKey, this.field(parent, path), () => new Map());
        return entry(known, key, () => {
            const valueFrom = valueAt === 0 ? undefined : this.stepTo(valueAt);
            const step = fieldStep(path, { from: this.stepTo(keyAt), value: key, valueFrom });
            return this.fields.child(parent, step);
        });
    }
    find(parent, path) {
        const known = entry(this.byParent, parent, () => new Map());
        const field = entry(known, path, () => this.fields.child(parent, fieldStep(path)));
        while (this.latest.length <= path.id)
            this.latest.push(undefined);
        this.latest[path.id] = field;
        return field;
    }
    automaticRule(path) {
        const value = this.automatic.get(pathLabel(path));
        return value === undefined ? undefined : { name: 'name', value: value ?? undefined };
    }
    /** The attribute, or else the child with nothing but text, that has this name; or 0. */
    member(open, local) {
        const { tape } = this;
        const close = tape.closeOf(open);
        for (let at = open + Slot.Size; at < close;) {
            const span = tape.tokens[at + Slot.Span];
            const isMarked = (tape.tokens[at] & Bits.Marked) !== 0;
            if (span <= Slot.Size && !isMarked && tape.pathAt(at).local === local)
                return at;
            at += span + Slot.Size;
        }
        return 0;
    }
    bytesToken(member) {
        return this.tape.kindAt(member) === Token.Attribute ? member : member + Slot.Size;
    }
    stepTo(member) {
        const { isAttribute, prefix, local } = this.tape.pathAt(member);
        return `${isAttribute ? '@' : ''}${prefix && `${prefix}:`}${local}`;
    }
}
/** `@x:name` as `name`. */
function localOf(name) {
    return name.replace(/^@?(.*:)?/, '');
}
/** The value at `key`, made if it is missing. */
function entry(map, key, make) {
    let value = map.get(key);
    if (value === undefined && !map.has(key))
        map.set(key, (value = make()));
    return value;
}
