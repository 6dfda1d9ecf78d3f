import { XmltabError } from '@xmltab/core';
import { publicColumns, settingsFromOptions, TableEngine } from '@xmltab/core/engine';
import type { StructureOptions } from '../options.js';
import type { Choice } from './choices.js';
import type { Candidate, CandidateOptions } from './description.js';

/** A conversion that keeps no rows. It is the real engine, so its figures are the real ones. */
export class Trial {
  readonly engine: TableEngine;

  /** Without a choice, the engine detects the records. It stops after `limit` rows. */
  constructor(
    options: StructureOptions,
    several: boolean,
    readonly choice?: Choice,
    limit?: number,
  ) {
    const all = { ...options, ...optionsFor(choice), limit, maxColumns: Infinity };
    this.engine = new TableEngine(all, () => undefined, several);
  }

  /** Its table, once all the input has been written. Nothing if it has no rows. */
  candidate(): Candidate | undefined {
    const { engine, choice } = this;
    try {
      const { columns } = engine.end().layout;
      const context = columns.filter(({ field }) => engine.fields.all[field]!.isContext);
      const isWide = columns.length > settingsFromOptions({}).maxColumns;
      return {
        records: engine.reader!.plan.records[0]!,
        detected: choice === undefined,
        options: { ...optionsFor(choice), ...(isWide && { maxColumns: columns.length }) },
        rowCount: engine.rowCount,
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
    const matched = new Set([...this.engine.reader!.selector.matchedPaths].map(({ id }) => id));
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
