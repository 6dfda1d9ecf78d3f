// Methods are named after the rules of the XPath 1.0 grammar.
import { closest, counted, quoted } from '../../wording.js';
import { typeOf } from './analysis.js';
import { AXES } from './axes.js';
import { FUNCTIONS } from './functions.js';
import { invalidXPath, tokenize } from './tokens.js';
/** Everything that reads an expression recurses over it, so its depth has a bound. */
const MOST_DEPTH = 200;
/** From the loosest binding to the tightest. */
const BINARY_LEVELS = [
    ['compare', ['=', '!=']],
    ['compare', ['<', '<=', '>', '>=']],
    ['arithmetic', ['+', '-']],
    ['arithmetic', ['*', 'div', 'mod']],
];
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'];
/** Parses XPath 1.0, and checks its calls and types. */
export function parseXPath(text) {
    return new Parser(text).whole();
}
class Parser {
    source;
    tokens;
    index = 0;
    depth = 0;
    constructor(source) {
        this.source = source;
        this.tokens = tokenize(source);
    }
    whole() {
        const expr = this.expr();
        if (this.token.kind !== 'end')
            this.expected('an operator or the end');
        return expr;
    }
    expr() {
        const depth = this.descend();
        const expr = this.list('or', 'or', () => this.list('and', 'and', () => this.binary(0)));
        this.depth = depth;
        return expr;
    }
    list(kind, operator, operand) {
        const operands = [];
        do {
            const { at } = this.token;
            operands.push(operand());
            if (kind === 'union' && (operands.length > 1 || this.sees(operator))) {
                this.needNodes(operands.at(-1), at, '"|"');
            }
        } while (this.take(operator));
        return operands.length === 1 ? operands[0] : { kind, operands };
    }
    binary(level) {
        if (level === BINARY_LEVELS.length)
            return this.unary();
        const [kind, operators] = BINARY_LEVELS[level];
        const { depth } = this;
        let left = this.binary(level + 1);
        for (let operator; (operator = operators.find((text) => this.take(text)));) {
            this.descend();
            const right = this.binary(level + 1);
            left =
                kind === 'compare'
                    ? { kind, operator: operator, left, right }
                    : { kind, operator: operator, left, right };
        }
        this.depth = depth;
        return left;
    }
    unary() {
        if (!this.take('-'))
            return this.list('union', '|', () => this.path());
        const depth = this.descend();
        const operand = this.unary();
        this.depth = depth;
        return { kind: 'negate', operand };
    }
    path() {
        if (this.sees('/') && !this.startsStep(1)) {
            this.index++;
            return { kind: 'path', start: 'root', steps: [] };
        }
        if (this.sees('/') || this.sees('//')) {
            return { kind: 'path', start: 'root', steps: this.steps([]) };
        }
        if (this.startsStep(0) && !this.startsCall()) {
            return { kind: 'path', start: 'context', steps: this.steps([this.step()]) };
        }
        const { at } = this.token;
        const primary = this.primary();
        const predicates = this.predicates();
        const steps = this.steps([]);
        if (predicates.length > 0)
            this.needNodes(primary, at, 'a predicate');
        if (steps.length > 0)
            this.needNodes(primary, at, '"/"');
        const start = predicates.length > 0 ? { kind: 'filter', primary, predicates } : primary;
        return steps.length > 0 ? { kind: 'path', start, steps } : start;
    }
    steps(steps) {
        for (;;) {
            if (this.take('//'))
                steps.push(anyNode('descendant-or-self'));
            else if (!this.take('/'))
                return steps;
            steps.push(this.step());
        }
    }
    step() {
        if (this.take('.'))
            return anyNode('self');
        if (this.take('..'))
            return anyNode('parent');
        return { axis: this.axis(), test: this.nodeTest(), predicates: this.predicates() };
    }
    axis() {
        if (this.take('@'))
            return 'attribute';
        if (this.token.kind !== 'name' || !this.sees('::', 1))
            return 'child';
        const { text } = this.token;
        if (!Object.hasOwn(AXES, text))
            this.unknown('axis', Object.keys(AXES));
        this.index += 2;
        return text;
    }
    nodeTest() {
        const { kind, text } = this.token;
        if (kind !== 'name')
            this.expected('a name');
        if (this.startsCall())
            this.fail(`a function such as ${text}() cannot be a step in XPath 1.0`);
        this.index++;
        if (!this.take('(')) {
            const colon = text.indexOf(':');
            const prefix = colon < 0 ? '' : text.slice(0, colon);
            return { kind: 'name', prefix, local: text.slice(colon + 1) };
        }
        let test = { kind: text };
        if (text === 'processing-instruction') {
            const target = this.token.kind === 'string' ? this.tokens[this.index++].text : undefined;
            test = { kind: 'instruction', target };
        }
        this.expect(')');
        return test;
    }
    predicates() {
        const predicates = [];
        while (this.take('[')) {
            predicates.push(this.expr());
            this.expect(']');
        }
        return predicates;
    }
    primary() {
        if (this.take('(')) {
            const expr = this.expr();
            this.expect(')');
            return expr;
        }
        const { kind, text } = this.token;
        if (kind === 'name')
            return this.call();
        if (kind !== 'number' && kind !== 'string' && kind !== 'variable') {
            this.expected('a path or a value');
        }
        this.index++;
        if (kind === 'number')
            return { kind, value: Number(text) };
        return kind === 'string' ? { kind, value: text } : { kind, name: text };
    }
    call() {
        const { text: name, at } = this.token;
        if (!Object.hasOwn(FUNCTIONS, name))
            this.unknown('function', Object.keys(FUNCTIONS));
        const { takes, least = takes.length, most = takes.length } = FUNCTIONS[name];
        this.index += 2;
        const args = [];
        while (args.length === 0 ? !this.sees(')') : this.take(',')) {
            const start = this.token.at;
            args.push(this.expr());
            if (takes[args.length - 1] === 'nodes')
                this.needNodes(args.at(-1), start, `${name}()`);
        }
        this.expect(')');
        if (args.length < least || args.length > most) {
            const range = most === least ? '' : most === Infinity ? 'at least ' : `${least} or `;
            const count = counted(most === Infinity ? least : most, 'argument');
            this.fail(`${name}() takes ${range}${count}, not ${args.length}`, at);
        }
        return { kind: 'call', name, args };
    }
    get token() {
        return this.tokens[this.index];
    }
    sees(text, ahead = 0) {
        const token = this.tokens[this.index + ahead];
        return token?.text === text && (token.kind === 'symbol' || token.kind === 'operator');
    }
    take(text) {
        if (!this.sees(text))
            return false;
        this.index++;
        return true;
    }
    startsStep(ahead) {
        if (this.tokens[this.index + ahead]?.kind === 'name')
            return true;
        return ['@', '.', '..'].some((text) => this.sees(text, ahead));
    }
    startsCall() {
        return this.token.kind === 'name' && this.sees('(', 1) && !NODE_TYPES.includes(this.token.text);
    }
    /** Goes one level deeper, and returns the depth to come back to. */
    descend() {
        if (this.depth === MOST_DEPTH)
            this.fail(`it is nested over ${MOST_DEPTH} levels deep`);
        return this.depth++;
    }
    needNodes(expr, at, user) {
        const type = typeOf(expr) ?? 'nodes';
        if (type !== 'nodes')
            this.fail(`${user} needs nodes, but this is a ${type}`, at);
    }
    expect(text) {
        if (!this.take(text))
            this.expected(`"${text}"`);
    }
    expected(what) {
        const { kind, text } = this.token;
        this.fail(`expected ${what}, but ${kind === 'end' ? 'it ends' : `found ${quoted(text)}`}`);
    }
    unknown(what, known) {
        const { text, at } = this.token;
        const guess = closest(text, known);
        this.fail(`XPath 1.0 has no ${what} ${quoted(text)}`, at, guess && `Did you mean ${guess}?`);
    }
    fail(fault, at = this.token.at, hint) {
        throw invalidXPath(this.source, at, fault, hint);
    }
}
function anyNode(axis) {
    return { axis, test: { kind: 'node' }, predicates: [] };
}
