import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { innerXml } from '../xml/tree/inner-xml.js';
import { NoText } from './batch.js';
import { FieldFinder } from './field-finder.js';
import { appendPacked, appendWholeText, hasOwnText, leaveOutInside } from './subtree-text.js';
/** Turns one record, whole on the tape, into cells. */
export class RecordCells {
    tape;
    batch;
    fields;
    leftOut;
    settings;
    finder;
    keepsText;
    keepsAttributes;
    /** Whether text is trimmed here, and what that was outside each open element. */
    trims = true;
    outerTrims = [];
    /** Whether the element whose attributes were last read is `xsi:nil`. */
    isNil = false;
    constructor(tape, batch, fields, leftOut, settings, plan) {
        this.tape = tape;
        this.batch = batch;
        this.fields = fields;
        this.leftOut = leftOut;
        this.settings = settings;
        this.finder = new FieldFinder(tape, fields, settings, plan);
        this.keepsText = settings.fields !== 'attributes';
        this.keepsAttributes = settings.fields !== 'tags';
    }
    /** `preserve` says whether an ancestor has `xml:space="preserve"`. */
    add(open, preserve) {
        const { tape } = this;
        const close = tape.closeOf(open);
        const own = this.finder.textField(tape.pathAt(open));
        this.trims = this.settings.trim && !preserve;
        const content = this.attributes(open, this.fields.root, own);
        if (content === close) {
            this.leaf(own, close);
            return;
        }
        own.hasStructure = true;
        if (hasOwnText(tape, open))
            this.wholeText(own, open);
        this.children(content, close);
    }
    /** Adds every field from `at` to the record's end tag at `close`. */
    children(at, close) {
        const { tokens } = this.tape;
        const { tags } = this.tape.table;
        let parent = this.fields.root;
        while (at < close) {
            const head = tokens[at];
            const span = tokens[at + Slot.Span];
            if ((head & Bits.Kind) === Token.Close) {
                parent = parent.parent;
                this.trims = this.outerTrims.pop();
                at += Slot.Size;
            }
            else if ((head & (Bits.Marked | Bits.Taken)) !== 0) {
                at += span + Slot.Size;
            }
            else if (span === Slot.Size && this.keepsText) {
                // Most elements have nothing but text, and need none of the general rules.
                const field = this.finder.field(parent, tags[head >>> Bits.TagShift].path);
                this.addTrimmed(field, tokens[at + Slot.End], tokens[at + Slot.Size + Slot.End]);
                at += 2 * Slot.Size;
            }
            else {
                const field = this.finder.usesKeys
                    ? this.finder.keyedField(parent, at)
                    : this.finder.field(parent, tags[head >>> Bits.TagShift].path);
                const { trims } = this;
                const next = this.element(field, at);
                if (next <= at + span) {
                    parent = field;
                    this.outerTrims.push(trims);
                }
                else {
                    this.trims = trims;
                }
                at = next;
            }
        }
    }
    /** Adds an element. Returns the index of its first child if those are fields, else of what follows it. */
    element(field, open) {
        const { tape, batch } = this;
        const close = tape.closeOf(open);
        const { valueAt } = this.finder;
        const hasChildren = this.hasChildren(open, close);
        if (hasChildren)
            field.hasStructure = true;
        if (hasChildren && this.settings.nested === 'skip') {
            leaveOutInside(tape, open, this.leftOut, true);
            return close + Slot.Size;
        }
        // The element's cell must precede its attributes' cells, but its text depends on them.
        const cell = batch.length;
        batch.add(field.id, NoText.Container, 0);
        const content = this.attributes(open, field, field);
        const end = batch.length;
        batch.length = cell;
        let descend = hasChildren;
        if (valueAt !== 0)
            this.takenValue(field, valueAt);
        else if (content === close)
            this.leaf(field, close);
        else
            descend = this.nestedValue(field, open, hasChildren);
        batch.length = end;
        return descend ? content : close + Slot.Size;
    }
    hasChildren(open, close) {
        const { tape } = this;
        let at = tape.contentOf(open);
        while (at < close && tape.tokens[at] & Bits.Taken)
            at = tape.closeOf(at) + Slot.Size;
        return at < close;
    }
    /** Adds the attributes of an element as fields of `parent`, and returns the index after them. */
    attributes(open, parent, own) {
        const { tokens } = this.tape;
        const { tags } = this.tape.table;
        this.isNil = false;
        let at = open + Slot.Size;
        for (let head; ((head = tokens[at]) & Bits.Kind) === Token.Attribute; at += Slot.Size) {
            if ((head & Bits.Taken) !== 0)
                continue;
            const { path } = tags[head >>> Bits.TagShift];
            if (path.role !== 'data') {
                const value = this.tape.textAt(at).trim();
                if (path.role === 'nil')
                    this.isNil = value === 'true' || value === '1';
                if (path.role === 'space')
                    this.trims = this.settings.trim && value !== 'preserve';
                continue;
            }
            own.hasStructure = true;
            if (this.keepsAttributes) {
                const start = tokens[at - Slot.Size + Slot.End];
                this.batch.add(this.finder.field(parent, path).id, start, tokens[at + Slot.End]);
            }
            else {
                this.leftOut.add(path);
            }
        }
        return at;
    }
    /** Adds the text of an element with no children, which its `Close` token owns. */
    leaf(field, close) {
        const { tape } = this;
        if (!this.keepsText) {
            if (tape.hasTextAt(close))
                this.leftOut.add(tape.pathAt(close));
            this.batch.add(field.id, NoText.Container, 0);
        }
        else if (this.isNil && !tape.hasTextAt(close)) {
            this.batch.add(field.id, NoText.Nil, 0);
        }
        else {
            this.addTrimmed(field, tape.startAt(close), tape.endAt(close));
        }
    }
    takenValue(field, at) {
        const { tape } = this;
        if (tape.kindAt(at) === Token.Close)
            this.addTrimmed(field, tape.startAt(at), tape.endAt(at));
        else
            this.batch.add(field.id, tape.startAt(at), tape.endAt(at));
    }
    /** Adds the value of an element with elements in it. Returns whether those are fields. */
    nestedValue(field, open, hasChildren) {
        const { tape, settings } = this;
        const { values } = tape;
        const start = values.size;
        const mode = hasChildren ? settings.nested : 'text';
        if (mode === 'flatten' && !hasOwnText(tape, open)) {
            this.batch.add(field.id, NoText.Container, 0);
            return true;
        }
        if (mode === 'xml' && this.keepsText) {
            innerXml(tape, open, values, true);
            this.addTrimmed(field, start, values.size);
            return false;
        }
        if (mode === 'pack' && this.keepsText) {
            appendPacked(tape, open, settings);
            this.batch.add(field.id, start, values.size);
        }
        else {
            this.wholeText(field, open);
            if (!this.keepsText)
                return hasChildren;
            if (mode === 'flatten')
                field.hasProse = true;
        }
        leaveOutInside(tape, open, this.leftOut, false);
        return false;
    }
    wholeText(field, open) {
        const { tape } = this;
        if (this.keepsText) {
            const start = tape.values.size;
            appendWholeText(tape, open);
            this.addTrimmed(field, start, tape.values.size);
        }
        else {
            if (hasOwnText(tape, open))
                this.leftOut.add(tape.pathAt(open));
            this.batch.add(field.id, NoText.Container, 0);
        }
    }
    addTrimmed(field, start, end) {
        if (this.trims) {
            const { bytes } = this.tape.values;
            start = trimmedStart(bytes, start, end);
            end = trimmedEnd(bytes, start, end);
        }
        this.batch.add(field.id, start, end);
    }
}
