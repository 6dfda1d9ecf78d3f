import { XML_NAMESPACE, XSI_NAMESPACE } from '../namespaces.js';
/** One distinct path of an element or attribute. Identity is namespace URI plus local name. */
export class PathNode {
    id;
    parent;
    isAttribute;
    uri;
    local;
    prefix;
    /** Child elements and attributes, each in first-seen order. */
    children = [];
    attributes = [];
    /** 0 for the document, 1 for a root element. */
    depth;
    role;
    /** The scanner's note of the start tag that last held this attribute, to catch duplicates. */
    lastTag = -1;
    byName = new Map();
    constructor(
    /** Its index in `PathTree.nodes`, by which readers of the tape keep their own notes. */
    id, parent, isAttribute, 
    /** `''` for no namespace. */
    uri, local, 
    /** The prefix that it had when first seen. */
    prefix) {
        this.id = id;
        this.parent = parent;
        this.isAttribute = isAttribute;
        this.uri = uri;
        this.local = local;
        this.prefix = prefix;
        this.depth = parent ? parent.depth + 1 : 0;
        this.role = isAttribute ? roleOf(uri, local, prefix) : 'data';
        if (parent) {
            (isAttribute ? parent.attributes : parent.children).push(this);
            parent.byName.set(keyOf(isAttribute, uri, local), this);
        }
    }
    find(isAttribute, uri, local) {
        return this.byName.get(keyOf(isAttribute, uri, local));
    }
    /** The nodes from the root element down to this one. */
    steps() {
        const steps = new Array(this.depth);
        if (this.parent)
            steps[this.depth - 1] = this;
        for (let node = this.parent; node?.parent; node = node.parent)
            steps[node.depth - 1] = node;
        return steps;
    }
}
/** Every distinct path met so far, each made once. */
export class PathTree {
    /** The document itself, whose children are root elements. */
    root = new PathNode(0, undefined, false, '', '', '');
    nodes = [this.root];
    /** The namespace that each prefix was first declared with. `''` is the default namespace. */
    prefixes = new Map();
    /** The child of `parent` with this name, made if it is new. */
    step(parent, isAttribute, uri, local, prefix) {
        let node = parent.find(isAttribute, uri, local);
        if (!node) {
            node = new PathNode(this.nodes.length, parent, isAttribute, uri, local, prefix);
            this.nodes.push(node);
        }
        return node;
    }
}
function keyOf(isAttribute, uri, local) {
    return `${isAttribute ? '@' : ''}${local} ${uri}`;
}
function roleOf(uri, local, prefix) {
    // With namespaces stripped, the customary prefix is all there is to go by.
    if (uri === XML_NAMESPACE || (uri === '' && prefix === 'xml')) {
        return local === 'space' ? 'space' : 'data';
    }
    if (uri !== XSI_NAMESPACE && !(uri === '' && prefix === 'xsi'))
        return 'data';
    if (local === 'nil')
        return 'nil';
    return local === 'schemaLocation' || local === 'noNamespaceSchemaLocation'
        ? 'schema-location'
        : 'data';
}
