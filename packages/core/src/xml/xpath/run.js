import { isParent } from '../tree/node.js';
import { inDocumentOrder } from '../tree/order.js';
import { nextInside, rootOf } from '../tree/walk.js';
/** What one evaluation remembers. The tree does not change while it lasts. */
export class Run {
    isOneTree;
    texts = undefined;
    root = undefined;
    values = undefined;
    ids = undefined;
    /** Only a variable can bring in nodes from another tree. */
    constructor(isOneTree) {
        this.isOneTree = isOneTree;
    }
    rootOf(node) {
        return this.isOneTree ? (this.root ??= rootOf(node)) : rootOf(node);
    }
    sorted(nodes) {
        if (nodes.length < 2)
            return nodes;
        return inDocumentOrder(nodes, this.isOneTree ? this.rootOf(nodes[0]) : undefined);
    }
    /** The value of an expression that is the same throughout a document, found only once. */
    once(evaluate, node) {
        if (!this.isOneTree)
            return evaluate(node, 1, 1, this);
        let value = this.values?.get(evaluate);
        if (value === undefined) {
            value = evaluate(node, 1, 1, this);
            (this.values ??= new Map()).set(evaluate, value);
            if (typeof value === 'object')
                (this.texts ??= new Map()).set(value, undefined);
        }
        return value;
    }
    /** The elements of the tree that holds `node`, by their IDs. */
    idsAround(node) {
        const root = this.rootOf(node);
        this.ids ??= new Map();
        if (!this.ids.has(root))
            this.ids.set(root, idsIn(root));
        return this.ids.get(root);
    }
}
function idsIn(root) {
    const ids = new Map();
    if (!isParent(root))
        return ids;
    const isId = root.kind === 'document' ? root.isId : undefined;
    const first = root.kind === 'document' ? root.firstChild : root;
    for (let node = first; node; node = nextInside(node, undefined)) {
        if (node.kind !== 'element')
            continue;
        for (const attribute of node.attributes) {
            const counts = (attribute.prefix === 'xml' && attribute.local === 'id') || isId?.(attribute);
            if (counts && !ids.has(attribute.value))
                ids.set(attribute.value, node);
        }
    }
    return ids;
}
