import type { StepKey } from '../../xml/tape/step.js';
import type { Tape } from '../../xml/tape/tape.js';

/** What a pivot found in one element. */
export interface PivotMatch {
  /** The name of the element's column. */
  readonly key: string;
  /** The tokens of the attributes or children that hold the key and the value. */
  readonly keyAt: number;
  /** 0 if the value is the element's own content. */
  readonly valueAt: number;
}

/** A way in which a child names its own column, as `<tag k="name" v="Elm Street"/>` does. */
export interface Pivot {
  /** The key of the element that opens at `open`, which is whole on the tape, if it has one. */
  match(tape: Tape, open: number): PivotMatch | undefined;
}

/** The key that a step has, for the way back to put it where it was. */
export function stepKeyOf(tape: Tape, { key, keyAt, valueAt }: PivotMatch): StepKey {
  const step = tape.pathAt(keyAt).step;
  return { step, value: key, ...(valueAt !== 0 && { valueStep: tape.pathAt(valueAt).step }) };
}
