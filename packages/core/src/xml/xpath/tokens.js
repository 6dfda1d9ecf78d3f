import { XmltabError } from '../../error.js';
import { quoted } from '../../wording.js';
import { LOCAL_NAME } from '../tree/characters.js';
const OPERATOR = /\/\/?|[|+=-]|!=|[<>]=?/y;
const OPERATOR_NAME = /(?:and|or|mod|div)(?![\p{L}_])|\*/uy;
const PATTERNS = [
    ['number', /\d+(?:\.\d*)?|\.\d+/y],
    ['symbol', /\.\.?|::|[()[\]@,]/y],
    ['operator', OPERATOR],
    ['string', /"[^"]*"|'[^']*'/y],
    ['name', new RegExp(`\\*|${LOCAL_NAME}(?::(?:\\*|${LOCAL_NAME}))?`, 'uy')],
    ['variable', new RegExp(`\\$${LOCAL_NAME}(?::${LOCAL_NAME})?`, 'uy')],
];
const AFTER_OPERAND = [['operator', OPERATOR_NAME], ...PATTERNS];
export function tokenize(source) {
    const tokens = [];
    for (let at = 0;;) {
        while (at < source.length && ' \t\r\n'.includes(source[at]))
            at++;
        if (at === source.length)
            return [...tokens, { kind: 'end', text: '', at }];
        const [kind, written] = tokenAt(source, at, tokens.at(-1));
        let text = kind === 'variable' ? written.slice(1) : written;
        if (kind === 'string')
            text = written.slice(1, -1);
        tokens.push({ kind, text, at });
        at += written.length;
    }
}
function tokenAt(source, at, last) {
    for (const [kind, pattern] of last && endsOperand(last) ? AFTER_OPERAND : PATTERNS) {
        pattern.lastIndex = at;
        const match = pattern.exec(source);
        if (match)
            return [kind, match[0]];
    }
    const character = String.fromCodePoint(source.codePointAt(at));
    throw invalidXPath(source, at, `"'`.includes(character) ? 'a string is not closed' : `${quoted(character)} is out of place`);
}
function endsOperand({ kind, text }) {
    return kind === 'symbol' ? [')', ']', '.', '..'].includes(text) : kind !== 'operator';
}
export function invalidXPath(source, at, fault, hint) {
    const start = Math.max(0, at - 60);
    const text = source.slice(start, at + 40).replace(/[\t\r\n]/g, ' ');
    return new XmltabError('INVALID_XPATH', `The XPath ${quoted(source)} is not valid: ${fault}.`, {
        excerpt: { text, caret: at - start },
        hint,
    });
}
