/* Finds the mapping that a table was made with, by converting the original again. */
import { XmltabError, type Cell, type Mapping, type TableOptions } from '@xmltab/core';
import {
  ALL_TIDY_STEPS,
  Ascii,
  LinkedPass,
  notice,
  phrase,
  planFromSample,
  rankRecords,
  Sample,
  set,
  SinglePass,
  tidyColumns,
  type RecordCandidate,
  type RecordExtractor,
} from '@xmltab/core/internal';
import type { Doctype } from '@xmltab/core/xml';
import type { Feed } from '../input/cursor.js';
import { columnFinder } from '../plan/columns.js';
import { shortFinder } from '../plan/short-headers.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { CdataWatch } from './cdata-watch.js';
import { recordsNamedBy, withOuterNamesakes } from './named-records.js';
import { Outline } from './outline.js';
import { readingOptions, readOriginal } from './read.js';
import { sharedRows } from './shared-rows.js';
import { areTidy, tidyTests } from './tidy-cells.js';

/** Other readings are tried on this many rows. */
const TRIAL_ROWS = 2000;

const MOST_LISTS_TRIED = 5;

type Reading = Pick<
  TableOptions,
  | 'records'
  | 'explode'
  | 'context'
  | 'names'
  | 'nested'
  | 'fieldNames'
  | 'decimal'
  | 'tidy'
  | 'tidySkip'
> & {
  /** Whether `records` get the context that detected ones do, as when an earlier release chose them. */
  readonly asDetected?: boolean;
};

interface Found {
  readonly mapping: Mapping;
  readonly survey: Survey;
}

/** Learns a single table's mapping. On its way it reads the outline, and looks for decimal commas. */
class Survey extends SinglePass {
  outline!: Outline;
  doctype: Doctype | undefined = undefined;
  readonly cdata: CdataWatch = new CdataWatch();
  mayHaveDecimalCommas = false;

  constructor(
    options: TableOptions,
    private readonly asDetected = false,
  ) {
    super({ kind: 'single', options, learnsMapping: true }, () => undefined);
  }

  override follow(plan: RecordExtractor['plan']): RecordExtractor {
    const extractor = super.follow(this.asDetected ? this.withDetectedContext(plan) : plan);
    const { tape } = this.driver;
    this.mayHaveDecimalCommas = hasCommaBeforeDigit(
      tape.values.bytes.subarray(0, tape.values.size),
    );
    this.outline = new Outline(tape, this.profile!);
    if (this.settings.limit === Infinity) this.driver.add(this.outline);
    return extractor;
  }

  /** Whether `tidy` would change the cells of the table that has been read, whatever its headers. */
  get hasUntidyCells(): boolean {
    const { fields, plan, rowCount } = this.started;
    const own = this.tables()[0]!.layout.columns.map(({ field }) => fields.all[field]!);
    const settings = { ...this.settings, tidy: ALL_TIDY_STEPS };
    const { flags, dates, copies } = tidyColumns(own, settings, rowCount);
    return (
      flags.size + dates.size + copies.size > 0 || plan.wouldTidy?.includes('explode') === true
    );
  }

  private withDetectedContext(plan: RecordExtractor['plan']): RecordExtractor['plan'] {
    const sample = new Sample(this.driver.tape, this.sample);
    const settings = { ...this.settings, records: [] };
    return { ...plan, ...planFromSample(sample, undefined, this.selector!.matchedPaths, settings) };
  }
}

export function* linkedMappingOfOriginal(run: Run): Task<Mapping> {
  const { records, limit, fieldNames, fieldValues, names, trim, empty, missing } =
    run.settings.options;
  const given = { records, limit, fieldNames, fieldValues, names, trim, empty, missing };
  const pass = new LinkedPass(
    { kind: 'linked', options: { ...readingOptions(run), ...given } },
    () => undefined,
  );
  yield* readOriginal(run, pass.driver);
  return pass.end().mapping!;
}

/** The mapping of its first rows. */
export function* sampleMappingOfOriginal(run: Run): Task<Mapping> {
  return yield* mappingWith(run, { limit: TRIAL_ROWS });
}

/**
 * The mapping of the options as given, or of other ones that fit `headers` better. `openRows` gives
 * the cells under them, and is asked only if the headers leave `tidy` in doubt.
 */
