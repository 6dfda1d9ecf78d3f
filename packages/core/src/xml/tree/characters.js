// The character classes of XML 1.0, fifth edition, without the colon.
export const NAME_START = 'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D' +
    '\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
export const NAME_PART = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F-\\u2040`;
/** The source of a pattern for a name with no colon. It needs the `u` flag. */
export const LOCAL_NAME = `[${NAME_START}][${NAME_PART}]*`;
const WHOLE_NAME = new RegExp(`^${LOCAL_NAME}$`, 'u');
const NOT_NAME_PART = new RegExp(`[^${NAME_PART}]`, 'gu');
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
/** Whether `name` can be a prefix, or the name of an element or attribute after its prefix. */
export function isLocalName(name) {
    return WHOLE_NAME.test(name);
}
/** Whether `name` is a local name, with or without a prefix. */
export function isQualifiedName(name) {
    const parts = name.split(':');
    return parts.length <= 2 && parts.every(isLocalName);
}
/** `text` as a local name: `_` for each bad character, and before one that cannot come first. */
export function toLocalName(text) {
    const name = text.replace(NOT_NAME_PART, '_');
    return isLocalName(name) ? name : `_${name}`;
}
/** The first character of `text` that XML cannot hold in any form, as `U+0000`, if there is one. */
export function forbiddenCharacterIn(text) {
    const code = FORBIDDEN.exec(text)?.[0].charCodeAt(0);
    return code === undefined ? undefined : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
/** `text` with U+FFFD for each character that XML cannot hold. */
export function withoutForbiddenCharacters(text) {
    return FORBIDDEN.test(text) ? text.replace(new RegExp(FORBIDDEN, 'gu'), '\uFFFD') : text;
}
