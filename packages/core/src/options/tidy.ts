import { XmltabError } from '../error.js';
import { option, phrase, set } from '../remedy.js';
import { ALL_TIDY_STEPS, type TidyStep } from '../tidy-steps.js';
import type { TableOptions } from './table-options.js';

/** The steps that the options ask for. */
export function tidyStepsOf({ tidy, tidySkip = [] }: TableOptions): Set<TidyStep> {
  const skipped = [tidySkip].flat();
  if (skipped.length > 0 && !tidy) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('tidySkip')} turns off a step of ${option('tidy')}, which is not on.`,
      {
        hint: phrase`Use ${set({ tidy: true })} with it.`,
      },
    );
  }
  return new Set(tidy ? [...ALL_TIDY_STEPS].filter((step) => !skipped.includes(step)) : []);
}
