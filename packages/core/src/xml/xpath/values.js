import { stringValue } from '../tree/walk.js';
const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;
/** XPath's `boolean()`. */
export function toBoolean(value) {
    return typeof value === 'object' ? value.length > 0 : Boolean(value);
}
/** XPath's `number()`, which knows no exponent and no plus sign. */
export function toNumber(value) {
    if (typeof value === 'object')
        value = toText(value);
    return typeof value !== 'string' || NUMBER.test(value) ? Number(value) : NaN;
}
/** XPath's `string()`. */
export function toText(value) {
    if (typeof value === 'object')
        return value[0] ? stringValue(value[0]) : '';
    return typeof value === 'number' ? numberToText(value) : String(value);
}
/** The shortest digits that give the number back, with no exponent. */
function numberToText(value) {
    const [mantissa, exponent] = String(Math.abs(value)).split('e');
    if (exponent === undefined)
        return String(value);
    const digits = mantissa.replace('.', '');
    const shift = Number(exponent);
    const text = shift > 0 ? digits.padEnd(shift + 1, '0') : `0.${'0'.repeat(-shift - 1)}${digits}`;
    return value < 0 ? `-${text}` : text;
}
