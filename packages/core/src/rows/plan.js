import { findKeyedFields } from '../detect/keyed-fields.js';
import { pathLabel } from './left-out.js';
/** The parts of a plan that follow from a sample and the paths of the records in it. */
export function planFromSample(profile, paths, records, settings) {
    const context = contextOf(profile, records, settings);
    const repeating = context === 'none' ? [] : paths.nodes.filter((path) => path.depth > 0 && profile.repeats(path));
    return {
        context,
        repeating: repeating.map(pathLabel),
        keyed: keyedPaths(profile, records, settings),
    };
}
function contextOf(profile, records, settings) {
    const { context } = settings.options;
    if (context !== undefined)
        return context ? 'all' : 'none';
    if (settings.records.length > 0 || settings.column.length > 0)
        return 'none';
    const hasRepeatingAncestor = (record) => record.parent.steps().some((ancestor) => profile.repeats(ancestor));
    return [...records].some(hasRepeatingAncestor) ? 'repeating' : 'none';
}
function keyedPaths(profile, records, settings) {
    const { options, column, explode, nested, fields } = settings;
    if (options.fieldNames !== undefined || column.length > 0 || fields === 'attributes')
        return [];
    const isWanted = (path) => {
        const steps = path.steps();
        const inside = steps.slice(steps.slice(0, -1).findLastIndex((step) => records.has(step)) + 1);
        // Someone who explodes a list of keys and values wants them as rows, not as columns.
        const isExploded = `${explode ?? ''}.`.startsWith(`${inside.map(({ local }) => local).join('.')}.`);
        return !isExploded && (nested === 'flatten' || inside.length === 1);
    };
    return [...findKeyedFields(profile, (path) => records.has(path))]
        .filter(([path]) => isWanted(path))
        .map(([path, { valueFrom }]) => [pathLabel(path), valueFrom ?? null]);
}