export function* mappingOfOriginal(
  run: Run,
  headers: readonly string[],
  openRows: () => Task<Feed<readonly Cell[]>>,
): Task<Found> {
  const first = yield* surveyed(run, {});
  const { survey } = first;
  const tidy = yield* tidyIfLikelier(run, first, headers, openRows);
  const start = tidy ?? first;
  const startReading: Reading = tidy ? { tidy: true } : {};
  let best = { reading: startReading, ...fitOf(start.mapping, headers) };
  const isKnown = best.unknown === 0;
  const others = best.unknown + best.absent > 0 ? otherReadings(run, first, headers, isKnown) : [];
  for (const reading of others) {
    const fit = yield* trial(run, reading, headers);
    // Columns may just have been left out, so knowing all headers yields only to a perfect fit.
    if (!fit || (isKnown && fit.absent > 0)) continue;
    const isCloser = fit.unknown === 0 && fit.absent < best.absent;
    if (isCloser || fit.unknown < best.unknown) best = { reading, ...fit };
    if (best.unknown + best.absent === 0) break;
  }
  if (best.unknown + best.absent === 0 && !best.reading.tidy) {
    // Other records may give the very same headers.
    const isOther =
      best.reading.records !== undefined && run.settings.options.records === undefined;
    const rivals = isOther ? earlierReadings(run, survey, headers) : nestedReadings(run, survey);
    best.reading = yield* withMostRows(run, best.reading, rivals, headers, openRows);
  }
  if (best.unknown > 0) {
    const readings = [startReading, { ...startReading, context: true }, ...others];
    best.reading =
      (yield* fittingShortHeaders(run, readings, headers, best.unknown)) ?? best.reading;
  }
  const shown = Object.entries(best.reading).filter(([name]) => name !== 'asDetected');
  if (shown.length > 0) {
    const message = phrase`To match the table, the original was read with ${set(Object.fromEntries(shown))}.`;
    run.notices.ofInputs.push(notice('ORIGINAL_READ_AS', 'info', message));
  }
  const found = best.reading === startReading ? start : yield* surveyed(run, best.reading);
  // A table made with `decimal` has points where the original has commas, and no header shows it.
  const commas = { ...best.reading, decimal: ',' };
  const hasCommas =
    survey.mayHaveDecimalCommas &&
    !hasFractions(found.mapping) &&
    hasFractions(yield* mappingWith(run, { ...commas, limit: TRIAL_ROWS }));
  return hasCommas ? yield* surveyed(run, commas) : found;
}

/** Where headers may be short, the first of `readings` that lacks fewest, if that is under `unknown`. */
function* fittingShortHeaders(
  run: Run,
  readings: readonly Reading[],
  headers: readonly string[],
  unknown: number,
): Task<Reading | undefined> {
  let best: { reading?: Reading; unknown: number } = { unknown };
  for (const reading of readings) {
    const found = yield* attempted(run, { ...reading, limit: TRIAL_ROWS });
    if (!found) continue;
    const find = shortFinder(found.mapping);
    const lacking = headers.filter((header) => header !== '_file' && find(header).length === 0);
    if (lacking.length < best.unknown) best = { reading, unknown: lacking.length };
    if (best.unknown === 0) break;
  }
  return best.reading;
}

/** `reading`, unless one of `rivals` has the same headers and more of the table's rows. */
function* withMostRows(
  run: Run,
  reading: Reading,
  rivals: readonly Reading[],
  headers: readonly string[],
  openRows: () => Task<Feed<readonly Cell[]>>,
): Task<Reading> {
  let best: { reading: Reading; count?: number } = { reading };
  for (const rival of rivals.filter(({ records }) => records !== reading.records)) {
    const found = yield* attempted(run, { ...rival, limit: TRIAL_ROWS });
    const fit = found && fitOf(found.mapping, headers);
    if (!fit || fit.unknown + fit.absent > 0) continue;
    best.count ??= yield* sharedRows(
      run,
      yield* mappingWith(run, { ...reading, limit: TRIAL_ROWS }),
      headers,
      yield* openRows(),
    );
    const count = yield* sharedRows(run, found.mapping, headers, yield* openRows());
    if (count > best.count) best = { reading: rival, count };
  }
  return best.reading;
}

/** What `tidy` finds, if the options leave that open and it explains the table better than `plain`. */
function* tidyIfLikelier(
  run: Run,
  { mapping: plain, survey }: Found,
  headers: readonly string[],
  openRows: () => Task<Feed<readonly Cell[]>>,
): Task<Found | undefined> {
  if (run.settings.options.tidy !== undefined) return undefined;
  const plainFit = fitOf(plain, headers);
  // Most tables are plain, and are spared a second reading of the original.
  if (plainFit.unknown + plainFit.absent === 0 && !survey.hasUntidyCells) return undefined;
  const tidy = yield* attempted(run, { tidy: true });
  if (!tidy) return undefined;
  const { unknown, absent } = fitOf(tidy.mapping, headers);
  if (unknown !== plainFit.unknown || unknown > 0)
    return unknown < plainFit.unknown ? tidy : undefined;
  const tests = tidyTests(headers, plain, tidy.mapping, run.settings.listSeparator);
  const verdict = tests.some(Boolean) ? yield* areTidy(yield* openRows(), tests) : undefined;
  return (verdict ?? (absent === 0 && plainFit.absent > 0)) ? tidy : undefined;
}

function hasCommaBeforeDigit(bytes: Uint8Array): boolean {
  const comma = ','.charCodeAt(0);
  for (let at = bytes.indexOf(comma); at >= 0; at = bytes.indexOf(comma, at + 1)) {
    if ((bytes[at + 1]! - Ascii.Zero) >>> 0 <= 9) return true;
  }
  return false;
}

function hasFractions({ tables: [table] }: Mapping): boolean {
  return table!.columns.some(({ type }) => type === 'number');
}

