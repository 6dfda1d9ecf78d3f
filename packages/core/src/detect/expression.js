import { stepFromPath, xpathFromPath } from '../profile/path-xpath.js';
/** A union of more paths than this is hard to read, so a wildcard is preferred. */
const SHORT_UNION = 3;
/** A short XPath that selects `records` and nothing else that has been read. */
export function expressionFor(survey, tree, records) {
    const pattern = records.length > 1 &&
        (byName(survey, tree, records) ?? byParent(survey, tree, records) ?? bySection(tree, records));
    return pattern || records.map((path) => xpathFromPath(path, tree.prefixes)).join(' | ');
}
/** `//item`, or `/menu/main//item` if there are other items elsewhere. */
function byName(survey, tree, records) {
    const { local } = records[0];
    if (records.some((path) => path.local !== local))
        return undefined;
    const chosen = new Set(records);
    const others = tree.nodes.filter((path) => path.local === local && !path.isAttribute && survey.count(path) > 0 && !chosen.has(path));
    if (others.length === 0)
        return `//${local}`;
    const top = records.reduce((above, path) => commonAncestor(above, path.parent), records[0]);
    if (others.some((path) => commonAncestor(top, path.parent) === top))
        return undefined;
    return `${xpathFromPath(top, tree.prefixes)}//${local}`;
}
/** `/library/*` or `/report/*[@period]`, which also take in tags that come after the sample. */
function byParent(survey, tree, records) {
    const parent = records[0].parent;
    if (records.some((path) => path.parent !== parent))
        return undefined;
    if (records.length <= SHORT_UNION && !survey.profile.cutAt)
        return undefined;
    const chosen = new Set(records);
    const others = survey.children(parent).filter((path) => !chosen.has(path));
    const any = `${parent.parent ? xpathFromPath(parent, tree.prefixes) : ''}/*`;
    if (others.length === 0)
        return any;
    if (records.length <= SHORT_UNION)
        return undefined;
    const taken = new Set(others.flatMap((path) => survey.attributes(path).map((a) => a.local)));
    const mark = survey.attributes(records[0]).find(({ uri, local }) => {
        const isAlwaysOn = (path) => {
            const attribute = path.find(true, uri, local);
            return attribute !== undefined && survey.count(attribute) === survey.count(path);
        };
        return !taken.has(local) && records.every(isAlwaysOn);
    });
    if (mark)
        return `${any}[@${mark.local}]`;
    if (others.length >= records.length)
        return undefined;
    const tests = others.map((path) => `self::${stepFromPath(path, tree.prefixes)}`);
    return `${any}[not(${tests.join(' or ')})]`;
}
/** A wildcard for the one step in which the paths differ, if that takes in no other path. */
function bySection(tree, records) {
    if (records.length <= SHORT_UNION)
        return undefined;
    const top = records.reduce((above, path) => commonAncestor(above, path.parent), records[0]);
    const tail = records[0].steps().slice(top.depth + 1);
    let selected = top.children;
    for (const { local } of tail) {
        selected = selected.flatMap((path) => path.children.filter((child) => child.local === local));
    }
    const chosen = new Set(records);
    if (selected.length !== chosen.size || !selected.every((path) => chosen.has(path))) {
        return undefined;
    }
    const start = top.parent ? xpathFromPath(top, tree.prefixes) : '';
    return [start, '*', ...tail.map((step) => step.local)].join('/');
}
function commonAncestor(a, b) {
    while (a !== b) {
        if (a.depth > b.depth)
            a = a.parent;
        else
            b = b.parent;
    }
    return a;
}
