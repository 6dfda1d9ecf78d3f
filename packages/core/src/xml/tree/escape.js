// A parser turns a literal return into a line feed, and any of the three blanks in an attribute
// into a space, so those are written as references too.
const REFERENCES = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '\r': '&#13;',
    '"': '&quot;',
    '\t': '&#9;',
    '\n': '&#10;',
};
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>\r"\t\n]/g;
/** `text` as the content of an element. See also `forbiddenCharacterIn`. */
export function escapeText(text) {
    return text.search(IN_TEXT) < 0 ? text : text.replace(IN_TEXT, referenceFor);
}
/** `value` as it stands between the double quotes of an attribute. */
export function escapeAttribute(value) {
    return value.search(IN_ATTRIBUTE) < 0 ? value : value.replace(IN_ATTRIBUTE, referenceFor);
}
function referenceFor(character) {
    return REFERENCES[character];
}
function byteEscapes(escape) {
    return Array.from({ length: 64 }, (_, byte) => {
        const escaped = escape(String.fromCharCode(byte));
        return escaped.length > 1 ? escaped : undefined;
    });
}
let textEscapes;
let attributeEscapes;
/** The two escapers for a range of UTF-8 bytes, which is appended to `out`. */
export function addEscaped(out, from, start, end, place) {
    const escapes = place === 'text'
        ? (textEscapes ??= byteEscapes(escapeText))
        : (attributeEscapes ??= byteEscapes(escapeAttribute));
    const { bytes, view } = from;
    for (let at = start; at < end; at++) {
        const escape = bytes[at] < 64 ? escapes[bytes[at]] : undefined;
        if (escape === undefined)
            continue;
        out.addRange(view, start, at);
        out.addText(escape);
        start = at + 1;
    }
    out.addRange(view, start, end);
}
