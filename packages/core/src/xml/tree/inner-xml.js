import { Ascii } from '../bytes/ascii.js';
import { Bits, Slot, Token } from '../tape/token.js';
import { addEscaped, escapeAttribute } from './escape.js';
import { declarationToAttribute } from './start-tag.js';
/**
 * Appends the content of the complete element that opens at `open` to `out`, as XML. Prefixes are
 * as written, and only the declarations made inside the element are repeated. `skipMarked` leaves
 * out the elements that have `Bits.Marked`.
 */
export function innerXml(tape, open, out, skipMarked = false) {
    const close = tape.closeOf(open);
    for (let at = tape.contentOf(open); at <= close; at += Slot.Size) {
        const kind = tape.kindAt(at);
        if (kind === Token.Comment)
            out.addText(`<!--${tape.textAt(at)}-->`);
        else if (kind === Token.Instruction)
            out.addText(`<?${tape.textAt(at)}?>`);
        else
            addEscaped(out, tape.values, tape.startAt(at), tape.endAt(at), 'text');
        if (kind === Token.Open) {
            const skip = skipMarked && (tape.tokens[at] & Bits.Marked) !== 0;
            at = skip ? tape.closeOf(at) : addStartTag(tape, at, out);
        }
        else if (kind === Token.Close && at < close) {
            out.addText('</');
            out.addText(tape.tagAt(at).name);
            out.addByte(Ascii.Greater);
        }
    }
}
/** Returns the last token that it used: the `Close`, if the element is empty. */
function addStartTag(tape, open, out) {
    const tag = tape.tagAt(open);
    out.addByte(Ascii.Less);
    out.addText(tag.name);
    for (const declaration of tag.declarations) {
        const [name, uri] = declarationToAttribute(declaration);
        out.addText(` ${name}="${escapeAttribute(uri)}"`);
    }
    let at = open + Slot.Size;
    for (; tape.kindAt(at) === Token.Attribute; at += Slot.Size) {
        out.addByte(Ascii.Space);
        out.addText(tape.tagAt(at).name);
        out.addText('="');
        addEscaped(out, tape.values, tape.startAt(at), tape.endAt(at), 'attribute');
        out.addByte(Ascii.Quote);
    }
    const isEmpty = tape.kindAt(at) === Token.Close && tape.startAt(at) === tape.endAt(at);
    out.addText(isEmpty ? '/>' : '>');
    return isEmpty ? at : at - Slot.Size;
}
