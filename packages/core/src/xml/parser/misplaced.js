import { MORE } from './delimit.js';
import { lookAhead } from './look-ahead.js';
/** How far to look ahead, and how far once the same fault has been found before. */
export const LOOK_AHEAD_BYTES = 8 * 1024 * 1024;
const SECOND_LOOK_BYTES = 4096;
/** With no verdict in sight, this many lookalikes in a row are taken for siblings. */
const LOOKALIKES = 100;
export class Placement {
    tape;
    /** The local names of each path's children, and how many of the children they cover. */
    names = new Map();
    /** Pairs of a path and a name that has turned out not to belong in it. */
    found = new Set();
    /** By depth, the offset in the input up to which the open element needs no further look. */
    trusted = [];
    bytesLookedAt = 0;
    constructor(tape) {
        this.tape = tape;
    }
    /** Whether `parent` has held an element of this name. */
    holds({ path }, name) {
        let known = this.names.get(path);
        if (!known)
            this.names.set(path, (known = { count: 0, locals: new Set() }));
        while (known.count < path.children.length)
            known.locals.add(path.children[known.count++].local);
        return known.locals.has(localOf(name));
    }
    /** The nearest open element that has held this name, if the innermost has not. */
    homeOf(name) {
        const { current } = this.tape;
        if (this.holds(current, name))
            return undefined;
        for (let up = current.parent; up?.parent; up = up.parent)
            if (this.holds(up, name))
                return up;
        return undefined;
    }
    /** Whether the end tag of the innermost element is missing before `tag`. `MORE` if too soon. */
    isUnclosed(input, tag, offset, final) {
        const { current, depth } = this.tape;
        if (offset + tag.start < (this.trusted[depth] ?? 0))
            return false;
        const key = `${current.path.id} ${tag.name}`;
        const again = this.found.has(key);
        // The allowance keeps the time spent looking in line with the input.
        if (this.bytesLookedAt > 4 * LOOK_AHEAD_BYTES + 2 * (offset + tag.start))
            return again;
        const reach = tag.start + (again ? SECOND_LOOK_BYTES : LOOK_AHEAD_BYTES);
        const source = { bytes: input.bytes, size: Math.min(input.size, reach) };
        const outlook = lookAhead(source, tag, this.openNames());
        if (outlook.closed === undefined && source.size < reach && !final)
            return MORE;
        this.bytesLookedAt += outlook.end - tag.start;
        const enough = source.size < reach ? 1 : LOOKALIKES;
        const unclosed = outlook.closed === undefined
            ? again || (outlook.namesakes >= enough && this.looksLikeOpen(tag.name, outlook))
            : !outlook.closed;
        if (unclosed)
            this.found.add(key);
        else if (outlook.closed)
            this.trusted[depth] = offset + outlook.end;
        return unclosed;
    }
    /** Whether an element ahead has the name of an open one, and no field that is new to it. */
    looksLikeOpen(name, { fields }) {
        let open = this.tape.current;
        while (open && open.name !== name)
            open = open.parent;
        if (!open || fields.size === 0)
            return false;
        const twin = open;
        return [...fields].every((field) => field.startsWith('@')
            ? twin.path.attributes.some(({ local }) => local === localOf(field.slice(1)))
            : this.holds(twin, field));
    }
    openNames() {
        const names = [];
        for (let tag = this.tape.current; tag.parent; tag = tag.parent)
            names.push(tag.name);
        return names;
    }
}
function localOf(name) {
    return name.slice(name.indexOf(':') + 1);
}
