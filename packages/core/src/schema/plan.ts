import type { Mapping, MappingDetected } from '../mapping.js';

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
    context: options.context ? 'all' : detected.context ? 'repeating' : 'none',
    repeating: detected.repeating ?? [],
    keyed: Object.entries(detected.keyed ?? {}),
  };
}

/** What a mapping keeps of a plan, beside its options. */
export function detectedFromPlan({ context, repeating, keyed }: Plan): MappingDetected {
  return {
    ...(context === 'repeating' && { context: true }),
    ...(repeating.length > 0 && { repeating }),
    ...(keyed.length > 0 && { keyed: Object.fromEntries(keyed) }),
  };
}
