import { XmlParser } from '../parser/parser.js';
import { FIRST_TOKEN, Tape } from '../tape/tape.js';
import { Slot, Token } from '../tape/token.js';
/** Input is parsed in slices of this size, so that a large chunk makes no large tape. */
const SLICE = 64 * 1024;
const NO_ATTRIBUTES = [];
/** Calls handlers for the parts of a document, as its chunks are written. */
export class EventReader {
    handlers;
    /** The parser, for its notices, encoding, declaration and DOCTYPE. */
    parser;
    tape;
    elements = new WeakMap();
    stopped = false;
    constructor(handlers, options = {}) {
        this.handlers = handlers;
        this.tape = new Tape(options);
        this.parser = new XmlParser(this.tape, options);
    }
    /** Throws at a fault, after the events that come before it. */
    write(chunk) {
        for (let from = 0; from < chunk.length; from += SLICE) {
            const to = from + SLICE;
            const slice = typeof chunk === 'string' ? chunk.slice(from, to) : chunk.subarray(from, to);
            this.parse(() => this.parser.write(slice));
        }
    }
    end() {
        this.parse(() => this.parser.end());
    }
    /** Ends the events, even from inside a handler. The rest of the input is not checked. */
    stop() {
        this.stopped = true;
    }
    parse(step) {
        if (this.stopped)
            return;
        try {
            step();
        }
        catch (error) {
            if (this.dispatch())
                throw error;
        }
        this.dispatch();
    }
    /** Empties the tape, and says whether the handlers want more. */
    dispatch() {
        const { tape, handlers } = this;
        for (let at = FIRST_TOKEN; at < tape.length && !this.stopped; at += Slot.Size) {
            const kind = tape.kindAt(at);
            if (kind === Token.Attribute)
                continue;
            if (kind === Token.Comment)
                handlers.comment?.(tape.textAt(at));
            else if (kind === Token.Instruction)
                this.instruction(at);
            else if (kind === Token.CData && handlers.cdata)
                handlers.cdata(tape.textAt(at));
            else {
                if (tape.endAt(at) > tape.startAt(at))
                    handlers.text?.(tape.textAt(at));
                this.afterText(kind, at);
            }
        }
        tape.drop(tape.length);
        return !this.stopped;
    }
    afterText(kind, at) {
        const { handlers } = this;
        if (this.stopped)
            return;
        if (kind === Token.Open)
            handlers.open?.(this.elementAt(at), this.attributesOf(at));
        else if (kind === Token.Close)
            handlers.close?.(this.elementAt(at));
        else if (kind === Token.Damage)
            handlers.damage?.(this.tape.lineAt(at));
    }
    instruction(at) {
        const text = this.tape.textAt(at);
        const space = text.indexOf(' ');
        this.handlers.instruction?.(text.slice(0, space), text.slice(space + 1));
    }
    elementAt(at) {
        const tag = this.tape.tagAt(at);
        let element = this.elements.get(tag);
        if (!element) {
            const { name, prefix, path, declarations } = tag;
            const { local, uri, depth } = path;
            element = { name, prefix, local, uri, depth, namespaces: declarations };
            this.elements.set(tag, element);
        }
        return element;
    }
    attributesOf(open) {
        const { tape } = this;
        const end = tape.contentOf(open);
        if (end === open + Slot.Size)
            return NO_ATTRIBUTES;
        const attributes = [];
        for (let at = open + Slot.Size; at < end; at += Slot.Size) {
            const { name, prefix, path } = tape.tagAt(at);
            attributes.push({ name, prefix, local: path.local, uri: path.uri, value: tape.textAt(at) });
        }
        return attributes;
    }
}
