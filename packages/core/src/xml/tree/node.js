/** The `order` of a node whose subtree has to be numbered before it is sorted. See `order.ts`. */
export const UNNUMBERED = -1;
const NONE = [];
export class DocumentNode {
    kind = 'document';
    parent = undefined;
    order = UNNUMBERED;
    firstChild = undefined;
    lastChild = undefined;
    /** Which attributes `id()` finds elements by, besides `xml:id`. */
    isId = undefined;
}
export class ElementNode {
    local;
    uri;
    prefix;
    declarations;
    kind = 'element';
    parent = undefined;
    order = UNNUMBERED;
    previous = undefined;
    next = undefined;
    firstChild = undefined;
    lastChild = undefined;
    /** Without the `xmlns` attributes, which are `declarations`. */
    attributes = NONE;
    constructor(local, 
    /** `''` for no namespace. */
    uri = '', prefix = '', declarations = NONE) {
        this.local = local;
        this.uri = uri;
        this.prefix = prefix;
        this.declarations = declarations;
    }
}
export class AttributeNode {
    local;
    value;
    uri;
    prefix;
    kind = 'attribute';
    parent = undefined;
    order = UNNUMBERED;
    constructor(local, value, uri = '', prefix = '') {
        this.local = local;
        this.value = value;
        this.uri = uri;
        this.prefix = prefix;
    }
}
/** Text, a CDATA section or a comment. */
export class TextNode {
    kind;
    value;
    parent = undefined;
    order = UNNUMBERED;
    previous = undefined;
    next = undefined;
    constructor(kind, value) {
        this.kind = kind;
        this.value = value;
    }
}
/** A processing instruction. `local` is its target. */
export class InstructionNode {
    local;
    value;
    kind = 'instruction';
    parent = undefined;
    order = UNNUMBERED;
    previous = undefined;
    next = undefined;
    constructor(local, value) {
        this.local = local;
        this.value = value;
    }
}
/** A namespace in scope, made only by XPath's namespace axis. `local` is its prefix. */
export class NamespaceNode {
    parent;
    local;
    value;
    offset;
    kind = 'namespace';
    constructor(parent, local, value, 
    /** Between 0 and 1, which places it after its element and before the attributes. */
    offset) {
        this.parent = parent;
        this.local = local;
        this.value = value;
        this.offset = offset;
    }
    get order() {
        return this.parent.order + this.offset;
    }
}
/** A node's name as written, with its prefix; `''` for the kinds that have none. */
export function nameOf(node) {
    if (node.kind === 'element' || node.kind === 'attribute') {
        return node.prefix === '' ? node.local : `${node.prefix}:${node.local}`;
    }
    return 'local' in node ? node.local : '';
}
export function isParent(node) {
    return node.kind === 'element' || node.kind === 'document';
}
export function isChild(node) {
    return node.kind !== 'attribute' && node.kind !== 'namespace' && node.kind !== 'document';
}
/** Text and CDATA sections, but not comments. */
export function isText(node) {
    return node.kind === 'text' || node.kind === 'cdata';
}
