import { feed, feedWhole, type FeedProgress } from '../driver/feed.js';
import { rereadable, type Input, type Inputs } from '../driver/inputs.js';
import { XmltabError } from '../error.js';
import type { TakeBatch } from '../extract/extractor.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import { idleTidyNotices, linkedSettings, withoutIdle } from '../options/linked.js';
import type { TableOptions } from '../options/table-options.js';
import { option, phrase } from '../remedy.js';
import { withEmptyColumns } from '../schema/linked/link-columns.js';
import { givenMapping } from '../schema/mapping/given.js';
import { optionsWithMapping } from '../schema/mapping/options.js';
import type { Progress } from '../xml/source.js';
import { LinkedPass } from './linked-pass.js';
import type { Pass, PassSpec, RunResult } from './pass.js';
import { SinglePass } from './single-pass.js';

/** What a run is to make. */
export interface RunRequest {
  readonly kind: Mapping['kind'];
  readonly options: TableOptions;
  /** Learns a single table's mapping too. Linked tables always have one. */
  readonly learnsMapping?: boolean;
  /** Stops once linked tables have their mapping. */
  readonly mappingOnly?: boolean;
  readonly isLenient?: boolean;
  /** Whether the sink drops its rows when a further pass starts, so that a survey may make rows too. */
  readonly mayStartOver?: boolean;
  /** `false` for a format in which an empty text cannot be told from none. */
  readonly keepsEmptyText?: boolean;
  /** For one of several runs that share out the inputs: its ids, and what a common sample decided. */
  readonly shard?: Pick<PassSpec, 'ids' | 'plan' | 'prefixes'> | undefined;
  /** What the caller has to say already, such as of the options. */
  readonly notices?: readonly Notice[];
  readonly onProgress?: ((progress: RunProgress) => void) | undefined;
}

export interface RunProgress extends Progress {
  /** Linked tables start with a survey of the whole input, unless they have a mapping. That may be their only reading. */
  readonly phase: 'surveying' | 'reading';
  readonly rows: number;
  /** How much of this phase is done, from 0 to 1, where the input's size is known. */
  readonly fraction?: number | undefined;
}

/** Where the rows of a run go, and what is made of them. */
export interface BatchSink<Made> {
  /** Is told of each pass before it reads anything. */
  start?(pass: Pass): void | Promise<void>;
  add: TakeBatch;
  /** Is waited for after each chunk of the input. */
  pause?(progress: FeedProgress): void | Promise<void>;
  finish(result: RunResult): Made;
}

/** Reads all the inputs into a pass, and pauses after each chunk. */
export type ReadInputs<Source extends Input> = (
  pass: Pass,
  inputs: Inputs<Source>,
) => AsyncIterable<FeedProgress>;

export function createPass(spec: PassSpec, take: TakeBatch): Pass {
  return spec.kind === 'single' ? new SinglePass(spec, take) : new LinkedPass(spec, take);
}

/** Converts inputs into a sink. `read` may share the reading among threads. */
export async function run<Made, Source extends Input>(
  given: Inputs<Source>,
  request: RunRequest,
  sink: BatchSink<Made>,
  read: ReadInputs<Source> = (pass, inputs) => feed(pass.driver, inputs, pass.settings.options),
): Promise<Awaited<Made>> {
  const readsTwice =
    request.kind === 'linked' && request.options.mapping == null && !request.mappingOnly;
  const inputs = readsTwice ? { ...given, sources: given.sources.map(rereadable) } : given;
  // A survey uses up the cells that lead each document, so it cannot make their rows too.
  const hasLeads = given.sources.some((source) => source.rows !== undefined);
  const mayStartOver = request.mayStartOver && !hasLeads;
  const passes = passesOf({ ...request, mayStartOver }, inputs.several, (table, batch) =>
    sink.add(table, batch),
  );
  let step = passes.next();
  for (; !step.done; step = passes.next()) {
    await sink.start?.(step.value);
    for await (const progress of read(step.value, inputs)) {
      request.onProgress?.(progressOf(step.value, request, progress.fraction));
      await sink.pause?.(progress);
    }
  }
  return await sink.finish(withNotices(step.value, inputs.notices));
}

