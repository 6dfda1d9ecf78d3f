/*
 * Document order is a number on each node. A node that has one vouches for its whole subtree.
 * Builders number as they go; an insertion takes the numbers from the ancestors; and a sort
 * renumbers only the smallest subtree that holds its nodes. So editing and querying in turn costs
 * no more than the parts that are queried.
 */
import { isParent, UNNUMBERED } from './node.js';
import { nextInside } from './walk.js';
// One sequence for all trees, so that nodes from several of them sort tree by tree.
let lastOrder = 0;
/** Gives a node the next place in document order. */
export function numbered(node) {
    node.order = ++lastOrder;
    return node;
}
/** Notes that the numbers beneath `node` are out of order. */
export function unnumber(node) {
    for (let up = node; up && up.order !== UNNUMBERED; up = up.parent) {
        up.order = UNNUMBERED;
    }
}
/**
 * `nodes` in document order, each once. The array may be reordered and returned. A caller that
 * knows the `root` of them all saves a search for it.
 */
export function inDocumentOrder(nodes, root) {
    if (nodes.length < 2)
        return nodes;
    if (!root || root.order === UNNUMBERED) {
        for (const top of commonAncestors(nodes))
            if (top.order === UNNUMBERED)
                renumber(top);
    }
    let at = 1;
    while (at < nodes.length && nodes[at - 1].order < nodes[at].order)
        at++;
    if (at === nodes.length)
        return nodes;
    nodes.sort((a, b) => a.order - b.order);
    return nodes.filter((node, index) => index === 0 || node.order !== nodes[index - 1].order);
}
/** The lowest node that holds all of `nodes`, or their roots if they are in several trees. */
function commonAncestors(nodes) {
    const line = [];
    // For each node passed, the place in `line` where its ancestors join it.
    const joins = new Map();
    const first = nodes[0].kind === 'namespace' ? nodes[0].parent : nodes[0];
    for (let up = first; up; up = up.parent)
        joins.set(up, line.push(up) - 1);
    const otherRoots = [];
    let highest = 0;
    for (let node of nodes) {
        for (; !joins.has(node) && node.parent; node = node.parent)
            joins.set(node, 0);
        if (!joins.has(node))
            joins.set(otherRoots[otherRoots.push(node) - 1], line.length - 1);
        highest = Math.max(highest, joins.get(node));
    }
    return [line[highest], ...otherRoots];
}
function renumber(top) {
    if (top.kind === 'namespace')
        return;
    numbered(top);
    if (top.kind === 'element')
        top.attributes.forEach(numbered);
    if (!isParent(top))
        return;
    for (let node = top.firstChild; node; node = nextInside(node, top)) {
        numbered(node);
        if (node.kind === 'element')
            node.attributes.forEach(numbered);
    }
}
