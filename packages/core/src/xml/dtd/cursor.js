import { characterName, Fault, faultWithin, shortName } from '../parser/fault.js';
import { matchAt, nameAt } from '../parser/grammar.js';
import { checkNesting } from './budget.js';
import { referenceNameAt } from './references.js';
const SPACE = /[ \t\r\n]+/y;
/** Reads the words of a DTD, across the parameter entities that it refers to. */
export class DtdCursor {
    include;
    frame;
    /** Frames up to this depth hold whole declarations, so `space` does not leave them. */
    floor = 0;
    outer = [];
    constructor(text, 
    /** Called at a reference inside a declaration, to push its entity. */
    include) {
        this.include = include;
        this.frame = { text, index: 0, label: undefined, external: false, base: undefined };
    }
    get depth() {
        return this.outer.length;
    }
    get atEnd() {
        return this.frame.index >= this.frame.text.length;
    }
    push(frame) {
        if (frame.entity && [...this.outer, this.frame].some(({ entity }) => entity === frame.entity)) {
            throw new Fault(`The entity "%${shortName(frame.entity)};" refers to itself.`);
        }
        checkNesting(this.depth, 'Entities');
        this.outer.push(this.frame);
        this.frame = frame;
    }
    pop() {
        this.frame = this.outer.pop();
    }
    sees(word) {
        return this.frame.text.startsWith(word, this.frame.index);
    }
    take(word) {
        const seen = this.sees(word);
        if (seen)
            this.frame.index += word.length;
        return seen;
    }
    expect(word) {
        if (!this.take(word))
            throw this.expected(`"${word}"`);
    }
    /** Takes what a sticky pattern matches here, which may be nothing. */
    match(pattern) {
        const found = matchAt(pattern, this.frame.text, this.frame.index);
        this.frame.index += found.length;
        return found;
    }
    name(read = nameAt) {
        const name = read(this.frame.text, this.frame.index);
        if (name === '')
            throw this.expected('a name');
        this.frame.index += name.length;
        return name;
    }
    /** Takes the parameter entity reference that stands here, if any, and gives its name. */
    reference() {
        const name = this.sees('%') ? referenceNameAt(this.frame.text, this.frame.index) : '';
        if (name !== '')
            this.frame.index += name.length + 2;
        return name;
    }
    /** Skips blank space alone. */
    blank() {
        return this.match(SPACE) !== '';
    }
    /** Skips blank space in a declaration. The start and end of an entity count as such. */
    space() {
        for (let found = false;; found = true) {
            if (this.blank())
                continue;
            if (this.atEnd && this.depth > this.floor) {
                this.pop();
                continue;
            }
            const name = this.frame.external ? this.reference() : '';
            if (name === '')
                return found;
            this.include(name);
        }
    }
    requireSpace() {
        if (!this.space())
            throw this.expected('a space');
    }
    get seesQuote() {
        return this.sees('"') || this.sees("'");
    }
    /** The text between a pair of quotes. */
    literal() {
        if (!this.seesQuote)
            throw this.expected('a value in quotes');
        return this.until(this.frame.text[this.frame.index++]);
    }
    /** The text up to `closer`, which is taken too. */
    until(closer) {
        const { text, index } = this.frame;
        const end = text.indexOf(closer, index);
        if (end < 0)
            throw new Fault(`The DTD lacks a closing ${closer} for what starts here.`);
        this.frame.index = end + closer.length;
        return text.slice(index, end);
    }
    expected(what) {
        const code = this.frame.text.codePointAt(this.frame.index);
        const found = code === undefined ? 'nothing' : characterName(code);
        return new Fault(`The DTD has ${found} where ${what} should be.`);
    }
    /** A fault at the place that the cursor has reached. */
    located(fault) {
        const { label, text, index, entity } = this.frame;
        const { reason, code, hint, fatal } = fault;
        if (label === undefined)
            return new Fault(reason, { code, hint, fatal, index });
        const line = entity ? '' : `, at line ${text.slice(0, index).split('\n').length}`;
        return faultWithin(fault, label + line, this.outer[0].index);
    }
}
