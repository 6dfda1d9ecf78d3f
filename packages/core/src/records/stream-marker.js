import { FIRST_TOKEN } from '../xml/tape/tape.js';
import { Bits, Slot, Token } from '../xml/tape/token.js';
import { elementFromTape, startTagFromTape } from '../xml/tree/builder.js';
import { detach } from '../xml/tree/edit.js';
import { DocumentNode, ElementNode } from '../xml/tree/node.js';
import { Reach } from './reach.js';
/** Follows child and descendant steps down the tape, and marks the elements that they lead to. */
export class StreamMarker {
    tape;
    patterns;
    matchedPaths;
    /** The marks before this token are final. */
    position = FIRST_TOKEN;
    /** Whether it has waited for the end of a root, to test its content. */
    hasHeldRoot = false;
    frames;
    keepsAncestors;
    /** How far past a root's start tag the search for its namesakes has gone. */
    searched = 0;
    constructor(tape, patterns, matchedPaths) {
        this.tape = tape;
        this.patterns = patterns;
        this.matchedPaths = matchedPaths;
        this.keepsAncestors = this.steps().some(({ reach }) => reach & Reach.Ancestors);
        const node = this.keepsAncestors ? new DocumentNode() : undefined;
        const state = { isMatch: false, active: patterns, children: new Map() };
        this.frames = [{ state, node, positions: undefined }];
    }
    /** Every step of every pattern. */
    steps() {
        const steps = [...this.patterns];
        for (const step of steps)
            if (step.next)
                steps.push(step.next);
        return steps;
    }
    /** Marks as far as the tape allows. */
    mark() {
        const { tape, frames } = this;
        const { tokens, length } = tape;
        let at = this.position;
        for (; at < length; at += Slot.Size) {
            const kind = tokens[at] & Bits.Kind;
            if (kind === Token.Close)
                this.leave();
            if (kind !== Token.Open)
                continue;
            const parent = frames[frames.length - 1];
            const candidates = this.candidates(parent.state, at);
            const state = candidates.settled ?? this.decide(parent, candidates, at);
            if (state === undefined)
                break;
            if (state.isMatch)
                tokens[at] |= Bits.Marked;
            const span = tokens[at + Slot.Span];
            if (span === Slot.Size || (span > 0 && state.active.length === 0)) {
                at += span;
            }
            else {
                const node = parent.node && startTagFromTape(tape, at, parent.node);
                frames.push({ state, node, positions: undefined });
            }
        }
        this.position = at;
    }
    leave() {
        const { node } = this.frames.pop();
        if (node?.kind === 'element')
            detach(node);
    }
    candidates(parent, at) {
        const path = this.tape.pathAt(at);
        let candidates = parent.children.get(path.id);
        if (!candidates) {
            const element = new ElementNode(path.local, path.uri, path.prefix);
            const steps = parent.active.filter(({ name }) => name.test(element));
            const reach = steps.reduce((all, step) => all | step.reach, 0);
            candidates = { steps, reach, outcomes: new Map(), settled: undefined };
            parent.children.set(path.id, candidates);
        }
        return candidates;
    }
    /** The state of the element that opens at `at`, or nothing until more of it has been read. */
    decide(parent, candidates, at) {
        const { tape } = this;
        const { steps, reach, outcomes } = candidates;
        const isRoot = this.frames.length === 1;
        const mayBeSkipped = isRoot && steps.some(({ isBare }) => isBare);
        const isSkipped = mayBeSkipped && this.holdsNamesake(at);
        if (isSkipped === undefined)
            return undefined;
        if (reach & Reach.Content)
            this.hasHeldRoot ||= isRoot;
        if (reach & Reach.Content && tape.closeOf(at) === 0)
            return undefined;
        const build = reach & Reach.Content ? elementFromTape : startTagFromTape;
        const element = build(tape, at, parent.node);
        const passed = steps.filter((step) => !(isSkipped && step.isBare) && passes(step, element, parent));
        detach(element);
        const key = steps.map((step) => Number(passed.includes(step))).join('');
        let state = outcomes.get(key);
        if (!state) {
            const carried = parent.state.active.filter(({ anyDepth }) => anyDepth);
            const active = [...new Set([...carried, ...passed.flatMap(({ next }) => next ?? [])])];
            state = { isMatch: passed.some(({ next }) => !next), active, children: new Map() };
            outcomes.set(key, state);
            if (state.isMatch)
                this.matchedPaths.add(tape.pathAt(at));
        }
        if (reach === Reach.Name && !mayBeSkipped)
            candidates.settled = state;
        return state;
    }
    /** Whether the root at `open` holds an element of its own name; nothing if that is not yet known. */
    holdsNamesake(open) {
        const { tape } = this;
        const { local } = tape.pathAt(open);
        const end = tape.closeOf(open) || tape.length;
        let at = open + Slot.Size + this.searched;
        while (at < end && !(tape.kindAt(at) === Token.Open && tape.pathAt(at).local === local)) {
            at += Slot.Size;
        }
        const isKnown = at < tape.length;
        this.searched = isKnown ? 0 : at - open - Slot.Size;
        return isKnown ? at < end : undefined;
    }
}
function passes({ predicates }, element, parent) {
    return predicates.every((predicate) => {
        const position = (parent.positions?.get(predicate) ?? 0) + 1;
        (parent.positions ??= new Map()).set(predicate, position);
        return predicate.test(element, position);
    });
}
