import type { ColumnRole } from '../mapping.js';
import { ValueStats } from '../types/value-stats.js';
import type { Step } from '../xml/tape/step.js';
import type { Traits } from './traits.js';

/** What a field holds, if not a value from its path. Its step has only its column's name. */
export type FieldRole = Extract<ColumnRole, 'file' | 'lead' | 'record' | 'computed'>;

/** Whether the columns of a role have names of their own, and types that their values decide. */
export function isTyped(role: ColumnRole | undefined): role is 'lead' | 'computed' {
  return role === 'lead' || role === 'computed';
}

/**
 * A place in the record that holds values, or holds fields that do, and what was seen there.
 * The record's own text is a field too, at a `self` step.
 */
export class Field extends ValueStats {
  /** In first-seen order. */
  readonly children: Field[] = [];
  readonly depth: number;
  /** Whether it is an ancestor of the record or lies beneath one. */
  readonly isContext: boolean;
  /** The field whose every cell starts a new count of this one's occurrences. */
  readonly owner: Field;

  /** Whether it has had a cell in any row. */
  seen = false;
  /** Whether it has occurred twice in one parent. */
  repeats = false;
  /** Whether it has had attributes or children, kept or not. */
  hasStructure = false;
  hasProse = false;
  /** How often it has held only other fields. */
  containers = 0;
  /** For a step to any element, the first that held a value. */
  tag: Step | undefined = undefined;
  traits: Traits | undefined = undefined;
  /** If its text is split into a list, the field of the items, which has its column. */
  items: Field | undefined = undefined;
  /** For the field of such items, what separates them. */
  separator: string | undefined = undefined;

  constructor(
    readonly id: number,
    readonly parent: Field | undefined,
    readonly step: Step,
    readonly role?: FieldRole,
    /** For the items of a split text, the field of that text, whose parent and step they share. */
    readonly whole?: Field,
  ) {
    super();
    this.depth = parent ? parent.depth + 1 : 0;
    this.isContext = step.axis === 'ancestor' || (parent?.isContext ?? false);
    // Context has no cells for its elements, only for their values.
    this.owner = whole ?? (parent?.isContext ? parent.owner : (parent ?? this));
    if (parent && !whole) {
      parent.children.push(this);
      parent.hasStructure = true;
    }
  }

  /** Forgets what was seen here. */
  forget(): void {
    this.seen = this.repeats = this.hasProse = false;
    this.containers = 0;
    this.tag = this.traits = undefined;
    this.hasStructure = this.children.length > 0;
    Object.assign(this, new ValueStats());
  }

  /** Whether it is the record's own text. */
  get isOwnText(): boolean {
    return this.step.axis === 'self' && !this.role && this.depth === 1;
  }

  /** Whether it is an ancestor of the record. */
  get isAncestor(): boolean {
    return this.step.axis === 'ancestor';
  }

  /** Whether it is an element inside the record. */
  get isElement(): boolean {
    return this.step.axis === 'child' && !this.isContext;
  }

  /** The steps from the record to this field. */
  steps(): Step[] {
    return this.chain().map(({ step }) => step);
  }

  /** The ids of the fields that repeat, from the outermost down to this one. */
  groups(): number[] {
    const levels = this.whole ? [...this.chain(), this] : this.chain();
    return levels.flatMap(({ repeats, id }) => (repeats ? [id] : []));
  }

  /** The fields from the record's child down to this one. */
  chain(): Field[] {
    const chain = new Array<Field>(this.depth);
    if (this.parent) chain[this.depth - 1] = this.whole ?? this;
    for (let up = this.parent; up?.parent; up = up.parent) chain[up.depth - 1] = up;
    return chain;
  }
}

/** A field's tags from the record down, joined with dots, as `explode` names it. */
export function tagPath(field: Field): string {
  return field
    .steps()
    .map(({ local }) => local)
    .join('.');
}

/** Whether `explode` can name a field: an element in the record, or the items of a text there. */
export function isExplodable({ isElement, whole, isContext }: Field): boolean {
  return isElement || (whole !== undefined && !isContext);
}

/** Whether a field lies along one of the exploded paths. */
export function isExploded(field: Field, branches: readonly string[]): boolean {
  if (branches.length === 0 || !isExplodable(field)) return false;
  const path = tagPath(field);
  return branches.some(
    (branch) => branch === path || (!field.whole && branch.startsWith(`${path}.`)),
  );
}
