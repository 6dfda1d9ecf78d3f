import { isPositional } from './analysis.js';
import { AXES, FROM_FAR_END, isReverse } from './axes.js';
export function compileStep({ axis, predicates }, matches, tests) {
    const split = predicates.findIndex(isPositional);
    const leading = split < 0 ? tests : tests.slice(0, split);
    const accepts = leading.length === 0
        ? matches
        : (node, run) => {
            if (!matches(node))
                return false;
            for (const test of leading)
                if (!test(node, 1, 1, run))
                    return false;
            return true;
        };
    if (split < 0)
        return plainStep(axis, accepts);
    return positionalStep(axis, accepts, predicates[split], tests.slice(split));
}
/** The nodes that pass each predicate in turn. */
export function filtered(nodes, tests, run) {
    for (const test of tests) {
        const size = nodes.length;
        nodes = nodes.filter((node, index) => test(node, index + 1, size, run));
    }
    return nodes;
}
/** Whether a step on this axis keeps apart, and in order, nodes that were so before it. */
export function keepsFlat(axis) {
    return axis === 'child' || axis === 'attribute' || axis === 'self' || axis === 'namespace';
}
function plainStep(axis, accepts) {
    const walk = AXES[axis];
    const reverse = isReverse(axis);
    const mayOverlap = !keepsFlat(axis);
    return {
        select(contexts, isFlat, run) {
            const found = [];
            const visit = (node) => {
                if (accepts(node, run))
                    found.push(node);
                return false;
            };
            if (contexts.length === 1) {
                walk(contexts[0], visit);
                return reverse ? found.reverse() : found;
            }
            if (mayOverlap)
                walkOnce(axis, contexts, visit);
            else
                for (const context of contexts)
                    walk(context, visit);
            return mayOverlap || (axis === 'child' && !isFlat) ? run.sorted(found) : found;
        },
        some: (context, run, also) => walk(context, (node) => accepts(node, run) && (!also || also(node, run))),
    };
}
/** Visits the union of an axis from many contexts, each node once. */
function walkOnce(axis, contexts, visit) {
    const walk = AXES[axis];
    if (axis.startsWith('descendant')) {
        // A context that is met inside an earlier one has nothing to add.
        const pending = new Set(contexts);
        const cross = (node) => {
            pending.delete(node);
            visit(node);
            return false;
        };
        for (const context of pending)
            walk(context, cross);
        return;
    }
    // On the other axes, all that lies past a node already met has been met too. For `preceding`,
    // which leaves out ancestors, that holds only if the last context goes first.
    const seen = new Set();
    const meet = (node) => {
        if (seen.has(node))
            return true;
        seen.add(node);
        visit(node);
        return false;
    };
    for (const context of axis === 'preceding' ? contexts.toReversed() : contexts)
        walk(context, meet);
}
function positionalStep(axis, accepts, first, tests) {
    const farEnd = isCall(first, 'last') ? FROM_FAR_END[axis] : undefined;
    const walk = farEnd ?? AXES[axis];
    const limit = farEnd ? 1 : lastPosition(first);
    const from = (context, run) => {
        const found = [];
        walk(context, (node) => accepts(node, run) && found.push(node) >= limit);
        return found.length === 0 ? found : filtered(found, tests, run);
    };
    return {
        select(contexts, isFlat, run) {
            const mayOverlap = contexts.length > 1 && !keepsFlat(axis);
            let found = [];
            let most = 1 << 16;
            for (const context of contexts) {
                for (const node of from(context, run))
                    found.push(node);
                // Overlapping results are merged now and then, so that they cannot fill the memory.
                if (mayOverlap && found.length > most)
                    most += 2 * (found = run.sorted(found)).length;
            }
            if (contexts.length === 1)
                return isReverse(axis) ? found.reverse() : found;
            return mayOverlap || (axis === 'child' && !isFlat) ? run.sorted(found) : found;
        },
        some: (context, run, also) => from(context, run).some((node) => !also || also(node, run)),
    };
}
/** A position past which `predicate` accepts nothing. */
function lastPosition(predicate) {
    if (predicate.kind === 'number')
        return predicate.value;
    if (predicate.kind !== 'compare' || !isCall(predicate.left, 'position'))
        return Infinity;
    const isBound = predicate.operator === '=' || predicate.operator.startsWith('<');
    return isBound && predicate.right.kind === 'number' ? predicate.right.value : Infinity;
}
function isCall(expr, name) {
    return expr.kind === 'call' && expr.name === name;
}
