import { FIRST_TOKEN } from '../tape/tape.js';
import { Slot, Token } from '../tape/token.js';
import { insertChild, link } from './edit.js';
import { AttributeNode, DocumentNode, ElementNode, InstructionNode, TextNode, } from './node.js';
import { numbered } from './order.js';
/** Builds a document from a tape, a stretch at a time. */
export class TreeBuilder {
    hooks;
    document = numbered(new DocumentNode());
    parent = this.document;
    constructor(hooks = {}) {
        this.hooks = hooks;
    }
    /** Adds the tokens from `from` up to `to`, which the caller may then drop. */
    read(tape, from = FIRST_TOKEN, to = tape.length) {
        this.parent = build(tape, from, to, this.parent, this.hooks);
    }
}
/** The complete element that opens at `open`, added to the end of `parent` if there is one. */
export function elementFromTape(tape, open, parent, onOpen) {
    const element = startTagFromTape(tape, open, parent);
    onOpen?.(element, open);
    build(tape, tape.contentOf(open), tape.closeOf(open) + Slot.Size, element, { onOpen });
    return element;
}
/** The element that opens at `open`, with its attributes and none of its content. */
export function startTagFromTape(tape, open, parent) {
    const element = startTag(tape, open, (at) => tape.textAt(at));
    if (parent)
        insertChild(parent, element);
    return element;
}
/** Returns the node that is open after the last token. */
function build(tape, from, to, parent, { onOpen, onLeaf, onClose }) {
    const textAt = textReader(tape, from, to);
    for (let at = from; at < to; at += Slot.Size) {
        const kind = tape.kindAt(at);
        const isText = parent.kind === 'element' && tape.endAt(at) > tape.startAt(at);
        if (kind > Token.Text || (isText && kind !== Token.Source)) {
            const leaf = numbered(leafNode(kind, textAt(at)));
            link(parent, leaf);
            onLeaf?.(leaf);
        }
        if (kind === Token.Open) {
            const element = startTag(tape, at, textAt);
            link(parent, element);
            parent = element;
            onOpen?.(element, at);
            at += element.attributes.length * Slot.Size;
        }
        else if (kind === Token.Close) {
            const element = parent;
            parent = element.parent;
            onClose?.(element);
        }
    }
    return parent;
}
/** Decoding a stretch once and slicing it is far quicker than decoding each value. */
function textReader(tape, from, to) {
    const start = tape.startAt(from);
    const size = tape.startAt(to) - start;
    const whole = size < 1 << 24 ? tape.values.text(start, start + size) : '';
    // Offsets in bytes are offsets in characters only if every character is one byte.
    if (whole.length !== size)
        return (at) => tape.textAt(at);
    return (at) => whole.slice(tape.startAt(at) - start, tape.endAt(at) - start);
}
function startTag(tape, open, textAt) {
    const { path, prefix, declarations } = tape.tagAt(open);
    const element = numbered(new ElementNode(path.local, path.uri, prefix, declarations));
    const count = (tape.contentOf(open) - open) / Slot.Size - 1;
    if (count === 0)
        return element;
    const attributes = new Array(count);
    for (let index = 0, at = open + Slot.Size; index < count; index++, at += Slot.Size) {
        const tag = tape.tagAt(at);
        const attribute = new AttributeNode(tag.path.local, textAt(at), tag.path.uri, tag.prefix);
        attribute.parent = element;
        attributes[index] = numbered(attribute);
    }
    element.attributes = attributes;
    return element;
}
function leafNode(kind, text) {
    if (kind <= Token.Text)
        return new TextNode('text', text);
    if (kind !== Token.Instruction) {
        return new TextNode(kind === Token.CData ? 'cdata' : 'comment', text);
    }
    const space = text.indexOf(' ');
    return space < 0
        ? new InstructionNode(text, '')
        : new InstructionNode(text.slice(0, space), text.slice(space + 1));
}
