/** For each list of siblings, those with each local name, and how many have been sorted so. */
const namesakes = new WeakMap();
/**
 * The absolute XPath that selects `path` and nothing else. A name without a prefix matches in
 * every namespace, so a step is qualified only where a sibling shares its local name.
 * With `prefixes`, a prefix that the document first bound to another namespace is avoided.
 */
export function xpathFromPath(path, prefixes) {
    const steps = path.steps().map((step) => stepFromPath(step, prefixes));
    return `/${steps.join('/')}`;
}
/** The last step of `xpathFromPath`. */
export function stepFromPath(path, prefixes) {
    const { local, prefix, uri } = path;
    const axis = path.isAttribute ? '@' : '';
    const rivals = namesakesOf(path);
    if (rivals.length === 1)
        return axis + local;
    const isBound = prefix === 'xml' ||
        (prefixes
            ? prefixes.get(prefix) === uri
            : rivals.every((rival) => rival === path || rival.prefix !== prefix));
    if (prefix !== '' && isBound)
        return `${axis}${prefix}:${local}`;
    return `${axis}${local}[namespace-uri()=${literal(uri)}]`;
}
function namesakesOf(path) {
    const siblings = path.isAttribute ? path.parent.attributes : path.parent.children;
    let index = namesakes.get(siblings);
    if (!index)
        namesakes.set(siblings, (index = { size: 0, byLocal: new Map() }));
    for (; index.size < siblings.length; index.size++) {
        const sibling = siblings[index.size];
        const known = index.byLocal.get(sibling.local);
        if (known)
            known.push(sibling);
        else
            index.byLocal.set(sibling.local, [sibling]);
    }
    return index.byLocal.get(path.local);
}
/** XPath 1.0 has no escapes. Double quotes come first, as they sit well in a quoted shell word. */
function literal(text) {
    if (!text.includes('"'))
        return `"${text}"`;
    if (!text.includes("'"))
        return `'${text}'`;
    return `concat("${text.replaceAll('"', `",'"',"`)}")`;
}
