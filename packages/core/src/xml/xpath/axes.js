import { XML_NAMESPACE } from '../namespaces.js';
import { isChild, isParent, NamespaceNode } from '../tree/node.js';
import { namespacesInScope } from '../tree/start-tag.js';
import { nextAfter, nextInside } from '../tree/walk.js';
export const AXES = {
    self: (from, visit) => visit(from),
    parent: (from, visit) => from.parent !== undefined && visit(from.parent),
    child: (from, visit) => isParent(from) && forwards(from.firstChild, visit),
    attribute: (from, visit) => from.kind === 'element' && from.attributes.some(visit),
    namespace: namespaces,
    ancestor: (from, visit) => upwards(from.parent, visit),
    'ancestor-or-self': upwards,
    descendant: descendants,
    'descendant-or-self': (from, visit) => visit(from) || descendants(from, visit),
    'following-sibling': (from, visit) => isChild(from) && forwards(from.next, visit),
    'preceding-sibling': (from, visit) => isChild(from) && backwards(from.previous, visit),
    following,
    preceding,
};
/** The axes that can also be walked from their far end, which is how `[last()]` is found. */
export const FROM_FAR_END = {
    child: (from, visit) => isParent(from) && backwards(from.lastChild, visit),
    'following-sibling': (from, visit) => isChild(from) && backwards(from.parent?.lastChild, visit, from),
    'preceding-sibling': (from, visit) => isChild(from) && forwards(from.parent?.firstChild, visit, from),
};
/** Whether the axis runs against document order. */
export function isReverse(axis) {
    return axis.startsWith('ancestor') || axis.startsWith('preceding');
}
function forwards(first, visit, end) {
    for (let node = first; node && node !== end; node = node.next)
        if (visit(node))
            return true;
    return false;
}
function backwards(first, visit, end) {
    for (let node = first; node && node !== end; node = node.previous)
        if (visit(node))
            return true;
    return false;
}
function upwards(first, visit) {
    for (let node = first; node; node = node.parent)
        if (visit(node))
            return true;
    return false;
}
function descendants(from, visit) {
    if (!isParent(from))
        return false;
    for (let node = from.firstChild; node; node = nextInside(node, from)) {
        if (visit(node))
            return true;
    }
    return false;
}
function following(from, visit) {
    // An attribute comes before its element's content.
    let node = isChild(from)
        ? nextAfter(from, undefined)
        : from.parent && nextInside(from.parent, undefined);
    for (; node; node = nextInside(node, undefined))
        if (visit(node))
            return true;
    return false;
}
function preceding(from, visit) {
    let node = isChild(from) ? from : from.parent;
    let ancestor = node?.parent;
    while (node && isChild(node)) {
        if (node.previous) {
            node = node.previous;
            while (node.kind === 'element' && node.lastChild)
                node = node.lastChild;
        }
        else
            node = node.parent;
        if (node === ancestor)
            ancestor = ancestor?.parent;
        else if (node && visit(node))
            return true;
    }
    return false;
}
function namespaces(from, visit) {
    if (from.kind !== 'element')
        return false;
    const all = [['xml', XML_NAMESPACE], ...namespacesInScope(from)];
    return all.some(([prefix, uri], index) => visit(new NamespaceNode(from, prefix, uri, (index + 1) / (all.length + 1))));
}
