import { shortName } from '../parser/fault.js';
import { isXmlCharacter, matchAt, nameAt } from '../parser/grammar.js';
const NUMERIC = /&#(?:x[\da-fA-F]+|\d+);/y;
export const BARE_AMPERSAND = {
    reason: 'This "&" starts no entity or character reference.',
    hint: 'Write it as "&amp;".',
};
/** The character reference at `index`, such as `&#233;`, or `''`. */
export function numericReferenceAt(text, index) {
    return matchAt(NUMERIC, text, index);
}
export function codeOf(reference) {
    return reference[2] === 'x' ? parseInt(reference.slice(3), 16) : parseInt(reference.slice(2), 10);
}
/** The character that a reference stands for, if XML can hold it. */
export function characterOf(reference) {
    const code = codeOf(reference);
    return isXmlCharacter(code) ? String.fromCodePoint(code) : undefined;
}
export function forbiddenReferenceReason(reference) {
    return `"${shortName(reference)}" stands for a character that XML does not allow.`;
}
/** The name in the entity reference whose `&` or `%` is at `index`, or `''`. */
export function referenceNameAt(text, index) {
    const name = nameAt(text, index + 1);
    return text[index + 1 + name.length] === ';' ? name : '';
}
export function predefinedEntity(name) {
    switch (name) {
        case 'amp':
            return '&';
        case 'lt':
            return '<';
        case 'gt':
            return '>';
        case 'quot':
            return '"';
        case 'apos':
            return "'";
        default:
            return undefined;
    }
}
