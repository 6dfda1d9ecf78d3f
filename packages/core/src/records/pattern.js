import { badOption } from '../options/check.js';
import { callsFunction, isPositional, typeOf } from '../xml/xpath/analysis.js';
import { compileXPath } from '../xml/xpath/compile.js';
import { parseXPath } from '../xml/xpath/parse.js';
import { Reach, reachOf } from './reach.js';
const ANY_DEPTH = { axis: 'descendant-or-self', test: { kind: 'node' }, predicates: [] };
const ROOT = {
    axis: 'child',
    test: { kind: 'name', prefix: '', local: '*' },
    predicates: [],
};
/** Compiles what the user gave as `records`. */
export function patternsFromRecords(records, options) {
    const streamed = [];
    const loaded = [];
    for (const text of records) {
        const expr = parseXPath(text);
        if (typeOf(expr) !== 'nodes')
            throw badOption('records', 'must select elements', text);
        for (const branch of expr.kind === 'union' ? expr.operands : [expr]) {
            const path = anchored(branch);
            const first = path.kind === 'path' && streamedPath(path, isBareName(branch), options);
            if (first)
                streamed.push(first);
            else
                loaded.push(compileXPath(path, options));
        }
    }
    return { streamed, loaded };
}
function isBareName(expr) {
    if (!startsWithName(expr))
        return false;
    return expr.steps.length === 1 && expr.steps[0].predicates.length === 0;
}
function startsWithName(expr) {
    const first = expr.kind === 'path' && expr.start === 'context' ? expr.steps[0] : undefined;
    return first?.axis === 'child' && first.test.kind === 'name' && first.test.local !== '*';
}
/**
 * Makes relative paths absolute. One that starts with a name matches at any depth; any other, such
 * as `./row` or `*`, starts at the root element, as it does in pandas and lxml.
 */
function anchored(expr) {
    if (expr.kind === 'union')
        return { ...expr, operands: expr.operands.map(anchored) };
    if (expr.kind === 'filter')
        return { ...expr, primary: anchored(expr.primary) };
    if (expr.kind !== 'path' || expr.start === 'root')
        return expr;
    if (expr.start !== 'context')
        return { ...expr, start: anchored(expr.start) };
    const { steps } = expr;
    return {
        kind: 'path',
        start: 'root',
        steps: [startsWithName(expr) ? ANY_DEPTH : ROOT, ...steps],
    };
}
/** The first step of a path, or nothing if the path does not stream. */
function streamedPath(path, isBare, options) {
    if (path.start !== 'root')
        return undefined;
    const isAnyNode = ({ test, predicates }) => test.kind === 'node' && predicates.length === 0;
    const steps = path.steps.filter((step) => step.axis !== 'self' || !isAnyNode(step));
    let next;
    for (let index = steps.length - 1; index >= 0; index--) {
        const { axis, test, predicates } = steps[index];
        if (test.kind !== 'name' || (axis !== 'child' && axis !== 'descendant'))
            return undefined;
        const hasPosition = predicates.some(isPositional);
        const reach = predicates.reduce((all, predicate) => all | reachOf(predicate, false), hasPosition ? Reach.Attributes : Reach.Name);
        if (reach & Reach.Document || (hasPosition && axis === 'descendant'))
            return undefined;
        if (predicates.some((predicate) => callsFunction(predicate, 'last')))
            return undefined;
        const before = steps[index - 1];
        const skips = before?.axis === 'descendant-or-self' && isAnyNode(before);
        if (skips)
            index--;
        const self = { axis: 'self', test, predicates: [] };
        next = {
            anyDepth: skips || axis === 'descendant',
            name: compileXPath({ kind: 'path', start: 'context', steps: [self] }, options),
            predicates: predicates.map((predicate) => compileXPath(predicate, options)),
            local: test.local,
            reach,
            hasPosition,
            isBare,
            next,
        };
    }
    return next;
}
