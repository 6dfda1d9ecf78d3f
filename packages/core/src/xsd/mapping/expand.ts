// A schema is a graph, and columns are paths in it. This walks those paths, within bounds.
import { XmltabError } from '../../error.js';
import { option, phrase, sentences, set, type Phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import { nameKey, type Step } from '../../xml/tape/step.js';
import type { XsdType } from '../model.js';
import type { XsdPlace } from '../place.js';
import { holdingsOf, type Holdings } from './values.js';

/** The paths may have this many steps in all for each column allowed, which bounds time and memory. */
const STEPS_PER_COLUMN = 32;
const FEWEST_STEPS = 500_000;

/** A place that the walk has reached. */
export interface Branch extends Holdings {
  readonly place: XsdPlace;
  readonly parent: Branch | undefined;
  /** How many elements lie between it and the start. An attribute has its element's level. */
  readonly level: number;
  readonly children: Branch[];
  /** Whether it has a value of its own, and so a column. */
  readonly hasValue: boolean;
  /** An earlier branch with the same name and type, in place of children of its own. */
  sameAs?: Branch | undefined;
}

export interface ExpandRules {
  readonly maxColumns: number;
  /** The deepest level to reach. */
  readonly depth?: number | undefined;
  /** Which branch with the same name and type ends a path: one `above` it, `any`, or `none`. */
  readonly joins: 'above' | 'any' | 'none';
  /** Whether a place is wanted. */
  readonly keeps?: (place: XsdPlace, parent: Branch) => boolean;
}

export interface Expansion {
  /** By level, starting with those of the given places. */
  readonly branches: readonly Branch[];
  /** The level at which it met the limits, if it did. It is then not whole. */
  readonly overflow?: number;
}

export function expand(starts: readonly XsdPlace[], rules: ExpandRules): Expansion {
  const { maxColumns, depth = Infinity, joins, keeps } = rules;
  const mostSteps = Math.max(FEWEST_STEPS, STEPS_PER_COLUMN * maxColumns);
  const known = new KnownBranches();
  const branches: Branch[] = [];
  let columns = 0;
  let steps = 0;
  const add = (place: XsdPlace, parent: Branch | undefined): void => {
    const branch = known.branchAt(place, parent);
    parent?.children.push(branch);
    branches.push(branch);
    if (branch.hasValue) columns++;
    steps += branch.level + 1;
    if (joins !== 'none' && branch.hasElements) branch.sameAs = known.twinOf(branch, joins);
    if (branch.sameAs) return;
    for (const child of place.children)
      if (child.step.axis === 'attribute' && keeps?.(child, branch) !== false) add(child, branch);
  };
  for (const start of starts) add(start, undefined);
  for (const branch of branches) {
    if (columns > maxColumns || steps > mostSteps)
      return { branches, overflow: branches.at(-1)!.level };
    if (branch.sameAs || branch.isMarkup || branch.level >= depth) continue;
    for (const child of branch.place.children)
      if (child.step.axis === 'child' && keeps?.(child, branch) !== false) add(child, branch);
  }
  return { branches };
}

/** What is worked out once for each type. */
class KnownBranches {
  private readonly holdings = new Map<XsdType, Holdings>();
  private readonly firsts = new Map<XsdType, Map<string, Branch>>();

  branchAt(place: XsdPlace, parent: Branch | undefined): Branch {
    const only = place.types.length === 1 ? place.types[0] : undefined;
    const holdings = (only && this.holdings.get(only)) ?? holdingsOf(place);
    if (only) this.holdings.set(only, holdings);
    const { texts, isMixed, isMarkup, hasElements } = holdings;
    const isBare = !hasElements && place.children.length === 0;
    const level = parent ? parent.level + (place.step.axis === 'child' ? 1 : 0) : 0;
    const hasValue = texts.length > 0 || isMixed || isMarkup || isBare;
    return { ...holdings, place, parent, level, children: [], hasValue };
  }

  twinOf(branch: Branch, joins: 'above' | 'any'): Branch | undefined {
    const { types, step } = branch.place;
    const isTwin = ({ place }: Branch): boolean =>
      types.every((type) => place.types.includes(type)) && nameKey(place.step) === nameKey(step);
    for (let above = branch.parent; above; above = above.parent) if (isTwin(above)) return above;
    if (joins === 'above') return undefined;
    if (!this.firsts.has(types[0]!)) this.firsts.set(types[0]!, new Map());
    const byName = this.firsts.get(types[0]!)!;
    const first = byName.get(nameKey(step));
    if (!first) byName.set(nameKey(step), branch);
    return first && isTwin(first) ? first : undefined;
  }
}

/** The error for an expansion that met the limits. It names a depth that stays within them. */
export function tooLarge(
  starts: readonly XsdPlace[],
  rules: ExpandRules,
  otherWay?: Phrase,
): XmltabError {
  const { overflow = 0 } = expand(starts, rules);
  return new XmltabError(
    'LIMIT_EXCEEDED',
    `The schema gives over ${grouped(rules.maxColumns)} columns, or paths too long for that many.`,
    {
      hint: sentences(
        overflow > 1 && phrase`Use ${set({ xsdDepth: overflow - 1 })} to stop at that depth.`,
        otherWay,
        phrase`Or choose smaller records with ${option('records')}, or raise the limit with ${option('maxColumns')}.`,
      ),
    },
  );
}

/** A place's step, without its namespace if those are ignored. */
export function stepOf({ step }: XsdPlace, stripNs = false): Step {
  return stripNs ? { ...step, uri: '', prefix: '' } : step;
}
