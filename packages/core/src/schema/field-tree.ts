import type { TallyState } from '../types/type-tally.js';
import { Field, type FieldStep } from './field.js';

/** A field and what was seen there, as plain data that can cross to another thread. */
export interface FieldState {
  readonly parent: number;
  readonly step: FieldStep;
  readonly seen: boolean;
  readonly repeats: boolean;
  readonly hasStructure: boolean;
  readonly hasProse: boolean;
  readonly filled: number;
  readonly empties: number;
  readonly tally: TallyState;
  readonly levels: ReadonlySet<string> | undefined;
}

/** The fields of one table, each made once. A field's id is its index in `all`. */
export class FieldTree {
  readonly root: Field = new Field(0, undefined, { kind: 'row', local: '' });
  readonly all: Field[] = [this.root];
  private readonly byIdentity = new Map<string, Field>();

  /** The child of `parent` at `step`, made if it is new. */
  child(parent: Field, step: FieldStep): Field {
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
  state(): FieldState[] {
    return this.all.slice(1).map((field) => {
      const { step, seen, repeats, hasStructure, hasProse, filled, empties, tally, levels } = field;
      const parent = field.parent!.id;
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
  merge(states: readonly FieldState[]): Int32Array {
    const ids = new Int32Array(states.length + 1);
    states.forEach((state, index) => {
      const field = this.child(this.all[ids[state.parent]!]!, state.step);
      ids[index + 1] = field.id;
      field.seen ||= state.seen;
      field.repeats ||= state.repeats;
      field.hasStructure ||= state.hasStructure;
      field.hasProse ||= state.hasProse;
      field.filled += state.filled;
      field.empties += state.empties;
      field.tally.merge(state.tally);
      for (const level of state.levels ?? []) (field.levels ??= new Set()).add(level);
    });
    return ids;
  }
}
