import { nameKey, qualifiedName, stepKey, type Step, type StepKey } from '@xmltab/core/internal';
import type { Values } from '../value.js';
import type { OriginalPath } from '../plan/original-paths.js';
import type { Element } from '../element.js';
import { NO_SCOPE, type Scope } from '../scope.js';

/** The field of what has none. */
export const NO_FIELD = -1;

export interface AttributeSlot {
  readonly step: Step;
  readonly name: string;
  field: number;
  /** Its value where the row has none. */
  fallback: string | undefined;
}

/** A place for an element in a row, and the fields that fill it. */
export class Slot {
  /** The name that it is written with, which differs from its step where that is `*`. */
  tag: Step;
  name: string;
  /** The field that has its tag, where alternatives share it. */
  tagField: number = NO_FIELD;
  /** What is written for each of its elements, if not just that element. */
  expand: ((element: Element, row: Values) => Element[]) | undefined = undefined;
  /** The namespaces in force around it. */
  outerScope: Scope = NO_SCOPE;
  readonly attributes: AttributeSlot[] = [];
  readonly children: Slot[] = [];
  /** Every field in or beneath it. */
  readonly fields: number[] = [];
  text: number = NO_FIELD;
  isXml = false;
  isCdata = false;
  /** Whether its text includes that of its children. */
  isWhole = false;
  /** Its text where the row has none. */
  fallback: string | undefined = undefined;
  /** Whether it is written though nothing fills it. */
  isRequired = false;
  /** Whether it is a level of the lists beneath it. */
  repeats = false;
  /** Its place among its siblings. Those of one group may alternate. */
  group = 0;
  /** Its `xmlns` attributes, as names and values in turn. */
  declarations: readonly string[] = [];
  /** What marks it as nil, if the original does that when it has no text. */
  nil: readonly string[] | undefined = undefined;
  /** The field of its `xsi:nil`. */
  nilField: number = NO_FIELD;
  /** Whether the original gives it `xml:space="preserve"` only where its text needs that. */
  marksSpace = false;
  /** Its fields that are empty in places in the original, which only a cell can show. */
  readonly watched: number[] = [];
  stats: OriginalPath | undefined = undefined;
  private readonly byKey = new Map<string, Slot>();

  /** `steps` lead from the row's element to it. */
  constructor(
    readonly step: Step,
    readonly steps: readonly Step[] = [],
  ) {
    this.tag = step;
    this.name = qualifiedName(step);
    if (step.key && !step.key.isBefore && step.key.step.axis !== 'self') this.addKey(step.key);
  }

  setTag(tag: Step): void {
    this.tag = tag;
    this.name = qualifiedName(tag);
  }

  find(step: Step): Slot | undefined {
    return this.byKey.get(stepKey(step));
  }

  /** The child for `step`, made if it is new or must be. */
  child(step: Step, mustBeNew = false, steps: readonly Step[] = [...this.steps, step]): Slot {
    let child = mustBeNew ? undefined : this.find(step);
    if (child) return child;
    child = new Slot(step, steps);
    this.byKey.set(stepKey(step), child);
    this.children.push(child);
    return child;
  }

  /** The attribute for `step`, made if it is new. */
  attribute(step: Step): AttributeSlot {
    let slot = this.attributes.find((each) => nameKey(each.step) === nameKey(step));
    if (slot) return slot;
    slot = { step, name: qualifiedName(step), field: NO_FIELD, fallback: undefined };
    this.attributes.push(slot);
    return slot;
  }

  /** Itself and every slot beneath it, parents first. */
  all(): Slot[] {
    const slots: Slot[] = [this];
    for (const slot of slots) for (const child of slot.children) slots.push(child);
    return slots;
  }

  private addKey({ step, value }: StepKey): void {
    if (step.axis === 'attribute') this.attribute(step).fallback = value;
    else Object.assign(this.child(step), { fallback: value, isRequired: true });
  }
}
