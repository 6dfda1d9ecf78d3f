import { XmltabError } from '../error.js';
import { FIRST_TOKEN } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { elementFromTape } from '../xml/tree/builder.js';
import { DocumentNode } from '../xml/tree/node.js';
import { patternsFromRecords } from './pattern.js';
import { Reach } from './reach.js';
import { StreamMarker } from './stream-marker.js';
import { xpathOptions } from './xpath-names.js';
/** Sets `Bits.Marked` on the `Open` token of every element that `records` selects. */
export class RecordSelector {
    tape;
    /** The paths at which it has marked an element. */
    matchedPaths = new Set();
    /** Whether the elements that it marks may have different local names. */
    mayMixTags;
    streamed;
    loaded;
    /** The token after the last root on which `loaded` was evaluated. */
    loadedUpTo = FIRST_TOKEN;
    pathsSeen = 0;
    nests = false;
    constructor(tape, records, settings) {
        this.tape = tape;
        const { streamed, loaded } = patternsFromRecords(records, xpathOptions(tape, settings));
        this.streamed = new StreamMarker(tape, streamed, this.matchedPaths);
        this.loaded = loaded;
        const tags = new Set(this.streamed.steps().flatMap(({ next, local }) => (next ? [] : [local])));
        this.mayMixTags = loaded.length > 0 || tags.size > 1 || tags.has('*');
    }
    /** Whether it holds a whole document in memory before it can mark anything in it. */
    get loadsDocument() {
        return this.loaded.length > 0 || this.streamed.hasHeldRoot;
    }
    /** Whether an element's mark depends on nothing but itself and its ancestors' names. */
    get isLocal() {
        const isLocal = this.streamed
            .steps()
            .every(({ hasPosition, reach, next }) => !hasPosition && (next ? reach === Reach.Name : !(reach & Reach.Ancestors)));
        return isLocal && !this.loadsDocument;
    }
    /** Whether a marked element may lie inside another. */
    get mayNest() {
        const { matchedPaths } = this;
        if (!this.nests && this.pathsSeen < matchedPaths.size) {
            this.pathsSeen = matchedPaths.size;
            this.nests = [...matchedPaths].some((path) => path.parent.steps().some((step) => matchedPaths.has(step)));
        }
        return this.nests;
    }
    /** Marks what it can, and returns the index of the first token whose mark is not yet final. */
    mark() {
        this.streamed.mark();
        if (this.loaded.length === 0)
            return this.streamed.position;
        const { tape } = this;
        while (this.loadedUpTo < tape.length) {
            const at = this.loadedUpTo;
            const isRoot = tape.kindAt(at) === Token.Open;
            if (isRoot && tape.closeOf(at) === 0)
                break;
            if (isRoot)
                this.markDocument(at);
            this.loadedUpTo = (isRoot ? tape.closeOf(at) : at) + Slot.Size;
        }
        return Math.min(this.loadedUpTo, this.streamed.position);
    }
    /** Drops the tape's tokens before `at`, which must not be past what `mark` returned. */
    drop(at) {
        this.tape.drop(at);
        this.streamed.position -= at - FIRST_TOKEN;
        if (this.loaded.length > 0)
            this.loadedUpTo -= at - FIRST_TOKEN;
    }
    /** Throws if a prefix was never declared. Only the end of the input settles that. */
    checkPrefixes() {
        const streamed = this.streamed.steps().flatMap(({ name, predicates }) => [name, ...predicates]);
        for (const xpath of [...streamed, ...this.loaded])
            xpath.checkPrefixes();
    }
    markDocument(root) {
        const { tape } = this;
        const document = new DocumentNode();
        const opens = new Map([[document, root]]);
        elementFromTape(tape, root, document, (element, open) => opens.set(element, open));
        for (const xpath of this.loaded) {
            for (const node of xpath.evaluate(document)) {
                const open = opens.get(node);
                if (open === undefined)
                    throw notElements(node);
                tape.tokens[open] |= Bits.Marked;
                this.matchedPaths.add(tape.pathAt(open));
            }
        }
    }
}
function notElements({ kind }) {
    return new XmltabError('INVALID_OPTION', `--records must select elements, but selects ${kind} nodes.`, {
        hint: 'Select the elements that hold them, and pick the values with --column NAME=XPATH.',
    });
}
