import { Ascii } from '../bytes/ascii.js';
import { textFromBytes } from '../bytes/byte-buffer.js';
import { indexOfByte, isBlank, Markup, markupAt, markupEnd, MORE, nameBytesEnd, } from './delimit.js';
/** The tag whose `<` is at `start`. Its name is `''` if it has none. */
export function tagBetween({ bytes }, start, end) {
    const isEnd = bytes[start + 1] === Ascii.Slash;
    const from = start + (isEnd ? 2 : 1);
    const name = textFromBytes(bytes, from, nameBytesEnd(bytes, from, end));
    const isEmpty = bytes[end - 2] === Ascii.Slash && bytes[end - 1] === Ascii.Greater;
    return { name, kind: isEnd ? 'end' : isEmpty ? 'empty' : 'start', start, end };
}
/** The first whole tag from `at` on. */
export function nextTag(source, at) {
    while ((at = indexOfByte(source, Ascii.Less, at)) < source.size) {
        const markup = markupAt(source, at);
        const end = markupEnd(source, at, markup);
        if (end === MORE)
            break;
        if (markup === Markup.StartTag || markup === Markup.EndTag) {
            const tag = tagBetween(source, at, end);
            if (tag.name !== '')
                return tag;
        }
        at = end;
    }
    return undefined;
}
/** Follows the tags from `first`, a start tag, inside the elements named in `open`, innermost first. */
export function lookAhead(source, first, open) {
    const ancestors = new Set(open);
    const inner = [];
    const innerCounts = new Map();
    const fields = new Set(firstAttribute(source, first));
    let namesakes = 0;
    for (let tag = first; tag; tag = nextTag(source, tag.end)) {
        const { name, kind, end } = tag;
        if (kind !== 'end') {
            if (inner.length === 0 && name === first.name)
                namesakes++;
            else if (inner.length === 1 && namesakes === 1 && inner[0] === first.name)
                fields.add(name);
            if (kind === 'empty')
                continue;
            inner.push(name);
            innerCounts.set(name, (innerCounts.get(name) ?? 0) + 1);
        }
        else if (innerCounts.get(name)) {
            for (let closed; closed !== name;) {
                closed = inner.pop();
                innerCounts.set(closed, innerCounts.get(closed) - 1);
            }
        }
        else if (ancestors.has(name)) {
            return { closed: name === open[0], end, namesakes, fields };
        }
    }
    return { closed: undefined, end: source.size, namesakes, fields };
}
function firstAttribute({ bytes }, { start, end }) {
    let at = nameBytesEnd(bytes, start + 1, end);
    while (at < end && isBlank(bytes[at]))
        at++;
    const name = textFromBytes(bytes, at, nameBytesEnd(bytes, at, end));
    return name === '' || name.startsWith('xmlns') ? [] : [`@${name}`];
}
