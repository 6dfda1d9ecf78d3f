import { stringValue } from '../tree/walk.js';
import { toBoolean, toNumber } from './values.js';
export function compare(operator, left, right, cache) {
    if (typeof left === 'object') {
        if (typeof right === 'object')
            return compareSets(operator, left, right, cache);
        if (typeof right === 'boolean')
            return compareAtoms(operator, left.length > 0, right);
        for (const node of left)
            if (compareAtoms(operator, stringValue(node), right))
                return true;
        return false;
    }
    if (typeof right !== 'object')
        return compareAtoms(operator, left, right);
    return compare(MIRRORED[operator], right, left, cache);
}
const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
function compareAtoms(operator, left, right) {
    switch (operator) {
        case '=':
            return areEqual(left, right);
        case '!=':
            return !areEqual(left, right);
        case '<':
            return toNumber(left) < toNumber(right);
        case '<=':
            return toNumber(left) <= toNumber(right);
        case '>':
            return toNumber(left) > toNumber(right);
        case '>=':
            return toNumber(left) >= toNumber(right);
    }
}
function areEqual(left, right) {
    if (typeof left === typeof right)
        return left === right;
    if (typeof left === 'boolean' || typeof right === 'boolean') {
        return toBoolean(left) === toBoolean(right);
    }
    return toNumber(left) === toNumber(right);
}
function compareSets(operator, left, right, cache) {
    if (left.length === 0 || right.length === 0)
        return false;
    if (operator !== '=' && operator !== '!=') {
        const sign = operator.startsWith('<') ? 1 : -1;
        return compareAtoms(operator, extreme(left, -sign), extreme(right, sign));
    }
    const [few, many] = left.length < right.length ? [left, right] : [right, left];
    const texts = cache?.get(many) ?? new Set(many.map(stringValue));
    if (cache?.has(many))
        cache.set(many, texts);
    if (operator === '!=' && texts.size > 1)
        return true;
    return few.some((node) => texts.has(stringValue(node)) === (operator === '='));
}
/** The greatest number in a set, or the least if `sign` is -1; NaN if it has none. */
function extreme(nodes, sign) {
    let best = NaN;
    for (const node of nodes) {
        const value = toNumber(stringValue(node));
        if (Number.isNaN(best) || value * sign > best * sign)
            best = value;
    }
    return best;
}
