import { eastAsianWidth } from 'get-east-asian-width';
const PLAIN = /^[ -~]*$/;
// Controls, which start escape sequences; line separators; and the marks that reorder a line.
const UNSAFE = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g;
const ESCAPES = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
let segmenter;
/** `text` on one line, with whatever a terminal would act on written as an escape. */
export function terminalText(text) {
    return text.replace(UNSAFE, (unsafe) => ESCAPES[unsafe] ?? `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
/** How many columns of a terminal `text` takes. It must have been through `terminalText`. */
export function textWidth(text) {
    if (PLAIN.test(text))
        return text.length;
    let width = 0;
    for (const character of charactersOf(text))
        width += characterWidth(character);
    return width;
}
/** `text`, cut with an ellipsis if it takes more than `most` columns. */
export function fitText(text, most) {
    if (PLAIN.test(text))
        return text.length <= most ? text : `${text.slice(0, Math.max(0, most - 1))}…`;
    let width = 0;
    let kept = '';
    for (const character of charactersOf(text)) {
        width += characterWidth(character);
        if (width > most)
            return `${kept}…`;
        if (width < most)
            kept += character;
    }
    return text;
}
/** `text` with spaces after it, to take at least `width` columns. */
export function padText(text, width) {
    return text + ' '.repeat(Math.max(0, width - textWidth(text)));
}
function* charactersOf(text) {
    // The segmenter is slow to start and to run, and only marks and emoji join code points.
    if (!/[\p{M}\p{Cf}\p{Cs}\u{1f000}-\u{1faff}\u1100-\u11ff]/u.test(text))
        return yield* text;
    for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text))
        yield segment;
}
function characterWidth(character) {
    const code = character.codePointAt(0);
    if (code < 0x300 && character.length === 1)
        return 1;
    if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(character))
        return 0;
    if (/^\p{Emoji_Presentation}|\ufe0f/u.test(character))
        return 2;
    return eastAsianWidth(code) + (character.match(/\p{Mc}/gu)?.length ?? 0);
}
