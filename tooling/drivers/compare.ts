import { isDeepStrictEqual } from 'node:util';
import type { TableOptions } from '@xmltab/core';
import type { Case, Kind } from './cases.js';
import { DRIVERS, Inputs, outcomeOf, type Outcome } from './drivers.js';

export interface Run {
  readonly driver: string;
  /** Whether it was given the mapping that the case's own documents and options make. */
  readonly isMapped: boolean;
  readonly outcome: Outcome;
}

/** Two runs of one case that differ in one part of their outcomes. */
export interface Difference {
  readonly given: Case;
  readonly part: keyof Outcome;
  readonly expected: Run;
  readonly actual: Run;
}

/** Runs a case through every driver, and again with its own mapping if it has one. */
export async function runCase(given: Case, kind: Kind, scratch: string): Promise<Run[]> {
  const inputs = new Inputs(given, scratch);
  const runs: Run[] = [];
  const runAll = async (options: TableOptions): Promise<void> => {
    for (const [driver, run] of Object.entries(DRIVERS[kind])) {
      const outcome = await outcomeOf(() => run(inputs, options));
      if (outcome) runs.push({ driver, isMapped: 'mapping' in options, outcome: plain(outcome) });
    }
  };
  await runAll(given.options);
  const mapping = runs.find(({ outcome }) => outcome.mapping)?.outcome.mapping;
  // A mapping keeps every option but these, which do not decide what the columns are.
  const { limit, categorical } = given.options;
  if (mapping && !runs[0]!.outcome.error) await runAll({ mapping, limit, categorical });
  return runs;
}

/** The outcome as plain data, without the name of the input, which bare text does not have. */
function plain(outcome: Outcome): Outcome {
  const notices = outcome.notices?.map((notice) => ({
    ...notice,
    location: { ...notice.location, file: undefined },
  }));
  return JSON.parse(JSON.stringify({ ...outcome, notices })) as Outcome;
}

/**
 * Holds each part of a run to the first run that has that part. A mapped run answers to the first
 * mapped one, which in turn answers to the runs without a mapping.
 */
export function differencesOf(given: Case, runs: readonly Run[]): Difference[] {
  return runs.flatMap((actual) => {
    const firstWith = (has: (run: Run) => boolean): Run => {
      const peer = runs.find((run) => run.isMapped === actual.isMapped && has(run))!;
      return peer === actual ? runs.find(has)! : peer;
    };
    const first = firstWith(() => true);
    if (first.outcome.error !== actual.outcome.error) {
      return [{ given, part: 'error' as const, expected: first, actual }];
    }
    return (Object.keys(actual.outcome) as (keyof Outcome)[])
      .map((part) => ({ given, part, expected: firstWith((run) => part in run.outcome), actual }))
      .filter(({ part, expected }) => !isSame(part, expected.outcome, actual.outcome));
  });
}

/** Says where a difference is allowed, and exactly how far. */
export interface Allowance {
  readonly reason: string;
  applies(difference: Difference): boolean;
  /** Takes out of an outcome what may differ. The rest must still be equal. */
  strip(outcome: Outcome, difference: Difference): Outcome;
}

export function isAllowed(difference: Difference, allowances: readonly Allowance[]): boolean {
  const applying = allowances.filter((allowance) => allowance.applies(difference));
  const stripped = ({ outcome }: Run): Outcome =>
    applying.reduce((rest, allowance) => allowance.strip(rest, difference), outcome);
  return isSame(difference.part, stripped(difference.expected), stripped(difference.actual));
}

function isSame(part: keyof Outcome, a: Outcome, b: Outcome): boolean {
  // The order of a row's keys counts too.
  if (part === 'rows') return JSON.stringify(a.rows) === JSON.stringify(b.rows);
  return isDeepStrictEqual(a[part], b[part]);
}
