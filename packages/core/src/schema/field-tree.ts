import type { Grid } from '../mapping.js';
import { valueState, type ValueState } from '../types/value-stats.js';
import { ANY_CHILD, stepKey, type Name, type Step } from '../xml/tape/step.js';
import { Field, type FieldRole } from './field.js';
import { selfStep } from './step.js';
import { mergeTraits, newTraits } from './traits.js';

/** A field and what was seen there, as plain data that can cross to another thread. */
export interface FieldState
  extends
    ValueState,
    Pick<
      Field,
      | 'step'
      | 'role'
      | 'separator'
      | 'seen'
      | 'repeats'
      | 'hasStructure'
      | 'hasProse'
      | 'containers'
      | 'tag'
      | 'traits'
    > {
  readonly parent: number;
}

/** The fields of one table, each made once. A field's id is its index in `all`. */
export class FieldTree {
  readonly root: Field = new Field(0, undefined, selfStep(''));
  readonly all: Field[] = [this.root];
  /** Whether any field has `items`. */
  splitsText = false;
  private readonly byIdentity = new Map<string, Field>();

  /** With `sharesText`, the own text of every record is one field, whatever its tag. */
  constructor(
    readonly sharesText = false,
    private readonly separatorOf?: (field: Field) => string | undefined,
  ) {}

  /** The child of `parent` at `step`, made if it is new. */
  child(parent: Field, step: Step, role?: FieldRole): Field {
    // Records with one local name share their own text, whatever their namespaces.
    const own = step.axis === 'self' ? `${role} ${step.local}` : stepKey(step);
    const identity = `${parent.id} ${own}`;
    let field = this.byIdentity.get(identity);
    if (!field) {
      field = new Field(this.all.length, parent, step, role);
      this.all.push(field);
      this.byIdentity.set(identity, field);
      const separator = this.separatorOf?.(field);
      if (separator !== undefined) this.split(field, separator);
    }
    return field;
  }

  /** The field of the items in a field's text, made if it is new. */
  split(field: Field, separator: string): Field {
    if (!field.items) {
      field.items = new Field(this.all.length, field.parent, field.step, field.role, field);
      this.all.push(field.items);
      this.splitsText = true;
    }
    field.items.separator = separator;
    return field.items;
  }

  follow(steps: readonly Step[]): Field {
    return steps.reduce((parent, step) => this.child(parent, step), this.root);
  }

  /** The field of `_file`, of `_record`, or of the leading or computed column with this name. */
  withRole(role: FieldRole, name = `_${role}`): Field {
    return this.child(this.root, selfStep(name), role);
  }

  /** The field of the own text of the records with this name. */
  ownText({ uri, local, prefix }: Name): Field {
    return this.child(
      this.root,
      this.sharesText ? selfStep('value') : { axis: 'self', uri, local, prefix },
    );
  }

  /** The field of the tag of an element that shares its field with its alternatives. */
  tagOf(variant: Field): Field {
    return this.child(variant, selfStep('_record'), 'record');
  }

  /** The field of a grid's column, from 1. */
  cell({ names }: Grid, nth: number): Field {
    return this.child(this.root, { ...ANY_CHILD, nth, title: names[nth - 1] || `column_${nth}` });
  }

  /** Every field but the root, parents first. */
  state(): FieldState[] {
    return this.all.slice(1).map((field) => {
      const { step, role, seen, repeats, hasStructure, hasProse, containers, tag, traits } = field;
      const parent = field.parent!.id;
      return {
        ...valueState(field),
        parent,
        step,
        role,
        separator: field.separator,
        seen,
        repeats,
        hasStructure,
        hasProse,
        containers,
        tag,
        traits,
      };
    });
  }

  /** Adds what another tree saw in later rows. Returns the id here of each field there. */
  merge(states: readonly FieldState[]): Int32Array {
    const ids = new Int32Array(states.length + 1);
    states.forEach((state, index) => {
      const own = this.child(this.all[ids[state.parent]!]!, state.step, state.role);
      const field = state.separator === undefined ? own : this.split(own, state.separator);
      ids[index + 1] = field.id;
      field.seen ||= state.seen;
      field.repeats ||= state.repeats;
      field.hasStructure ||= state.hasStructure;
      field.hasProse ||= state.hasProse;
      field.containers += state.containers;
      field.tag ??= state.tag;
      if (state.traits) mergeTraits((field.traits ??= newTraits()), state.traits);
      field.merge(state);
    });
    return ids;
  }
}
