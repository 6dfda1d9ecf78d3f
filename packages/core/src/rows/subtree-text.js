import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
/** Whether the element that opens at `open` is no part of the record around it. */
export function isSetApart(tape, open) {
    return (tape.tokens[open] & (Bits.Marked | Bits.Taken)) !== 0;
}
/** Appends all the text inside an element, in reading order. */
export function appendWholeText(tape, open) {
    const close = tape.closeOf(open);
    for (let at = open + Slot.Size; at <= close; at += Slot.Size) {
        const kind = tape.kindAt(at);
        if (kind !== Token.Attribute)
            appendBytesOf(tape, at);
        if (kind === Token.Open && isSetApart(tape, at))
            at = tape.closeOf(at);
    }
}
/** Appends an element's own text, then `|name~value|` for each child, recursively. */
export function appendPacked(tape, open, { pack, trim }) {
    const close = tape.closeOf(open);
    appendOwnText(tape, open, trim);
    for (let at = open + Slot.Size; at < close; at += Slot.Size) {
        const kind = tape.kindAt(at);
        if (kind === Token.Close) {
            tape.values.addText(pack.close);
        }
        else if (kind === Token.Open && isSetApart(tape, at)) {
            at = tape.closeOf(at);
        }
        else if (kind === Token.Open) {
            tape.values.addText(pack.open + tape.pathAt(at).local + pack.separator);
            appendOwnText(tape, at, trim);
        }
    }
}
/** Counts the attributes inside an element, and with `text` its texts, as left out. */
export function leaveOutInside(tape, open, leftOut, text) {
    const close = tape.closeOf(open);
    for (let at = text ? open : tape.contentOf(open); at < close; at += Slot.Size) {
        const kind = tape.kindAt(at);
        if (kind === Token.Attribute) {
            if (tape.pathAt(at).role === 'data' && !isSetApart(tape, at))
                leftOut.add(tape.pathAt(at));
        }
        else if (kind === Token.Open) {
            if (isSetApart(tape, at))
                at = tape.closeOf(at);
            else if (text && hasOwnText(tape, at))
                leftOut.add(tape.pathAt(at));
        }
    }
}
/** Whether an element has more than blank space around its children. */
export function hasOwnText(tape, open) {
    const { tokens } = tape;
    const close = open + tokens[open + Slot.Span];
    let heads = tokens[close];
    // An attribute has no span and no text flag, so it needs no case of its own.
    for (let at = open + Slot.Size; at < close; at += tokens[at + Slot.Span] + Slot.Size) {
        heads |= tokens[at];
    }
    return (heads & Bits.HasText) !== 0;
}
function appendOwnText(tape, open, trim) {
    const { values } = tape;
    const close = tape.closeOf(open);
    const content = tape.contentOf(open);
    if (content < close && !hasOwnText(tape, open))
        return;
    const start = values.size;
    for (let at = content; at < close; at = tape.closeOf(at) + Slot.Size)
        appendBytesOf(tape, at);
    appendBytesOf(tape, close);
    if (!trim)
        return;
    const first = trimmedStart(values.bytes, start, values.size);
    const end = trimmedEnd(values.bytes, first, values.size);
    values.bytes.copyWithin(start, first, end);
    values.size = start + end - first;
}
function appendBytesOf(tape, at) {
    tape.values.addRange(tape.values.view, tape.startAt(at), tape.endAt(at));
}
