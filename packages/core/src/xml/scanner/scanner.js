/*
 * The fast lane: UTF-8 bytes to tape, with no strings.
 *
 * It takes tags, text, predefined and numeric references, CDATA and comments, and checks that
 * they are well-formed, but it reports nothing. At anything else it stops, and saxes either reads
 * that stretch or says what is wrong with it. So it may refuse good input, and must never accept
 * bad input.
 *
 * Text is consumed as far as it goes. Markup is consumed whole or not at all: its readers return
 * the index after it, or the complement (`~`) of the index at which they got stuck. A zero word
 * after the input stops every loop, so none of them checks for the end.
 */
import { XmltabError } from '../../error.js';
import { Ascii } from '../bytes/ascii.js';
import { trimmedStart } from '../bytes/blank.js';
import { Bits, Token } from '../tape/token.js';
import { CharacterCopier, Place } from './characters.js';
import { isAsciiName, isName, lookUpName, nameEnd, startsWithName } from './names.js';
/** Why a scan returned. */
export var Stop;
(function (Stop) {
    /** The input ran out, perhaps in the middle of markup. */
    Stop[Stop["NeedMore"] = 0] = "NeedMore";
    /** What comes next is for saxes. */
    Stop[Stop["HandOver"] = 1] = "HandOver";
    Stop[Stop["RootClosed"] = 2] = "RootClosed";
})(Stop || (Stop = {}));
/** Numbers start tags, across scanners, as several may write to one tape. */
const serial = { last: 0 };
export class Scanner {
    tape;
    stop = Stop.NeedMore;
    /** Line ends in the bytes that the last scan consumed. */
    lines = 0;
    attributeRules = undefined;
    /** Whether it may open an element that it has not met at this place before. */
    mayOpen = undefined;
    input;
    characters;
    /** The element that closed last, if it is a child of the current one. */
    previous = undefined;
    constructor(tape) {
        this.tape = tape;
        this.input = tape.values;
        this.characters = new CharacterCopier(this.input, tape.values);
    }
    /** Consumes `input` from `from` and returns the index at which it stopped. */
    scan(input, from) {
        if (input !== this.input) {
            this.input = input;
            this.characters = new CharacterCopier(input, this.tape.values);
        }
        input.view.setInt32(input.size, 0);
        this.tape.values.reserve(input.size - from);
        this.previous = undefined;
        this.characters.lines = 0;
        const at = this.content(from);
        this.lines = this.characters.lines;
        return at;
    }
    content(at) {
        const { tape, characters } = this;
        const { values } = tape;
        const { bytes } = this.input;
        for (;;) {
            if (bytes[at] !== Ascii.Less) {
                at = this.text(at);
                if (bytes[at] !== Ascii.Less)
                    return this.stuck(at, at);
            }
            const { length, pendingText } = tape;
            const size = values.size;
            const lines = characters.lines;
            const second = bytes[at + 1];
            let next;
            if (size - tape.startAt(length) > tape.maxValueSize)
                next = ~at;
            else if (second === Ascii.Slash)
                next = this.endTag(at + 2);
            else if (second === Ascii.Bang)
                next = this.section(at);
            else
                next = this.knownStartTag(at + 1);
            if (next < 0) {
                this.undo(length, pendingText, size, lines);
                if (second !== Ascii.Slash && second !== Ascii.Bang)
                    next = this.anyStartTag(at + 1);
                if (next < 0) {
                    this.undo(length, pendingText, size, lines);
                    return this.stuck(at, ~next);
                }
            }
            at = next;
            if (tape.current.parent === undefined) {
                this.stop = Stop.RootClosed;
                return at;
            }
        }
    }
    undo(length, pendingText, size, lines) {
        this.tape.length = length;
        this.tape.pendingText = pendingText;
        this.tape.values.size = size;
        this.characters.lines = lines;
    }
    /** Stops at `at`, having failed to read the byte at `fault`. */
    stuck(at, fault) {
        const { bytes, size } = this.input;
        // A reference, character or keyword cut off by the end is short, and no markup ends after it.
        const cutOff = size - fault < 16 && !bytes.subarray(fault, size).includes(Ascii.Greater);
        this.stop = cutOff ? Stop.NeedMore : Stop.HandOver;
        return at;
    }
    /** Consumes text and returns the index of the first byte that it did not take. */
    text(at) {
        const { tape, characters } = this;
        const { values } = tape;
        const { bytes } = this.input;
        if (bytes[at] <= Ascii.Space) {
            at = this.indentation(at);
            if (bytes[at] === Ascii.Less)
                return at;
        }
        const start = values.size;
        for (;;) {
            at = characters.copy(at, Ascii.CloseBracket, Place.Text);
            if (bytes[at] !== Ascii.CloseBracket || this.mayCloseCData(at))
                break;
            values.size++;
            at++;
        }
        if (trimmedStart(values.bytes, start, values.size) < values.size) {
            tape.pendingText = Bits.HasText;
        }
        return at;
    }
    /** Half the text of an indented document is this, so it has a loop of its own. */
    indentation(at) {
        const { values } = this.tape;
        const source = this.input.bytes;
        const target = values.bytes;
        let size = values.size;
        for (;;) {
            let byte = source[at];
            if (byte === Ascii.Return && source[at + 1] === Ascii.LineFeed)
                byte = source[++at];
            if (byte === Ascii.LineFeed)
                this.characters.lines++;
            else if (byte !== Ascii.Space && byte !== Ascii.Tab)
                break;
            target[size++] = byte;
            at++;
        }
        values.size = size;
        return at;
    }
    /** Whether the `]` at `at` starts `]]>`, or may turn out to once more input has come. */
    mayCloseCData(at) {
        const { bytes, size } = this.input;
        if (at + 1 === size)
            return true;
        return (bytes[at + 1] === Ascii.CloseBracket && (at + 2 === size || bytes[at + 2] === Ascii.Greater));
    }
    endTag(at) {
        const { tape } = this;
        const { bytes, view } = this.input;
        const tag = tape.current;
        if (!startsWithName(view, at, tag))
            return ~nameEnd(bytes, at);
        at += tag.byteLength;
        if (bytes[at] !== Ascii.Greater) {
            at = this.skipBlanks(at);
            if (bytes[at] !== Ascii.Greater)
                return ~at;
        }
        if (tag.parent === undefined)
            return ~at;
        tape.leave();
        this.previous = tag;
        return at + 1;
    }
    /** Reads a start tag whose names have all been met at this place before. */
    knownStartTag(at) {
        const { tape, previous } = this;
        const { bytes, view } = this.input;
        const parent = tape.current;
        let tag = previous === undefined ? parent.firstChild : previous.next;
        if (tag === undefined || !isName(view, at, tag)) {
            tag = this.unexpectedName(at, tag, parent.childrenByHash);
            if (tag === undefined)
                return ~at;
            if (previous === undefined)
                parent.firstChild = tag;
            else
                previous.next = tag;
        }
        if (this.attributeRules?.has(tag.name))
            return ~at;
        const open = tape.length;
        tape.put(Token.Open, tag.id);
        at += tag.byteLength;
        if (bytes[at] !== Ascii.Greater) {
            at = this.knownAttributes(at, tag);
            if (at < 0)
                return at;
        }
        tape.enter(tag, open);
        return this.afterStartTag(at);
    }
    unexpectedName(at, expected, known) {
        const { bytes, view } = this.input;
        // Most often an optional name is missing, and this is the one after it.
        const after = expected?.next;
        if (after !== undefined && isName(view, at, after))
            return after;
        return lookUpName(bytes, view, at, known);
    }
    /** Reads attributes and returns the index of the `>` or `/>` after them. */
    knownAttributes(at, element) {
        const { tape } = this;
        const { bytes, view } = this.input;
        const stamp = (serial.last = (serial.last + 1) & 0x3fffffff);
        for (let previous;;) {
            const start = this.skipBlanks(at);
            if (this.endsStartTag(start))
                return start;
            if (start === at)
                return ~at;
            let tag = previous === undefined ? element.firstAttribute : previous.next;
            if (tag === undefined || !isName(view, start, tag)) {
                tag = this.unexpectedName(start, tag, element.attributesByHash);
                if (tag === undefined)
                    return ~at;
                if (previous === undefined)
                    element.firstAttribute = tag;
                else
                    previous.next = tag;
            }
            if (tag.path.lastTag === stamp)
                return ~at;
            tag.path.lastTag = stamp;
            at = start + tag.byteLength;
            const size = tape.values.size;
            at = this.attributeValue(bytes, at);
            if (at < 0 || tape.values.size - size > tape.maxValueSize)
                return at < 0 ? at : ~at;
            tape.put(Token.Attribute, tag.id);
            previous = tag;
        }
    }
    /** Copies the value of the attribute whose name ends at `at`. */
    attributeValue(bytes, at) {
        if (bytes[at] !== Ascii.Equals) {
            at = this.skipBlanks(at);
            if (bytes[at] !== Ascii.Equals)
                return ~at;
        }
        let quote = bytes[++at];
        if (quote !== Ascii.Quote) {
            at = this.skipBlanks(at);
            quote = bytes[at];
            if (quote !== Ascii.Quote && quote !== Ascii.Apostrophe)
                return ~at;
        }
        at = this.characters.copy(at + 1, quote, Place.Attribute);
        return bytes[at] === quote ? at + 1 : ~at;
    }
    /** Reads a start tag by way of strings: one with a new name, a namespace or a DTD rule. */
    anyStartTag(at) {
        const { tape, input } = this;
        const { bytes } = input;
        const { values } = tape;
        const size = values.size;
        const start = at;
        at = nameEnd(bytes, at);
        const name = input.text(start, at);
        if (!isAsciiName(name) || this.mayOpen?.(name) === false)
            return ~at;
        const attributes = new Map();
        for (;;) {
            const from = this.skipBlanks(at);
            if (this.endsStartTag(from)) {
                at = from;
                break;
            }
            const to = nameEnd(bytes, from);
            const attribute = input.text(from, to);
            if (from === at || !isAsciiName(attribute) || attributes.has(attribute))
                return ~to;
            at = this.attributeValue(bytes, to);
            if (at < 0 || values.size - size > tape.maxValueSize)
                return at < 0 ? at : ~(at - 1);
            attributes.set(attribute, values.text(size, values.size));
            values.size = size;
        }
        try {
            tape.open(name, this.attributeRules?.get(name)?.([...attributes]) ?? [...attributes]);
        }
        catch (error) {
            if (error instanceof XmltabError)
                return ~at;
            throw error;
        }
        // A DTD's default values take room that was reserved for the input.
        values.reserve(input.size - at);
        return this.afterStartTag(at);
    }
    endsStartTag(at) {
        const { bytes } = this.input;
        const byte = bytes[at];
        return byte === Ascii.Greater || (byte === Ascii.Slash && bytes[at + 1] === Ascii.Greater);
    }
    /** Consumes the `>` or `/>` of the element just opened. */
    afterStartTag(at) {
        if (this.input.bytes[at] === Ascii.Greater) {
            this.previous = undefined;
            return at + 1;
        }
        this.previous = this.tape.current;
        this.tape.leave();
        return at + 2;
    }
    /** Reads a CDATA section or a comment. */
    section(at) {
        const { tape, input } = this;
        const { values } = tape;
        const start = values.size;
        if (tape.keepMarkup || tape.depth === 0)
            return ~at;
        if (input.view.getInt32(at) === 0x3c212d2d /* <!-- */) {
            const end = this.literal(at + 4, Ascii.Minus);
            if (values.size - start > tape.maxValueSize)
                return ~at;
            values.size = start;
            return end;
        }
        if (input.text(at, Math.min(at + 9, input.size)) !== '<![CDATA[')
            return ~at;
        const end = this.literal(at + 9, Ascii.CloseBracket);
        if (values.size - tape.startAt(tape.length) > tape.maxValueSize)
            return ~at;
        if (trimmedStart(values.bytes, start, values.size) < values.size) {
            tape.pendingText = Bits.HasText;
        }
        return end;
    }
    /** Copies up to a doubled `mark` and a `>`. In a comment the doubled mark must end it. */
    literal(at, mark) {
        const { bytes } = this.input;
        for (;; at++, this.tape.values.size++) {
            at = this.characters.copy(at, mark, Place.Literal);
            if (bytes[at] !== mark)
                return ~at;
            if (bytes[at + 1] !== mark)
                continue;
            if (bytes[at + 2] === Ascii.Greater)
                return at + 3;
            if (mark === Ascii.Minus)
                return ~at;
        }
    }
    skipBlanks(at) {
        const { bytes } = this.input;
        for (;;) {
            const byte = bytes[at];
            if (byte > Ascii.Space)
                return at;
            const length = byte === Ascii.Space ? 1 : this.characters.blank(at, byte);
            if (length === 0)
                return at;
            at += length;
        }
    }
}
