/** The steps of `tidy`, each with what it does. */
export const TIDY_STEPS = {
  rows: 'choose other rows',
  pairs: 'make columns of keys and values',
  explode: 'give a row to each item of the main list',
  context: 'end each row with the values around its record',
  variants: 'let alternatives share columns',
  markup: 'keep XHTML in one cell',
  flags: 'show empty elements as true',
  dates: 'read more dates',
  repeats: 'make one value of equal repeats',
  fold: 'fold constant markup away',
  blanks: 'drop blank columns',
  names: 'shorten names',
} as const;

export type TidyStep = keyof typeof TIDY_STEPS;

export const ALL_TIDY_STEPS: ReadonlySet<TidyStep> = new Set(Object.keys(TIDY_STEPS) as TidyStep[]);
