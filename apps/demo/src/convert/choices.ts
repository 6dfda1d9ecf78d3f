import type { TidyStep } from '@xmltab/core';
import type { Choices, LikelyTable } from '../jobs/protocol.js';

/** What the user has chosen, some of which may wait while another choice rules it out. */
export interface Chosen extends Choices {
  /** Whether the chosen records lie in an element that repeats, and mean little without its values. */
  readonly isNested?: boolean;
}

export const FIRST_CHOICES: Chosen = { tidy: true };

/** With a change in one of these, columns come and go. */
const RESHAPING = [
  'records',
  'explode',
  'tables',
  'tidy',
  'tidySkip',
  'context',
  'nested',
  'fieldNames',
  'inner',
  'mapping',
  'xsd',
  'xsdDepth',
];

/** The choices after a change. A type is for a column that another shape may lack, so it goes with its shape. */
export function changed(chosen: Chosen, change: Chosen): Chosen {
  const isReshaped = RESHAPING.some((name) => name in change);
  return { ...chosen, ...(isReshaped && { type: undefined }), ...change };
}

/** The choices that go together. A mapping, a schema and linked tables each settle some by themselves. */
export function choicesInForce({ isNested, ...chosen }: Chosen): Choices {
  const { tables, records, inner, mapping, xsd, xsdDepth, encoding, recover } = chosen;
  const { type, decimal, thousands, dateFormat, trim } = chosen;
  const always = { encoding, recover, type, decimal, thousands, dateFormat, trim };
  if (mapping) return { mapping, tables, ...always };
  if (tables) {
    const { nested, fieldNames } = chosen;
    const ofCells = {
      nested: nested === 'flatten' ? nested : undefined,
      fieldNames: xsd ? undefined : fieldNames,
    };
    return { xsd, xsdDepth, tables, records, inner, ...ofCells, ...always };
  }
  if (chosen.tidy && !xsd) return chosen;
  const context = chosen.context ?? (isNested || undefined);
  return {
    ...chosen,
    tidy: undefined,
    tidySkip: undefined,
    context,
    ...(xsd && { fieldNames: undefined }),
  };
}

/** The change that leaves out one step of tidying, or takes it again. */
export function skipping({ tidySkip = [] }: Chosen, step: TidyStep, isSkipped: boolean): Chosen {
  const steps = [...tidySkip.filter((each) => each !== step), ...(isSkipped ? [step] : [])];
  return { tidySkip: steps.length > 0 ? steps : undefined };
}

/** The change that gives a row to each of these elements, or with none to those that are detected. */
export function choosingRows(
  chosen: Chosen,
  rows?: Pick<LikelyTable, 'records' | 'isNested'>,
): Chosen {
  return {
    records: rows?.records,
    isNested: rows?.isNested || undefined,
    context: undefined,
    explode: undefined,
    mapping: undefined,
    // Someone who asks for orders does not want a row for each item in them.
    ...skipping(chosen, 'explode', rows !== undefined),
  };
}
