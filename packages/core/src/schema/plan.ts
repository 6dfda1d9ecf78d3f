import type { Grid, Mapping, MappingDetected } from '../mapping.js';
import type { TidyStep } from '../tidy-steps.js';
import { printedTemplate, type GridTemplate } from './grid-template.js';
import type { PathPrinter } from './path-printer.js';

/** What the start of the input, or a mapping, decided about reading all of it. Plain data. */
export interface Plan {
  /** The XPaths or names that select the records. */
  readonly records: readonly string[];
  readonly detected: boolean;
  /** Whether rows start with a `_file` column. */
  readonly severalInputs: boolean;
  /** Which ancestors lend their values to each row. */
  readonly context: 'none' | 'repeating' | 'all';
  /** The paths that repeat, by `pathLabel`. Only context needs them. */
  readonly repeating: readonly string[];
  /** The paths named by their `name` attribute, each with the attribute or child that has the value. */
  readonly keyed: readonly (readonly [path: string, valueFrom: string | null])[];
  /** These four are as in a mapping. */
  readonly pivots?: MappingDetected['pivots'];
  readonly grid?: Grid | undefined;
  readonly around?: boolean | undefined;
  readonly sharesText?: boolean | undefined;
  readonly gridTemplate?: GridTemplate;
  /** The list that `tidy` explodes, as the option would name it. */
  readonly explode?: string;
  /** The rest is for hints. The records of a list that came close. */
  readonly rival?: string;
  /** Whether `tidy` chose other records than a plain table has. */
  readonly hasOtherRows?: boolean;
  /** The single values before and after the first record, by `pathLabel`, which context could lend. */
  readonly singles?: { readonly before: readonly string[]; readonly after: readonly string[] };
  /** The steps of `tidy` that would change this plan, unless the options have settled whether it is on. */
  readonly wouldTidy?: readonly TidyStep[];
}

/** The plan that the run which made a single table's mapping had. */
export function planFromMapping(
  { options = {}, detected = {}, tables }: Mapping,
  records: readonly string[],
  severalInputs: boolean,
): Plan {
  return {
    records,
    detected: false,
    severalInputs: severalInputs || tables[0]!.columns.some(({ role }) => role === 'file'),
    context: options.context || detected.around ? 'all' : detected.context ? 'repeating' : 'none',
    repeating: detected.repeating ?? [],
    keyed: Object.entries(detected.keyed ?? {}),
    pivots: detected.pivots,
    grid: detected.grid,
    around: detected.around,
    sharesText: detected.sharesText,
  };
}

/** What a mapping keeps of a plan, beside its options. */
export function detectedFromPlan(plan: Plan, printer: PathPrinter): MappingDetected {
  const { context, repeating, keyed, pivots, grid, gridTemplate, around, sharesText } = plan;
  return {
    ...(context === 'repeating' && { context: true }),
    ...(repeating.length > 0 && { repeating }),
    ...(keyed.length > 0 && { keyed: Object.fromEntries(keyed) }),
    ...(pivots && { pivots }),
    ...(grid && { grid: { ...grid, template: printedTemplate(gridTemplate!, printer) } }),
    ...(around && { around }),
    ...(sharesText && { sharesText }),
  };
}
