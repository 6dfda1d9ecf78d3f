import { TypeTally } from '../types/type-tally.js';
/** What a field stands for, in the order that columns take among the fields of one parent. */
export const FIELD_KINDS = [
    /** The record itself: the root of the tree. */
    'row',
    /** `_file` and `_record`. */
    'file',
    'tag',
    /** An ancestor of the record, for context. */
    'ancestor',
    'attribute',
    /** The record's own text. */
    'text',
    'element',
    /** A column given as an XPath. */
    'computed',
];
/** A place in the record that holds values, or holds fields that do, and what was seen there. */
export class Field {
    id;
    parent;
    step;
    /** In first-seen order. */
    children = [];
    depth;
    /** Whether it is an ancestor of the record or lies beneath one. */
    isContext;
    /** The field whose every cell starts a new count of this one's occurrences. */
    owner;
    /** Whether it has had a cell in any row. */
    seen = false;
    /** Whether it has occurred twice in one parent. */
    repeats = false;
    /** Whether it has had attributes or children, kept or not. */
    hasStructure = false;
    hasProse = false;
    /** How many of its cells held text, and how many were empty or nil. */
    filled = 0;
    empties = 0;
    tally = new TypeTally();
    /** Its distinct values, with `categorical`. */
    levels = undefined;
    /** The index of its latest cell in the batch being tallied. */
    lastCell = -1;
    constructor(id, parent, step) {
        this.id = id;
        this.parent = parent;
        this.step = step;
        this.depth = parent ? parent.depth + 1 : 0;
        this.isContext = step.kind === 'ancestor' || (parent?.isContext ?? false);
        // Context has no cells for its elements, only for their values.
        this.owner = parent?.isContext ? parent.owner : (parent ?? this);
        if (parent) {
            parent.children.push(this);
            parent.hasStructure = true;
        }
    }
    /** The ids of the fields that repeat, from the outermost down to this one. */
    groups() {
        return this.chain().flatMap(({ repeats, id }) => (repeats ? [id] : []));
    }
    /** The fields from the record's child down to this one. */
    chain() {
        const chain = new Array(this.depth);
        if (this.parent)
            chain[this.depth - 1] = this;
        for (let up = this.parent; up?.parent; up = up.parent)
            chain[up.depth - 1] = up;
        return chain;
    }
}
