import { XmltabError } from '@xmltab/core';
import {
  publicColumns,
  settingsFromOptions,
  SinglePass,
  type TapeDriver,
} from '@xmltab/core/internal';
import type { StructureOptions } from '../options.js';
import type { Choice } from './choices.js';
import type { Candidate, CandidateOptions } from './description.js';

/** A conversion that keeps no rows. It is a real pass, so its figures are the real ones. */
export class Trial {
  readonly driver: TapeDriver;
  private readonly pass: SinglePass;

  /** Without a choice, the pass detects the records. It stops after `limit` rows. */
  constructor(
    options: StructureOptions,
    several: boolean,
    readonly choice?: Choice,
    limit?: number,
  ) {
    const all = { ...options, ...optionsFor(choice), limit, maxColumns: Infinity };
    this.pass = new SinglePass(
      { kind: 'single', options: all, severalInputs: several },
      () => undefined,
    );
    this.driver = this.pass.driver;
  }

  /** Its table, once all the input has been written. Nothing if it has no rows. */
  candidate(): Candidate | undefined {
    const { pass, choice } = this;
    try {
      const { tables, records } = pass.end();
      const { layout, rowCount } = tables[0]!;
      const { columns } = layout;
      const context = columns.filter(({ field }) => pass.started.fields.all[field]!.isContext);
      const isWide = columns.length > settingsFromOptions({}).maxColumns;
      return {
        records: records[0]!,
        detected: choice === undefined,
        options: { ...optionsFor(choice), ...(isWide && { maxColumns: columns.length }) },
        rowCount,
        columns: publicColumns(columns),
        contextColumns: context.map(({ name }) => name),
      };
    } catch (error) {
      if (error instanceof XmltabError && error.code === 'NO_RECORDS') return undefined;
      throw error;
    }
  }

  /** Whether it read the records of `choice`, and no others. Both must have read one input. */
  covers({ paths }: Choice): boolean {
    // The same input gives the same ids on any tape.
    const matched = new Set([...this.pass.started.selector.matchedPaths].map(({ id }) => id));
    return matched.size === paths.length && paths.every(({ id }) => matched.has(id));
  }
}

/** What the profile alone says of a choice that could not be tried. */
export function untriedCandidate(choice: Choice): Candidate {
  const { records, count } = choice;
  return { records, detected: false, options: optionsFor(choice), rowCount: count };
}

function optionsFor(choice: Choice | undefined): CandidateOptions {
  return choice ? { records: choice.records, ...(choice.context && { context: true }) } : {};
}
