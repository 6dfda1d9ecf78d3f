// Every walk follows links in a loop, so no document is too deep for it.
import { isParent, isText, } from './node.js';
/** The node after `node` in document order, without leaving `top`. Attributes are not visited. */
export function nextInside(node, top) {
    return (node.kind === 'element' ? node.firstChild : undefined) ?? nextAfter(node, top);
}
/** The first node after the whole of `node`, without leaving `top`. */
export function nextAfter(node, top) {
    while (node !== top) {
        if (node.next)
            return node.next;
        if (node.parent?.kind !== 'element')
            break;
        node = node.parent;
    }
    return undefined;
}
/**
 * Calls `enter` on `top` and each node beneath it, and `leave` on an element after its content.
 * When `enter` returns `false`, the element's content and its `leave` are skipped.
 */
export function walk(top, enter, leave) {
    for (let node = top;; node = node.next) {
        while (enter(node) !== false && node.kind === 'element') {
            if (!node.firstChild) {
                leave(node);
                break;
            }
            node = node.firstChild;
        }
        while (node !== top && !node.next)
            leave((node = node.parent));
        if (node === top)
            return;
    }
}
export function childrenOf(parent) {
    const children = [];
    for (let child = parent.firstChild; child; child = child.next)
        children.push(child);
    return children;
}
/** The document, or the top of a subtree that is in none. */
export function rootOf(node) {
    while (node.parent)
        node = node.parent;
    return node;
}
/** XPath's string-value: all the text beneath an element or document, else the node's own. */
export function stringValue(node) {
    if (!isParent(node))
        return node.value;
    let text = '';
    for (let inner = node.firstChild; inner; inner = nextInside(inner, node)) {
        if (isText(inner))
            text += inner.value;
    }
    return text;
}