function* mappingWith(run: Run, reading: Reading & TableOptions): Task<Mapping> {
  return (yield* surveyed(run, reading)).mapping;
}

function* surveyed(run: Run, { asDetected, ...reading }: Reading & TableOptions): Task<Found> {
  const { records, explode, fieldNames, fieldValues, names, nested, trim, tidy, tidySkip } =
    run.settings.options;
  const given = { records, explode, fieldNames, fieldValues, names, nested, trim, tidy, tidySkip };
  const values = { split: run.settings.options.split, null: run.settings.options.null };
  const survey = new Survey(
    { ...readingOptions(run), ...given, ...values, ...reading },
    asDetected,
  );
  survey.doctype = yield* readOriginal(run, survey.cdata.watching(survey.driver));
  return { mapping: survey.end().mapping!, survey };
}

function* trial(run: Run, reading: Reading, headers: readonly string[]): Task<Fit | undefined> {
  const found = yield* attempted(run, { ...reading, limit: TRIAL_ROWS });
  return found && fitOf(found.mapping, headers);
}

function* attempted(run: Run, reading: Reading & TableOptions): Task<Found | undefined> {
  try {
    return yield* surveyed(run, reading);
  } catch (error) {
    // An option such as `explode` may not suit other records.
    if (error instanceof XmltabError && error.code !== 'ABORTED') return undefined;
    throw error;
  }
}

/** What the user may have asked for when making the table, and has not said here. */
function otherReadings(
  run: Run,
  { survey, mapping }: Found,
  headers: readonly string[],
  isKnown: boolean,
): Reading[] {
  const { options } = run.settings;
  const { sample, driver } = survey;
  const { paths } = driver.tape;
  const isOpen = options.records === undefined;
  const ranked = isOpen ? rankRecords(sample, paths).map(({ expression }) => expression) : [];
  const records: Reading[] = [{}, ...ranked.slice(1).map((each) => ({ records: each }))];
  const shapes: Reading[] = [
    ...records.flatMap((reading) => [reading, { ...reading, context: true }]).slice(1),
    ...(options.nested === undefined ? [{ nested: 'xml' } as const] : []),
    ...(options.fieldNames === undefined ? [{ fieldNames: false } as const] : []),
    ...(options.names === undefined ? ([{ names: 'snake' }, { names: 'leaf' }] as const) : []),
  ];
  const earlier = earlierReadings(run, survey, headers);
  // A table whose headers are all known has more likely lost columns than skipped a step.
  if (options.tidy === false || isKnown) return [...shapes, ...earlier];
  const skips = options.tidySkip === undefined ? [...ALL_TIDY_STEPS] : [];
  // Exploding a list changes which names `tidy` can shorten.
  const lists = options.explode === undefined ? (mapping.tables[0]!.repeats ?? []) : [];
  return [
    ...shapes,
    ...earlier,
    ...lists.slice(0, MOST_LISTS_TRIED).map((explode) => ({ tidy: true, explode })),
    ...skips.map((step) => ({ tidy: true, tidySkip: [step] })),
    ...(isOpen ? likelyRecords(survey, headers) : []).map((each) => ({
      tidy: true,
      records: each,
    })),
  ];
}

function likelyRecords({ sample, driver }: Survey, headers: readonly string[]): string[] {
  const { paths } = driver.tape;
  const ranked = rankRecords(sample, paths).map(({ expression }) => expression);
  return [...new Set([...recordsNamedBy(headers, paths), ...ranked])];
}

/** How an earlier release may have read the original, which detected other records and no grids. */
function earlierReadings(run: Run, survey: Survey, headers: readonly string[]): Reading[] {
  const { records, tidy } = run.settings.options;
  if (tidy) return [];
  if (records !== undefined) return [{ asDetected: true }];
  const likely = likelyRecords(survey, headers).map((each) => ({
    records: each,
    asDetected: true,
  }));
  return [
    ...likely,
    ...nestedReadings(run, survey, rankRecords(survey.sample, survey.driver.tape.paths)),
  ];
}

/** The readings in which an element around the detected records, or around `others`, is a record too. */
function nestedReadings(
  { settings: { options } }: Run,
  { selector, driver }: Survey,
  others: readonly RecordCandidate[] = [],
): Reading[] {
  if (options.records !== undefined || options.tidy) return [];
  const all = [selector!.matchedPaths, ...others.map(({ paths }) => paths)];
  const expressions = all.flatMap((paths) => withOuterNamesakes(paths, driver.tape.paths));
  return [...new Set(expressions)].map((records) => ({ records, asDetected: true }));
}

/** How many headers a mapping lacks, and how many of its columns the table does. */
interface Fit {
  readonly unknown: number;
  readonly absent: number;
}

function fitOf({ tables: [table] }: Mapping, headers: readonly string[]): Fit {
  const own = headers.filter((header) => header !== '_file');
  const find = columnFinder(table!);
  const known = new Set(own.flatMap((header) => find(header) ?? [])).size;
  return { unknown: own.length - known, absent: Math.max(0, table!.columns.length - known) };
}
