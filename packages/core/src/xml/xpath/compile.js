// An expression becomes a tree of closures, chosen once for the types of its parts.
import { XmltabError } from '../../error.js';
import { inDocumentOrder } from '../tree/order.js';
import { stringValue } from '../tree/walk.js';
import { isContextFree, typeOf } from './analysis.js';
import { compare } from './compare.js';
import { FUNCTIONS } from './functions.js';
import { Names } from './names.js';
import { parseXPath } from './parse.js';
import { searchPath, selectPath, simplified } from './paths.js';
import { Run } from './run.js';
import { compileStep, filtered } from './steps.js';
import { toBoolean, toNumber, toText } from './values.js';
export function compileXPath(source, options = {}) {
    const expr = typeof source === 'string' ? parseXPath(source) : source;
    const names = new Names(options);
    const compiler = new Compiler(names, options.variables ?? {});
    const entry = (evaluate) => (node, position = 1, size = 1) => {
        names.resolve(!options.latePrefixes);
        return evaluate(node, position, size, new Run(!compiler.hasNodeVariable));
    };
    return {
        type: compiler.typeOf(expr),
        evaluate: entry(compiler.value(expr)),
        test: entry(compiler.predicate(expr)),
        checkPrefixes: () => {
            names.resolve(true);
        },
    };
}
const CONTEXT = { kind: 'path', start: 'context', steps: [] };
const ARITHMETIC = {
    '+': (left, right) => left + right,
    '-': (left, right) => left - right,
    '*': (left, right) => left * right,
    div: (left, right) => left / right,
    mod: (left, right) => left % right,
};
class Compiler {
    names;
    variables;
    hasNodeVariable = false;
    /** Whether the part being compiled may be evaluated many times in one run. */
    repeats = false;
    constructor(names, variables) {
        this.names = names;
        this.variables = variables;
    }
    typeOf(expr) {
        if (expr.kind !== 'variable')
            return typeOf(expr);
        const value = this.variable(expr.name);
        return typeof value === 'object' ? 'nodes' : typeof value;
    }
    value(expr) {
        if (!this.isWorthKeeping(expr))
            return this.compute(expr);
        this.repeats = false;
        const evaluate = this.compute(expr);
        this.repeats = true;
        return (node, _position, _size, run) => run.once(evaluate, node);
    }
    predicate(expr) {
        if (this.typeOf(expr) !== 'number')
            return this.boolean(expr);
        const wanted = this.value(expr);
        return (node, position, size, run) => wanted(node, position, size, run) === position;
    }
    isWorthKeeping(expr) {
        return this.repeats && expr.kind !== 'number' && expr.kind !== 'string' && isContextFree(expr);
    }
    compute(expr) {
        switch (expr.kind) {
            case 'number':
            case 'string':
                return () => expr.value;
            case 'variable': {
                const given = this.variable(expr.name);
                const value = typeof given === 'object' ? inDocumentOrder([...given]) : given;
                this.hasNodeVariable ||= typeof given === 'object';
                return () => value;
            }
            case 'negate':
                return converted(this.value(expr.operand), (value) => -toNumber(value));
            case 'or':
            case 'and':
                return this.logical(expr.operands, expr.kind === 'or');
            case 'union': {
                const parts = expr.operands.map((operand) => this.nodes(operand));
                return (...focus) => focus[3].sorted(parts.flatMap((part) => part(...focus)));
            }
            case 'compare':
                return this.comparison(expr);
            case 'arithmetic': {
                const [left, right] = [this.value(expr.left), this.value(expr.right)];
                const apply = ARITHMETIC[expr.operator];
                return (...focus) => apply(toNumber(left(...focus)), toNumber(right(...focus)));
            }
            case 'filter': {
                const [primary, tests] = [this.nodes(expr.primary), this.predicates(expr.predicates)];
                return (...focus) => filtered(primary(...focus), tests, focus[3]);
            }
            case 'path':
                return selectPath(...this.pathParts(expr));
            case 'call':
                return this.call(expr.name, expr.args);
        }
    }
    boolean(expr) {
        if (expr.kind === 'path' && this.isSearchable(expr))
            return searchPath(...this.pathParts(expr));
        if (expr.kind === 'union')
            return this.logical(expr.operands, true);
        const value = this.value(expr);
        return typeOf(expr) === 'boolean' ? value : converted(value, toBoolean);
    }
    isSearchable(expr) {
        return expr.steps.length > 0 && !this.isWorthKeeping(expr);
    }
    nodes(expr) {
        if (expr.kind === 'variable' && this.typeOf(expr) !== 'nodes') {
            throw new XmltabError('INVALID_XPATH', `The XPath needs $${expr.name} to hold nodes.`);
        }
        return this.value(expr);
    }
    logical(operands, decisive) {
        const parts = operands.map((operand) => this.boolean(operand));
        return (node, position, size, run) => {
            for (const part of parts)
                if (part(node, position, size, run) === decisive)
                    return decisive;
            return !decisive;
        };
    }
    comparison({ operator, left, right }) {
        // The commonest predicate, `price > 10`, needs no list of nodes.
        const isLiteral = right.kind === 'number' || right.kind === 'string';
        if (isLiteral && left.kind === 'path' && this.isSearchable(left)) {
            const { value } = right;
            const holds = (node) => compare(operator, stringValue(node), value);
            return searchPath(...this.pathParts(left), holds);
        }
        const [first, second] = [this.value(left), this.value(right)];
        return (...focus) => compare(operator, first(...focus), second(...focus), focus[3].texts);
    }
    predicates(exprs) {
        const { repeats } = this;
        this.repeats = true;
        const tests = exprs.map((expr) => this.predicate(expr));
        this.repeats = repeats;
        return tests;
    }
    pathParts({ start, steps: written }) {
        const steps = simplified(written);
        const compiled = steps.map((step) => compileStep(step, this.names.matcher(step.axis, step.test), this.predicates(step.predicates)));
        if (typeof start !== 'string')
            return [this.nodes(start), steps, compiled];
        if (start === 'context')
            return [(node) => [node], steps, compiled];
        return [(node, _position, _size, run) => [run.rootOf(node)], steps, compiled];
    }
    call(name, given) {
        const { takes, call } = FUNCTIONS[name];
        const args = (given.length === 0 && takes.length === 1 ? [CONTEXT] : given).map((arg, index) => {
            const type = takes[index] ?? takes.at(-1);
            if (type === 'nodes' || type === 'boolean')
                return this[type](arg);
            if (type === 'any')
                return this.value(arg);
            return converted(this.value(arg), type === 'number' ? toNumber : toText);
        });
        return (node, position, size, run) => {
            const values = args.map((arg) => arg(node, position, size, run));
            return call(values, { node, position, size, run });
        };
    }
    variable(name) {
        const value = Object.hasOwn(this.variables, name) ? this.variables[name] : undefined;
        if (value !== undefined)
            return value;
        throw new XmltabError('INVALID_XPATH', `The variable $${name} in the XPath has no value.`);
    }
}
function converted(evaluate, convert) {
    return (node, position, size, run) => convert(evaluate(node, position, size, run));
}
