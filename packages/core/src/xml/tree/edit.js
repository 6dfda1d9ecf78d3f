import { unnumber } from './order.js';
/** Moves `child` into `parent`: before `before`, or else to the end. */
export function insertChild(parent, child, before) {
    if (before === child)
        return;
    detach(child);
    link(parent, child, before);
    unnumber(parent);
}
/** Takes a node out of its parent, if it has one. */
export function detach(node) {
    const { parent, previous, next } = node;
    if (!parent)
        return;
    if (previous)
        previous.next = next;
    else
        parent.firstChild = next;
    if (next)
        next.previous = previous;
    else
        parent.lastChild = previous;
    node.parent = node.previous = node.next = undefined;
}
/** Gives an element exactly these attributes. */
export function setAttributes(element, attributes) {
    for (const attribute of element.attributes)
        attribute.parent = undefined;
    for (const attribute of attributes)
        attribute.parent = element;
    element.attributes = attributes;
    unnumber(element);
}
/** Sets the links alone, for a builder that numbers its own nodes. */
export function link(parent, child, before) {
    const previous = before ? before.previous : parent.lastChild;
    child.parent = parent;
    child.previous = previous;
    child.next = before;
    if (previous)
        previous.next = child;
    else
        parent.firstChild = child;
    if (before)
        before.previous = child;
    else
        parent.lastChild = child;
}
