import { bytesFromText } from '../bytes/byte-buffer.js';
import { XML_NAMESPACE } from '../namespaces.js';
/**
 * One way that the document writes an element or attribute at one path: its prefix, and the
 * namespaces that it declares. Several tags can share a path.
 */
export class Tag {
    name;
    prefix;
    parent;
    path;
    declarations;
    /** The name in little-endian words, for the scanner to compare four bytes at a time. */
    words = [];
    /** The bytes of the name after its last whole word, and the mask that selects them. */
    tail;
    tailMask;
    byteLength;
    /** Its index in `Tape.tags`. */
    id = 0;
    /** What followed last time: the scanner tries these before it looks a name up. */
    firstChild = undefined;
    firstAttribute = undefined;
    next = undefined;
    /** Child elements and attributes by `hashName`; a name whose hash is taken is not listed. */
    childrenByHash = undefined;
    attributesByHash = undefined;
    /** Child elements and attributes by their names and declarations. */
    byKey = undefined;
    constructor(
    /** The name as written, with its prefix. */
    name, prefix, parent, path, declarations) {
        this.name = name;
        this.prefix = prefix;
        this.parent = parent;
        this.path = path;
        this.declarations = declarations;
        const bytes = bytesFromText(name);
        let word = 0;
        bytes.forEach((byte, index) => {
            word |= byte << (8 * (index & 3));
            if ((index & 3) === 3) {
                this.words.push(word);
                word = 0;
            }
        });
        this.tail = word;
        this.tailMask = (1 << (8 * (bytes.length & 3))) - 1;
        this.byteLength = bytes.length;
    }
    /** The namespace that `prefix` stands for inside this element. */
    namespaceOf(prefix) {
        return namespaceIn(this.declarations, this.parent, prefix);
    }
    /** Forgets the tags beneath this one. They are made again when they are next met. */
    forget() {
        this.firstChild = this.firstAttribute = this.next = undefined;
        this.childrenByHash = this.attributesByHash = this.byKey = undefined;
    }
}
/** The namespace of `prefix` in an element that has `declarations` and lies inside `parent`. */
export function namespaceIn(declarations, parent, prefix) {
    for (;;) {
        for (const declaration of declarations) {
            if (declaration.prefix === prefix)
                return declaration.uri;
        }
        if (!parent)
            break;
        declarations = parent.declarations;
        parent = parent.parent;
    }
    if (prefix === 'xml')
        return XML_NAMESPACE;
    return prefix === '' ? '' : undefined;
}
/** A small-integer hash of the bytes of a name. */
export function hashName(bytes, start, end) {
    let hash = 0;
    for (let at = start; at < end; at++)
        hash = (Math.imul(hash, 131) + bytes[at]) | 0;
    return hash & 0x3fffffff;
}
