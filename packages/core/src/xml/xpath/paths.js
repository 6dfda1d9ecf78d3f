import { isPositional } from './analysis.js';
import { keepsFlat } from './steps.js';
/** A bound on how many steps a test for existence nests, and so on its use of the stack. */
const MOST_NESTED_STEPS = 4;
/** `//a[b]` as `descendant::a[b]`, which is one walk. `//a[1]` means something else, and stays. */
export function simplified(steps) {
    const result = [];
    for (const step of steps) {
        const last = result.at(-1);
        const isDoubleSlash = last?.axis === 'descendant-or-self' &&
            last.test.kind === 'node' &&
            last.predicates.length === 0;
        if (isDoubleSlash && step.axis === 'child' && !step.predicates.some(isPositional)) {
            result[result.length - 1] = { ...step, axis: 'descendant' };
        }
        else
            result.push(step);
    }
    return result;
}
/** The nodes that a path selects. */
export function selectPath(start, steps, compiled) {
    const staysFlat = steps.map(({ axis }) => keepsFlat(axis));
    return (node, position, size, run) => {
        let nodes = start(node, position, size, run);
        let isFlat = false;
        for (let index = 0; index < compiled.length && nodes.length > 0; index++) {
            isFlat ||= nodes.length === 1;
            nodes = compiled[index].select(nodes, isFlat, run);
            isFlat &&= staysFlat[index];
        }
        return nodes;
    };
}
/**
 * Whether a path selects any node that passes `also`. Its last steps are searched depth first, to
 * stop at the first find, as far back as that cannot reach a node twice.
 */
export function searchPath(start, steps, compiled, also) {
    let first = steps.length - 1;
    const least = Math.max(0, steps.length - MOST_NESTED_STEPS);
    for (; first > least && keepsFlat(steps[first].axis); first--) {
        const [step, rest] = [compiled[first], also];
        also = (node, run) => step.some(node, run, rest);
    }
    const step = compiled[first];
    const contextsOf = selectPath(start, steps.slice(0, first), compiled.slice(0, first));
    return (node, position, size, run) => {
        const contexts = contextsOf(node, position, size, run);
        if (contexts.length === 1)
            return step.some(contexts[0], run, also);
        return step.select(contexts, false, run).some((found) => !also || also(found, run));
    };
}
