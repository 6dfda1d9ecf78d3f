/* Finds the mapping that a table was made with, by converting the original again. */
import { XmltabError, type Mapping, type TableOptions } from '@xmltab/core';
import {
  Ascii,
  LinkedPass,
  notice,
  phrase,
  rankRecords,
  set,
  SinglePass,
  type RecordExtractor,
} from '@xmltab/core/internal';
import type { Doctype } from '@xmltab/core/xml';
import { columnFinder } from '../plan/columns.js';
import type { Run } from '../run.js';
import type { Task } from '../task.js';
import { Outline } from './outline.js';
import { readingOptions, readOriginal } from './read.js';

/** Other readings are tried on this many rows. */
const TRIAL_ROWS = 2000;

type Reading = Pick<
  TableOptions,
  'records' | 'context' | 'names' | 'nested' | 'fieldNames' | 'decimal'
>;

interface Found {
  readonly mapping: Mapping;
  readonly survey: Survey;
}

/** Learns a single table's mapping. On its way it reads the outline, and looks for decimal commas. */
class Survey extends SinglePass {
  outline!: Outline;
  doctype: Doctype | undefined = undefined;
  mayHaveDecimalCommas = false;

  constructor(options: TableOptions) {
    super({ kind: 'single', options, learnsMapping: true }, () => undefined);
  }

  override follow(plan: RecordExtractor['plan']): RecordExtractor {
    const extractor = super.follow(plan);
    const { tape } = this.driver;
    this.mayHaveDecimalCommas = hasCommaBeforeDigit(
      tape.values.bytes.subarray(0, tape.values.size),
    );
    this.outline = new Outline(tape, this.profile!);
    if (this.settings.limit === Infinity) this.driver.add(this.outline);
    return extractor;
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

/** The mapping of the options as given, or of other ones that fit `headers` better. */
export function* mappingOfOriginal(run: Run, headers: readonly string[]): Task<Found> {
  const first = yield* surveyed(run, {});
  const { mapping, survey } = first;
  let best = { reading: {} as Reading, ...fitOf(mapping, headers) };
  const isKnown = best.unknown === 0;
  for (const reading of best.unknown + best.absent > 0 ? otherReadings(run, survey) : []) {
    const fit = yield* trial(run, reading, headers);
    // Columns may just have been left out, so knowing all headers yields only to a perfect fit.
    if (!fit || (isKnown && fit.absent > 0)) continue;
    const isCloser = fit.unknown === 0 && fit.absent < best.absent;
    if (isCloser || fit.unknown < best.unknown) best = { reading, ...fit };
    if (best.unknown + best.absent === 0) break;
  }
  const isOther = Object.keys(best.reading).length > 0;
  if (isOther) {
    const message = phrase`To match the headers, the original was read with ${set({ ...best.reading })}.`;
    run.notices.ofInputs.push(notice('ORIGINAL_READ_AS', 'info', message));
  }
  const found = isOther ? yield* surveyed(run, best.reading) : first;
  // A table made with `decimal` has points where the original has commas, and no header shows it.
  const commas = { ...best.reading, decimal: ',' };
  const hasCommas =
    survey.mayHaveDecimalCommas &&
    !hasFractions(found.mapping) &&
    hasFractions(yield* mappingWith(run, { ...commas, limit: TRIAL_ROWS }));
  return hasCommas ? yield* surveyed(run, commas) : found;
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

function* mappingWith(run: Run, reading: TableOptions): Task<Mapping> {
  return (yield* surveyed(run, reading)).mapping;
}

function* surveyed(run: Run, reading: TableOptions): Task<Found> {
  const { records, explode, fieldNames, fieldValues, names, nested, trim } = run.settings.options;
  const given = { records, explode, fieldNames, fieldValues, names, nested, trim };
  const survey = new Survey({ ...readingOptions(run), ...given, ...reading });
  survey.doctype = yield* readOriginal(run, survey.driver);
  return { mapping: survey.end().mapping!, survey };
}

function* trial(run: Run, reading: Reading, headers: readonly string[]): Task<Fit | undefined> {
  try {
    return fitOf(yield* mappingWith(run, { ...reading, limit: TRIAL_ROWS }), headers);
  } catch (error) {
    // An option such as `explode` may not suit other records.
    if (error instanceof XmltabError && error.code !== 'ABORTED') return undefined;
    throw error;
  }
}

/** What the user may have asked for when making the table, and has not said here. */
function otherReadings({ settings: { options } }: Run, { sample, driver }: Survey): Reading[] {
  const ranked =
    options.records === undefined ? rankRecords(sample, driver.tape.paths).slice(1) : [];
  const records: Reading[] = [{}, ...ranked.map(({ expression }) => ({ records: expression }))];
  const shapes: Reading[] = [
    ...records.flatMap((reading) => [reading, { ...reading, context: true }]).slice(1),
    ...(options.nested === undefined ? [{ nested: 'xml' } as const] : []),
    ...(options.fieldNames === undefined ? [{ fieldNames: false } as const] : []),
  ];
  return options.names === undefined ? [...shapes, { names: 'snake' }, { names: 'leaf' }] : shapes;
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
