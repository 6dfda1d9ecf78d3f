import type { Sample } from '../../detect/sample.js';
import type { PivotRule } from '../../mapping.js';
import type { TidyStep } from '../../tidy-steps.js';
import type { PathNode } from '../../xml/tape/path-tree.js';
import { ANY_CHILD, type Step } from '../../xml/tape/step.js';
import type { Tape } from '../../xml/tape/tape.js';

/** What a pivot makes of one element. */
export interface PivotMatch {
  /** The name of its column, and the attribute or element that has that name. */
  readonly key?: { readonly value: string; readonly at: number; readonly isBefore?: boolean };
  /** The attribute or child that holds its value, if its own content does not. */
  readonly valueAt?: number;
  /** Whether elements with other tags share its field. */
  readonly isAnyTag?: boolean;
  /**
   * `none`: it only names the next element. `tag`: its tag is its value. `xml`: its content is one
   * cell. `children`: those are fields of its parent. `variant`: its tag gets a column of its own.
   */
  readonly gives?: 'none' | 'tag' | 'xml' | 'children' | 'variant';
}

/** A way in which a child names its own column, or shares one. */
export interface Pivot<Rule extends PivotRule = PivotRule> {
  readonly kind: Rule['kind'];
  /** The step of `tidy` that it belongs to. */
  readonly step: TidyStep;
  /** Whether it corrects a plain table too, in which the records were detected. */
  readonly isCorrection?: boolean;
  /** What it does, to go before a list of paths. */
  readonly did: string;
  /** Its rules for the children of `parents`, which share a name: by child, or `*` for any. */
  detect(
    sample: Sample,
    parents: readonly PathNode[],
    records: ReadonlySet<PathNode>,
  ): [child: string, rule: Rule][];
  /** What it makes of the element that opens at `open`, which is whole on the tape. */
  match(tape: Tape, open: number, rule: Rule): PivotMatch | undefined;
}

/** The step of an element that a pivot has matched. The way back puts its key where this says. */
export function matchedStep(
  tape: Tape,
  open: number,
  { key, valueAt, isAnyTag }: PivotMatch,
): Step {
  const step: Step = isAnyTag ? ANY_CHILD : tape.pathAt(open).step;
  if (!key) return step;
  const where = {
    ...(key.isBefore && { isBefore: true }),
    ...(valueAt && { valueStep: tape.pathAt(valueAt).step }),
  };
  return { ...step, key: { step: tape.pathAt(key.at).step, value: key.value, ...where } };
}
