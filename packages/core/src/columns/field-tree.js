import { Field } from './field.js';
/** The fields of one table, each made once. A field's id is its index in `all`. */
export class FieldTree {
    root = new Field(0, undefined, { kind: 'row', local: '' });
    all = [this.root];
    byIdentity = new Map();
    /** The child of `parent` at `step`, made if it is new. */
    child(parent, step) {
        const { kind, local, uri = '', key, nth = 0 } = step;
        const identity = `${parent.id} ${kind} ${nth} ${local} ${uri}\0${key?.value ?? ''}`;
        let field = this.byIdentity.get(identity);
        if (!field) {
            field = new Field(this.all.length, parent, step);
            this.all.push(field);
            this.byIdentity.set(identity, field);
        }
        return field;
    }
    /** Every field but the root, parents first. */
    state() {
        return this.all.slice(1).map((field) => {
            const { step, seen, repeats, hasStructure, hasProse, filled, empties, tally, levels } = field;
            const parent = field.parent.id;
            return {
                parent,
                step,
                seen,
                repeats,
                hasStructure,
                hasProse,
                filled,
                empties,
                tally,
                levels,
            };
        });
    }
    /** Adds what another tree saw in later rows. Returns the id here of each field there. */
    merge(states) {
        const ids = new Int32Array(states.length + 1);
        states.forEach((state, index) => {
            const field = this.child(this.all[ids[state.parent]], state.step);
            ids[index + 1] = field.id;
            field.seen ||= state.seen;
            field.repeats ||= state.repeats;
            field.hasStructure ||= state.hasStructure;
            field.hasProse ||= state.hasProse;
            field.filled += state.filled;
            field.empties += state.empties;
            field.tally.merge(state.tally);
            for (const level of state.levels ?? [])
                (field.levels ??= new Set()).add(level);
        });
        return ids;
    }
}
