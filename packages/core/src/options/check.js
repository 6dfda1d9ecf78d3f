import { XmltabError } from '../error.js';
import { closest, quoted } from '../wording.js';
/** The flag of a camelCase option. */
export function flagOf(option) {
    return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
/** An error that names the option, the rule and the value. */
export function badOption(option, rule, value, hint) {
    const shown = typeof value === 'string' ? quoted(value) : JSON.stringify(value);
    return new XmltabError('INVALID_OPTION', `${flagOf(option)} ${rule}, but is ${shown}.`, { hint });
}
/** `value` if it is one of `choices`; the first choice if it is left out. */
export function oneOf(option, value, choices) {
    const choice = value === undefined ? choices[0] : choices.find((known) => known === value);
    if (choice !== undefined)
        return choice;
    const near = closest(String(value), choices);
    const hint = near === undefined ? undefined : `Did you mean ${near}?`;
    throw badOption(option, `must be one of ${choices.join(', ')}`, value, hint);
}
/** `value` if it is a whole number of at least `least`, or infinite; `fallback` if it is left out. */
export function wholeNumber(option, value, fallback, least = 1) {
    if (value === undefined)
        return fallback;
    if (value >= least && (Number.isInteger(value) || value === Infinity))
        return value;
    throw badOption(option, `must be a whole number from ${least} up`, value);
}
/** An option that takes one text or several, as a list. */
export function textList(option, value) {
    const list = [value ?? []].flat();
    if (list.every((item) => typeof item === 'string' && item.trim() !== ''))
        return list;
    throw badOption(option, 'must be text that is not empty', value);
}
export function pairList(option, value) {
    const pairs = isPairArray(value) ? [...value] : Object.entries(value ?? {});
    const names = new Set();
    for (const [name, text] of pairs) {
        if (typeof value === 'string' || typeof text !== 'string') {
            throw badOption(option, 'must pair names with text', value);
        }
        if (names.has(name)) {
            throw new XmltabError('INVALID_OPTION', `${flagOf(option)} names ${quoted(name)} twice.`);
        }
        names.add(name);
    }
    return pairs;
}
function isPairArray(value) {
    return Array.isArray(value);
}
