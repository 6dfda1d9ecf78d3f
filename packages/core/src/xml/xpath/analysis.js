import { FUNCTIONS } from './functions.js';
/** The type of an expression's value; `undefined` for a variable. */
export function typeOf(expr) {
    switch (expr.kind) {
        case 'number':
        case 'string':
            return expr.kind;
        case 'negate':
        case 'arithmetic':
            return 'number';
        case 'or':
        case 'and':
        case 'compare':
            return 'boolean';
        case 'call':
            return FUNCTIONS[expr.name]?.returns;
        case 'variable':
            return undefined;
        default:
            return 'nodes';
    }
}
/** The parts of an expression that are evaluated in its own context: all but the predicates. */
export function operandsOf(expr) {
    switch (expr.kind) {
        case 'call':
            return expr.args;
        case 'negate':
            return [expr.operand];
        case 'or':
        case 'and':
        case 'union':
            return expr.operands;
        case 'compare':
        case 'arithmetic':
            return [expr.left, expr.right];
        case 'filter':
            return [expr.primary];
        case 'path':
            return typeof expr.start === 'string' ? [] : [expr.start];
        default:
            return [];
    }
}
/** Whether an expression calls the function in its own context, such as `last` or `position`. */
export function callsFunction(expr, name) {
    if (expr.kind === 'call' && expr.name === name)
        return true;
    return operandsOf(expr).some((operand) => callsFunction(operand, name));
}
/** Whether a predicate may depend on where a node stands among the others. */
export function isPositional(predicate) {
    return ((typeOf(predicate) ?? 'number') === 'number' ||
        callsFunction(predicate, 'position') ||
        callsFunction(predicate, 'last'));
}
/** Whether an expression has one value throughout a document. */
export function isContextFree(expr) {
    if (expr.kind === 'path' && expr.start === 'context')
        return false;
    if (expr.kind === 'call') {
        const isConstant = expr.name === 'true' || expr.name === 'false';
        if (expr.name === 'lang' || (expr.args.length === 0 && !isConstant))
            return false;
    }
    return operandsOf(expr).every(isContextFree);
}
