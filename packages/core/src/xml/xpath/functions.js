import { nameOf } from '../tree/node.js';
import { stringValue } from '../tree/walk.js';
import { toNumber, toText } from './values.js';
const ONE = ['string'];
const TWO = ['string', 'string'];
const BLANKS = /[ \t\r\n]+/;
const SURROGATE = /[\uD800-\uDFFF]/;
/** The core function library, in the order of the recommendation. */
export const FUNCTIONS = {
    last: { returns: 'number', takes: [], call: (_, { size }) => size },
    position: { returns: 'number', takes: [], call: (_, { position }) => position },
    count: { returns: 'number', takes: ['nodes'], call: ([nodes]) => nodes.length },
    id: { returns: 'nodes', takes: ['any'], call: id },
    'local-name': ofFirstNode((node) => ('local' in node ? node.local : '')),
    'namespace-uri': ofFirstNode((node) => ('uri' in node ? node.uri : '')),
    name: ofFirstNode(nameOf),
    string: { returns: 'string', takes: ONE, least: 0, call: ([text]) => text },
    concat: { returns: 'string', takes: TWO, most: Infinity, call: (all) => all.join('') },
    'starts-with': ofTwoStrings('boolean', (text, part) => text.startsWith(part)),
    contains: ofTwoStrings('boolean', (text, part) => text.includes(part)),
    'substring-before': ofTwoStrings('string', (text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
    'substring-after': ofTwoStrings('string', (text, part) => text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ''),
    substring: {
        returns: 'string',
        takes: ['string', 'number', 'number'],
        least: 2,
        call: substring,
    },
    'string-length': {
        returns: 'number',
        takes: ONE,
        least: 0,
        call: ([text]) => charactersOf(text).length,
    },
    'normalize-space': {
        returns: 'string',
        takes: ONE,
        least: 0,
        call: ([text]) => wordsOf(text).join(' '),
    },
    translate: { returns: 'string', takes: ['string', 'string', 'string'], call: translate },
    boolean: { returns: 'boolean', takes: ['boolean'], call: ([value]) => value },
    not: { returns: 'boolean', takes: ['boolean'], call: ([value]) => !value },
    true: { returns: 'boolean', takes: [], call: () => true },
    false: { returns: 'boolean', takes: [], call: () => false },
    lang: { returns: 'boolean', takes: ONE, call: lang },
    number: { ...ofNumber((value) => value), least: 0 },
    sum: {
        returns: 'number',
        takes: ['nodes'],
        call: ([nodes]) => nodes.reduce((sum, node) => sum + toNumber(stringValue(node)), 0),
    },
    floor: ofNumber(Math.floor),
    ceiling: ofNumber(Math.ceil),
    round: ofNumber(Math.round),
};
function ofFirstNode(read) {
    const call = ([nodes]) => (nodes[0] ? read(nodes[0]) : '');
    return { returns: 'string', takes: ['nodes'], least: 0, call };
}
function ofTwoStrings(returns, apply) {
    return { returns, takes: TWO, call: ([text, part]) => apply(text, part) };
}
function ofNumber(apply) {
    return { returns: 'number', takes: ['number'], call: ([value]) => apply(value) };
}
function id([value], { node, run }) {
    const texts = typeof value === 'object' ? value.map(stringValue) : [toText(value)];
    const ids = run.idsAround(node);
    return run.sorted(texts.flatMap(wordsOf).flatMap((word) => ids.get(word) ?? []));
}
function wordsOf(text) {
    return text.split(BLANKS).filter((word) => word !== '');
}
/** XPath counts characters, where a string counts UTF-16 units. */
function charactersOf(text) {
    return SURROGATE.test(text) ? Array.from(text) : text;
}
function substring([text, start, length]) {
    const first = Math.round(start);
    const from = Math.max(first, 1);
    const to = length === undefined ? Infinity : first + Math.round(length);
    if (!(from < to))
        return '';
    const part = charactersOf(text).slice(from - 1, to - 1);
    return typeof part === 'string' ? part : part.join('');
}
function translate([text, from, to]) {
    const [sources, targets] = [charactersOf(from), charactersOf(to)];
    let result = '';
    for (const character of text) {
        const index = sources.indexOf(character);
        result += index < 0 ? character : (targets[index] ?? '');
    }
    return result;
}
function lang([wanted], { node }) {
    for (let up = node; up; up = up.parent) {
        if (up.kind !== 'element')
            continue;
        const found = up.attributes.find(({ prefix, local }) => prefix === 'xml' && local === 'lang');
        if (found)
            return `${found.value}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
    }
    return false;
}
