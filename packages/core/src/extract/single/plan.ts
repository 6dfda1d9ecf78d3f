// What a sample decides about reading all of the input.
import { findKeyedFields } from '../../detect/keyed-fields.js';
import type { Sample } from '../../detect/sample.js';
import type { Settings } from '../../options/settings.js';
import type { Profile } from '../../profile/profile.js';
import type { Plan } from '../../schema/plan.js';
import { ALL_TIDY_STEPS, type TidyStep } from '../../tidy-steps.js';
import { pathLabel, type PathNode } from '../../xml/tape/path-tree.js';
import { Bits } from '../../xml/tape/token.js';
import type { FoundGrid } from '../grid/cell-rule.js';
import { findGrids } from '../grid/find-grid.js';
import { gridTemplate } from '../grid/template.js';
import { detectPivots, pivotOf, PIVOTS, singlesAround, type PivotRules } from '../pivots/pivots.js';
import { chooseRecords, type RecordChoice } from './choose-records.js';
import { dominantList } from './main-list.js';

/** The rest of the plan, given the paths of the records in the sample. */
export function planFromSample(
  sample: Sample,
  choice: RecordChoice | undefined,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Omit<Plan, 'records' | 'detected' | 'severalInputs'> {
  const { profile, tape } = sample;
  const { tidy } = settings;
  const context = contextOf(profile, records, settings);
  const around = context === 'all' && tidy.has('context');
  const repeating =
    context === 'none'
      ? []
      : tape.paths.nodes.filter((path) => path.depth > 0 && profile.repeats(path));
  const grids = choice?.grids ?? gridsOfNamed(sample, records, settings);
  const corrects = choice !== undefined && correctsCells(settings);
  const wanted = PIVOTS.filter(
    ({ step, isCorrection }) =>
      (tidy.has(step) && takesPivots(settings)) || (corrects && isCorrection),
  );
  const pivots =
    grids.length > 0 || wanted.length === 0
      ? {}
      : withoutExploded(detectPivots(sample, records, wanted, around), settings);
  const mayExplode =
    tidy.has('explode') &&
    settings.explode === undefined &&
    takesPivots(settings) &&
    grids.length === 0;
  const explode = mayExplode ? dominantList(sample, records, pivots) : undefined;
  const texts = new Set(
    [...records].filter((path) => profile.of(path).filled > 0).map(({ local }) => local),
  );
  return {
    context,
    repeating: repeating.map(pathLabel),
    keyed: tidy.has('pairs') || grids.length > 0 ? [] : keyedPaths(profile, records, settings),
    ...(Object.keys(pivots).length > 0 && { pivots }),
    ...(grids.length > 0 && { grid: grids[0]!.grid, gridTemplate: gridTemplate(tape, grids) }),
    ...(explode && { explode }),
    ...(around && { around }),
    ...(choice &&
      tidy.has('rows') &&
      differsWith(new Set(), sample, choice, settings) && { hasOtherRows: true }),
    ...(context !== 'all' && { singles: singleValues(sample, records, settings) }),
    ...(choice?.rival && { rival: choice.rival.expression }),
    ...(tidy.has('variants') && texts.size > 1 && { sharesText: true }),
  };
}

/** The steps of `tidy` that would change a plan. */
export function stepsThatWouldChange(
  sample: Sample,
  plan: Plan,
  choice: RecordChoice | undefined,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): TidyStep[] {
  const tidy = { ...settings, tidy: ALL_TIDY_STEPS };
  if (choice && differsWith(ALL_TIDY_STEPS, sample, choice, settings)) return ['rows'];
  const { pivots = {}, grid, explode, sharesText } = planFromSample(sample, choice, records, tidy);
  const isKeyed = (place: string): boolean =>
    plan.keyed.some(([path]) => path.endsWith(`/${place}`));
  const added = Object.entries(pivots).filter(
    ([place]) => !plan.pivots?.[place] && !isKeyed(place),
  );
  const steps: (TidyStep | false)[] = [
    !!grid && !plan.grid && 'pairs',
    !!explode && 'explode',
    !!sharesText && 'variants',
  ];
  return [
    ...added.map(([, rule]) => pivotOf(rule).step),
    ...steps.filter((step) => step !== false),
  ];
}

/** Whether other steps of `tidy` would lead to other records. A grid is the same with any. */
function differsWith(
  tidy: Settings['tidy'],
  sample: Sample,
  { records, grids }: RecordChoice,
  settings: Settings,
): boolean {
  return (
    grids.length === 0 &&
    chooseRecords(sample, { ...settings, tidy }, false).records.join() !== records.join()
  );
}

/** Whether the options leave it to detection how the fields of a record are named. */
function takesPivots({ options, column, nested, fields }: Settings): boolean {
  return (
    options.fieldNames === undefined &&
    column.length === 0 &&
    nested === 'flatten' &&
    fields === 'all'
  );
}

export function correctsCells(settings: Settings): boolean {
  return takesPivots(settings) && settings.explode === undefined;
}

/** Named records are a grid only under `tidy`. If they leave out its header, that merely names their cells. */
function gridsOfNamed(
  sample: Sample,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): FoundGrid[] {
  if (!settings.tidy.has('pairs') || !correctsCells(settings)) return [];
  const grids = findGrids(sample, [...records], true);
  const [first] = grids;
  if (!first || first.headerRows.every((row) => sample.tape.tokens[row]! & Bits.Marked))
    return grids;
  return grids.length > 1
    ? []
    : [{ ...first, grid: { ...first.grid, header: undefined }, headerRows: [] }];
}

/** Someone who explodes a list of keys and values wants them as rows, not as columns. */
function withoutExploded(rules: PivotRules, { branches }: Settings): PivotRules {
  const steps = branches.flatMap((path) => path.split('.'));
  const isExploded = (place: string): boolean =>
    steps.some((step) => place.endsWith(`/${step}`)) || (steps.length > 0 && place.endsWith('/*'));
  return Object.fromEntries(Object.entries(rules).filter(([place]) => !isExploded(place)));
}

function contextOf(
  profile: Profile,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Plan['context'] {
  const { context } = settings.options;
  if (context !== undefined) return context ? 'all' : 'none';
  if (settings.tidy.has('context') && settings.column.length === 0) return 'all';
  if (settings.records.length > 0 || settings.column.length > 0) return 'none';
  const hasRepeatingAncestor = (record: PathNode): boolean =>
    record.parent!.steps().some((ancestor) => profile.repeats(ancestor));
  return [...records].some(hasRepeatingAncestor) ? 'repeating' : 'none';
}

function singleValues(
  sample: Sample,
  records: ReadonlySet<PathNode>,
  { column, fields }: Settings,
): Plan['singles'] {
  const { profile } = sample;
  const first = Math.min(...[...records].map((record) => profile.of(record).firstSeen));
  const singles = column.length > 0 ? [] : singlesAround(sample, records);
  const labels = (isBefore: boolean): string[] =>
    singles
      .filter((path) => profile.of(path).firstSeen < first === isBefore)
      .flatMap((path) => [
        ...(fields === 'attributes' ? [] : [path]),
        ...(fields === 'tags' ? [] : path.attributes),
      ])
      .filter((path) => profile.of(path).filled > 0)
      .map(pathLabel);
  return { before: labels(true), after: labels(false) };
}

function keyedPaths(
  profile: Profile,
  records: ReadonlySet<PathNode>,
  settings: Settings,
): Plan['keyed'] {
  const { options, column, branches, nested, fields } = settings;
  if (options.fieldNames !== undefined || column.length > 0 || fields === 'attributes') return [];
  const isWanted = (path: PathNode): boolean => {
    const steps = path.steps();
    const inside = steps.slice(steps.slice(0, -1).findLastIndex((step) => records.has(step)) + 1);
    // Someone who explodes a list of keys and values wants them as rows, not as columns.
    const lead = `${inside.map(({ local }) => local).join('.')}.`;
    const isExploded = branches.some((branch) => `${branch}.`.startsWith(lead));
    return !isExploded && (nested === 'flatten' || inside.length === 1);
  };
  return [...findKeyedFields(profile, (path) => records.has(path))]
    .filter(([path]) => isWanted(path))
    .map(([path, { valueFrom }]) => [pathLabel(path), valueFrom ?? null]);
}
