import { trimmedText } from '../xml/bytes/blank.js';
import { fieldStep } from './field-finder.js';
import { pathLabel } from './left-out.js';
/** Text among child elements is gathered for context up to this length, and left out beyond it. */
const LONGEST_PROSE = 1 << 20;
/** Follows what lies outside the records: lends it to rows as context, or counts it as left out. */
export class Surroundings {
    tape;
    fields;
    leftOut;
    settings;
    plan;
    frames = [];
    repeating;
    repeats = new Map();
    /** The context's cells in the current batch, as field, start and end, until anything changes. */
    cells = undefined;
    constructor(tape, fields, leftOut, settings, plan) {
        this.tape = tape;
        this.fields = fields;
        this.leftOut = leftOut;
        this.settings = settings;
        this.plan = plan;
        this.repeating = new Set(plan.repeating);
    }
    /** Whether `xml:space="preserve"` holds here. */
    get preserve() {
        return this.frames.length > 0 && this.frames[this.frames.length - 1].preserve;
    }
    /** Takes the text that a token owns as part of the innermost open element. */
    text(at) {
        if (this.frames.length === 0)
            return;
        const frame = this.frames[this.frames.length - 1];
        const hasText = this.tape.hasTextAt(at);
        if (frame.lends && !frame.holdsRecord && frame.text.length <= LONGEST_PROSE) {
            frame.text += this.tape.textAt(at);
            frame.hasText ||= hasText;
        }
        else if (hasText && !frame.inRecord) {
            this.leftOut.add(frame.path);
        }
    }
    /** Enters an element. `isRecord` says that it has its own row and other records inside. */
    open(at, isRecord) {
        const path = this.tape.pathAt(at);
        const parent = this.frames.at(-1);
        const { context } = this.plan;
        this.frames.push({
            path,
            preserve: parent?.preserve ?? false,
            lends: context === 'all' || (parent?.lends ?? false) || this.isRepeating(path),
            inRecord: isRecord || (parent?.inRecord ?? false),
            holdsRecord: false,
            hasText: false,
            text: '',
            values: [],
            children: new Set(),
        });
        if (context !== 'none')
            this.cells = undefined;
    }
    attribute(at) {
        const frame = this.frames.at(-1);
        const path = this.tape.pathAt(at);
        if (path.role === 'space')
            frame.preserve = this.tape.textAt(at).trim() === 'preserve';
        if (path.role !== 'data')
            return;
        if (frame.lends && this.settings.fields !== 'tags') {
            frame.values.push({ path, text: this.tape.textAt(at), used: frame.inRecord });
        }
        else if (!frame.inRecord) {
            this.leftOut.add(path);
        }
    }
    /** Leaves an element. Its values pass to its parent, unless it repeats or held records. */
    close() {
        const frame = this.frames.pop();
        const parent = this.frames.at(-1);
        if (!frame.lends)
            return;
        this.cells = undefined;
        if (!frame.holdsRecord)
            this.keepText(frame);
        if (!parent?.lends || frame.holdsRecord)
            return this.drop(frame.values);
        if (!parent.holdsRecord && parent.text.length <= LONGEST_PROSE)
            parent.text += frame.text;
        if (parent.children.has(frame.path)) {
            const { depth } = frame.path;
            const isEarlier = (value) => value.path.steps()[depth - 1] === frame.path;
            this.drop([...parent.values.filter(isEarlier), ...frame.values]);
            parent.values = parent.values.filter((value) => !isEarlier(value));
        }
        else if (this.isRepeating(frame.path)) {
            this.drop(frame.values);
        }
        else {
            parent.children.add(frame.path);
            for (const value of frame.values)
                parent.values.push(value);
        }
    }
    /** Adds the context of the record that comes next to the open row. */
    addContext(batch) {
        if (this.plan.context === 'none')
            return;
        const cells = (this.cells ??= this.gather(batch));
        for (let at = 0; at < cells.length; at += 3) {
            batch.add(cells[at], cells[at + 1], cells[at + 2]);
        }
    }
    /** Forgets bytes that it put in the batch, which is about to be cleared. */
    endBatch() {
        this.cells = undefined;
    }
    gather({ values }) {
        const cells = [];
        this.frames.forEach((frame, index) => {
            if (!frame.holdsRecord && frame.lends)
                this.keepText(frame);
            frame.holdsRecord = true;
            for (const value of frame.values) {
                const start = values.size;
                values.addText(value.text);
                value.used = true;
                cells.push(this.fieldOf(value, index).id, start, values.size);
            }
        });
        return cells;
    }
    /** Makes a value of an element's text. As in a record, prose takes in its children's text. */
    keepText(frame) {
        if (!frame.hasText)
            return;
        const { path, inRecord: used } = frame;
        const { trim, fields } = this.settings;
        if (frame.text.length > LONGEST_PROSE || fields === 'attributes') {
            return this.drop([{ path, text: '', used }]);
        }
        const text = trim && !frame.preserve ? trimmedText(frame.text) : frame.text;
        frame.values = [
            { path, text, used },
            ...frame.values.filter((value) => value.path.isAttribute),
        ];
    }
    fieldOf(value, index) {
        const { fields, frames } = this;
        const { local, uri, prefix, depth } = frames[index].path;
        const nth = frames.slice(index).filter(({ path }) => path.local === local).length;
        if (value.field?.chain()[0].step.nth === nth)
            return value.field;
        let field = fields.child(fields.root, { kind: 'ancestor', local, uri, prefix, nth });
        for (const step of value.path.steps().slice(depth)) {
            field = fields.child(field, fieldStep(step));
        }
        return (value.field = field);
    }
    isRepeating(path) {
        if (this.repeating.size === 0)
            return false;
        let repeats = this.repeats.get(path);
        if (repeats === undefined)
            this.repeats.set(path, (repeats = this.repeating.has(pathLabel(path))));
        return repeats;
    }
    drop(values) {
        for (const { path, used } of values)
            if (!used)
                this.leftOut.add(path);
    }
}
