import { trimmedEnd, trimmedStart } from '../xml/bytes/blank.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { PathStats } from './path-stats.js';
import { ValueSample } from './value-sample.js';
const STRETCH = 1024 * Slot.Size;
/**
 * Statistics for every path, gathered from a tape. It samples each path's first values, which is
 * what detection needs; a subclass that overrides `observe` learns something else from them.
 */
export class Profile {
    /** How many elements have been read. */
    elements = 0;
    byId = [];
    /** The element of the latest start or end tag, and which of the two it was. */
    latestId = 0;
    afterClose = true;
    /** The values to observe in one stretch: for each, its token and its list. */
    wanted = new Int32Array((2 * STRETCH) / Slot.Size);
    /** Reads the tokens from `from` up to `to`, which follow those read before. It drops none. */
    read(tape, from, to) {
        this.extendTo(tape.paths.nodes);
        for (let at = from; at < to; at += STRETCH) {
            const size = this.count(tape.tokens, tape.table.tags, at, Math.min(at + STRETCH, to));
            if (size > 0)
                this.observeWanted(tape, size);
        }
    }
    /** Prepares to read elements of `path` without their ancestors, as if all had one parent. */
    enclose(tape, path) {
        this.extendTo(tape.paths.nodes);
        for (let outer = this.of(path).parent; outer?.count === 0; outer = outer.parent) {
            outer.count = outer.holders = outer.most = outer.lastMixed = 1;
        }
    }
    /** The statistics of every path, by `PathNode.id`. */
    get all() {
        return this.byId;
    }
    /** What is known of `path`. A path that has not been read yet has a count of 0. */
    of(path) {
        return this.byId[path.id] ?? new PathStats(path, undefined);
    }
    /** Whether some parent holds `path` twice. Roots repeat across inputs and documents. */
    repeats(path) {
        return (this.byId[path.id]?.most ?? 0) > 1;
    }
    /** The element of the last tag read, if reading stopped inside a document. */
    get cutAt() {
        const path = this.byId[this.latestId]?.path;
        return !path || (this.afterClose && path.depth <= 1) ? undefined : path;
    }
    /**
     * Takes the untrimmed value of an attribute, or of an element without children. Empty values
     * and blank text do not come here. `list` is as in `ValueSample.add`.
     * Returns whether it wants more values of this path.
     */
    observe(stats, bytes, start, end, list) {
        const from = trimmedStart(bytes, start, end);
        if (from === end)
            return true;
        stats.sample ??= new ValueSample(isNameAttribute(stats.path));
        return stats.sample.add(bytes, from, trimmedEnd(bytes, from, end), list);
    }
    /**
     * Counts a stretch of tokens, and returns how much of `wanted` it filled. Values are looked at
     * apart from it, as a sample spends more time waiting for this loop to compile than running it.
     */
    count(tokens, tags, from, to) {
        const { byId, wanted } = this;
        let { elements, latestId, afterClose } = this;
        let size = 0;
        for (let at = from; at < to; at += Slot.Size) {
            const head = tokens[at];
            const kind = head & Bits.Kind;
            if (kind > Token.Close)
                continue;
            const { id } = tags[head >>> Bits.TagShift].path;
            const stats = byId[id];
            let hasValue = (head & Bits.HasText) !== 0;
            if (kind === Token.Attribute) {
                stats.holders = ++stats.count;
                stats.most = 1;
                hasValue = tokens[at + Slot.End] !== tokens[at - Slot.Size + Slot.End];
            }
            else {
                const isOpen = kind === Token.Open;
                if (hasValue && (isOpen || afterClose)) {
                    noteProse(isOpen ? stats.parent : stats);
                    hasValue = false;
                }
                if (isOpen)
                    noteElement(stats, ++elements);
                latestId = id;
                afterClose = !isOpen;
            }
            if (!hasValue)
                continue;
            stats.filled++;
            if (stats.watched) {
                wanted[size++] = at;
                wanted[size++] = stats.parent.parent?.count ?? 0;
            }
        }
        this.elements = elements;
        this.latestId = latestId;
        this.afterClose = afterClose;
        return size;
    }
    observeWanted(tape, size) {
        const { byId, wanted } = this;
        const { bytes } = tape.values;
        for (let index = 0; index < size; index += 2) {
            const at = wanted[index];
            const stats = byId[tape.pathAt(at).id];
            stats.watched &&= this.observe(stats, bytes, tape.startAt(at), tape.endAt(at), wanted[index + 1]);
        }
    }
    extendTo(nodes) {
        const { byId } = this;
        while (byId.length < nodes.length) {
            const path = nodes[byId.length];
            const stats = new PathStats(path, path.parent && byId[path.parent.id]);
            // All inputs lie in one document node, so that their roots repeat.
            if (!path.parent)
                stats.count = 1;
            byId.push(stats);
        }
    }
}
/** Whether `path` is the attribute by which fields are named without being asked. */
export function isNameAttribute(path) {
    return path.isAttribute && path.local === 'name' && path.prefix === '';
}
function noteElement(stats, ordinal) {
    const holder = stats.parent.count;
    if (stats.lastHolder !== holder) {
        stats.lastHolder = holder;
        stats.holders++;
        stats.run = 0;
    }
    if (++stats.run > stats.most)
        stats.most = stats.run;
    if (stats.count++ === 0)
        stats.firstSeen = ordinal;
    stats.lastSeen = ordinal;
}
function noteProse(stats) {
    if (stats.lastMixed === stats.count)
        return;
    stats.lastMixed = stats.count;
    stats.mixed++;
    stats.filled++;
}