/** `run` without waiting, for the inputs that `wholeInputsOf` gives. */
export function runWhole<Made>(inputs: Inputs, request: RunRequest, sink: BatchSink<Made>): Made {
  const passes = passesOf(request, false, (table, batch) => sink.add(table, batch));
  let step = passes.next();
  for (; !step.done; step = passes.next()) {
    const pass = step.value;
    void sink.start?.(pass);
    feedWhole(pass.driver, inputs, pass.settings.options.signal, () =>
      request.onProgress?.(progressOf(pass, request)),
    );
  }
  return sink.finish(step.value);
}

/** Yields each pass of a run for the caller to write all the inputs to, with or without waiting. */
export function* passesOf(
  request: RunRequest,
  severalInputs: boolean,
  take: TakeBatch,
): Generator<Pass, RunResult> {
  const { kind, options, shard, isLenient, keepsEmptyText = true } = request;
  const base = { kind, options, severalInputs, isLenient, isShard: shard !== undefined, ...shard };
  if (kind === 'linked') linkedSettings(options);
  let found = options.mapping == null ? undefined : givenMapping(options, kind);
  let survey: LinkedPass | undefined;
  if (kind === 'linked' && !found) {
    const triesRows =
      request.mayStartOver &&
      !request.mappingOnly &&
      !shard &&
      options.limit == null &&
      options.fast !== false;
    const optimistic = triesRows ? { keepsEmptyText } : undefined;
    yield (survey = new LinkedPass({ ...base, optimistic }, take));
    if (request.mappingOnly) return withNotices(survey.end(), request.notices);
    survey.driver.drain();
    found = survey.learntMapping();
  }
  const spec: PassSpec = found
    ? {
        ...base,
        ...byMapping(found.mapping, options, keepsEmptyText),
        isOwnMapping: survey !== undefined,
      }
    : { ...base, learnsMapping: request.learnsMapping };
  const pass = survey?.keepRowsFor(spec.mapping!) ? survey : createPass(spec, take);
  if (pass !== survey) yield pass;
  if (survey && !pass.driver.isFull && survey.driver.bytes !== pass.driver.bytes)
    throw changedInput();
  const idle = kind === 'linked' ? idleTidyNotices(options) : [];
  return withNotices(pass.end(), request.notices, idle, found?.notices);
}

/** The part of a pass's spec that follows from its mapping. */
export function byMapping(
  given: Mapping,
  options: TableOptions,
  keepsEmptyText = true,
): Pick<PassSpec, 'mapping' | 'options'> {
  if (given.kind === 'single')
    return { mapping: given, options: optionsWithMapping(options, given) };
  const mapping = withEmptyColumns(given, keepsEmptyText);
  return { mapping, options: optionsWithMapping(withoutIdle(options), mapping) };
}

function withNotices(result: RunResult, ...earlier: (readonly Notice[] | undefined)[]): RunResult {
  return {
    ...result,
    notices: [...earlier.flatMap((notices) => notices ?? []), ...result.notices],
  };
}

function progressOf(
  { spec, driver, extractor }: Pass,
  request: RunRequest,
  fraction?: number,
): RunProgress {
  const isSurvey = request.mappingOnly === true || (spec.kind === 'linked' && !spec.mapping);
  return {
    phase: isSurvey ? 'surveying' : 'reading',
    bytes: driver.bytes,
    rows: extractor?.rowCount ?? 0,
    fraction,
  };
}

function changedInput(): XmltabError {
  return new XmltabError('READ_FAILED', 'The input changed between its two readings.', {
    hint: phrase`Linked tables may read it twice, unless ${option('mapping')} is given. Try again once it is complete.`,
  });
}
