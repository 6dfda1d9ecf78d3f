import type { MappingDetected } from '@xmltab/core';
import type { Step } from '@xmltab/core/internal';
import type { Values } from '../value.js';
import type { Wrapper } from '../wrapper.js';
import type { Element } from '../element.js';

/** A mapping's rules for pivots, by `parent/child`. */
export type Rules = MappingDetected['pivots'];

/** An element of the original, with any that come before it only to name it. */
export interface Occurrence {
  readonly element: Wrapper;
  readonly key?: Wrapper;
}

/** What an unpivot needs to know of a template's slot. */
interface Slot {
  readonly step: Step;
  readonly tag: Step;
  readonly tagField: number;
}

/** Undoes one of core's pivots, for the steps of a path that it made. */
export interface Unpivot {
  made(step: Step): boolean;
  /** The children of `parent` that the step stands for. */
  find(parent: Wrapper, step: Step, rules: Rules): Occurrence[];
  /** What to write for an element of `slot`, if that is not just the element. */
  writer?(slot: Slot, parent: string, rules: Rules): (element: Element, row: Values) => Element[];
  /** Whether the tag of this element is its value, so that an edit must replace it. */
  isValue?(element: Wrapper, rules: Rules): boolean;
}
