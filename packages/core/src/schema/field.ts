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
] as const;

export type FieldKind = (typeof FIELD_KINDS)[number];

/** How an element is named by a key rather than by its tag. */
export interface FieldKey {
  /** The step to the key: `@name` or `name`. */
  readonly from: string;
  readonly value: string;
  /** The step to the value, unless that is the element's own text. */
  readonly valueFrom?: string;
}

/** One step from a field to its child. Plain data. */
export interface FieldStep {
  readonly kind: FieldKind;
  readonly local: string;
  readonly uri?: string;
  /** The prefix that it had when first seen. It is no part of its identity. */
  readonly prefix?: string;
  readonly key?: FieldKey;
  /** For an ancestor, which of the ancestors with this name it is: 1 for the nearest. */
  readonly nth?: number;
}

/** A place in the record that holds values, or holds fields that do, and what was seen there. */
export class Field {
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
  /** How many of its cells held text, and how many were empty or nil. */
  filled = 0;
  empties = 0;
  tally: TypeTally = new TypeTally();
  /** Its distinct values, with `categorical`. */
  levels: Set<string> | undefined = undefined;
  /** The index of its latest cell in the batch being tallied. */
  lastCell = -1;

  constructor(
    readonly id: number,
    readonly parent: Field | undefined,
    readonly step: FieldStep,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.isContext = step.kind === 'ancestor' || (parent?.isContext ?? false);
    // Context has no cells for its elements, only for their values.
    this.owner = parent?.isContext ? parent.owner : (parent ?? this);
    if (parent) {
      parent.children.push(this);
      parent.hasStructure = true;
    }
  }

  /** Forgets what was seen here. */
  forget(): void {
    this.seen = this.repeats = this.hasProse = false;
    this.hasStructure = this.children.length > 0;
    this.filled = this.empties = 0;
    this.tally = new TypeTally();
    this.levels = undefined;
  }

  /** The ids of the fields that repeat, from the outermost down to this one. */
  groups(): number[] {
    return this.chain().flatMap(({ repeats, id }) => (repeats ? [id] : []));
  }

  /** The fields from the record's child down to this one. */
  chain(): Field[] {
    const chain = new Array<Field>(this.depth);
    if (this.parent) chain[this.depth - 1] = this;
    for (let up = this.parent; up?.parent; up = up.parent) chain[up.depth - 1] = up;
    return chain;
  }
}
