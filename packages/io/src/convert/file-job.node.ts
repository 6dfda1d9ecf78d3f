import { resolve } from 'node:path';
import { mappingToText, XmltabError, type Mapping, type TableOptions } from '@xmltab/core';
import {
  badOption,
  feed,
  option,
  optionsIn,
  phrase,
  rereadable,
  SAMPLE_SIZE,
  SinglePass,
  type RunRequest,
  type RunResult,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import type { CreateWorkbook } from '../formats/writing/table-writer.js';
import { FILE_OPTIONS, RESOLVE_OPTIONS, SOURCE_OPTIONS } from '../option-table.js';
import { withOutput } from '../output/output.js';
import { requestOf, type Job } from '../pipeline/job.js';
import type { ConvertOptions } from '../pipeline/options.js';
import { resolveSources, type ResolvedSources, type SourceOptions } from '../inputs/resolve.js';
import {
  idsOf,
  inNameOrder,
  shardFromText,
  shareNotice,
  shareOf,
  type Shard,
} from '../store/shard.js';
import { Threads } from '../threads/threads.js';

export interface FileConvertOptions extends ConvertOptions, Omit<SourceOptions, 'html'> {
  /** How many threads may work. Default: the cores. A short job gets one. */
  readonly threads?: number;
  /** Where to write the mapping of this run. */
  readonly saveMapping?: string;
  /** `I/N`: reads only the Ith of N shares of the input files, and makes a folder's part of that. */
  readonly shard?: string;
}

/** Paths, folders, globs, addresses or `-`; or sources that `resolveSources` made of them. */
export type FileInputs = string | readonly string[] | ResolvedSources;

const createWorkbook: CreateWorkbook = async (sink, options) =>
  (await import('../formats/xlsx/write/workbook.node.js')).createWorkbook(sink, options);

/** The run that a call on files asks for. */
export function fileRequestOf(kind: Mapping['kind'], options: FileConvertOptions): RunRequest {
  const request = requestOf(kind, options, { ...FILE_OPTIONS, ...SOURCE_OPTIONS });
  shardFromText(options.shard);
  return { ...request, learnsMapping: options.saveMapping != null };
}

export function checkOutputPath({ saveMapping }: FileConvertOptions, output = '-'): void {
  if (typeof output !== 'string') throw badOption('output', 'must be a path', output);
  if (saveMapping == null || resolve(saveMapping) !== resolve(output)) return;
  throw new XmltabError(
    'INVALID_OPTION',
    phrase`${option('saveMapping')} must go elsewhere than the data.`,
  );
}

/** Runs `use` on the sources of `inputs`, and closes those that it resolved itself. */
export async function withSources<Result>(
  inputs: FileInputs,
  options: FileConvertOptions,
  use: (resolved: ResolvedSources) => Promise<Result>,
): Promise<Result> {
  if (typeof inputs === 'object' && inputs !== null && 'sources' in inputs) return use(inputs);
  const resolved = await resolveSources([inputs].flat(), {
    useCharset: options.encoding === undefined,
    ...optionsIn(options, RESOLVE_OPTIONS),
  });
  try {
    return await use(resolved);
  } finally {
    await resolved.close();
  }
}

/**
 * Runs `work` on the job for this run's share of the inputs, and saves its mapping if that is asked
 * for. That file is opened first, so that a bad path fails before the work and not after it.
 */
export async function withFileJob<Result extends RunResult>(
  all: ResolvedSources,
  request: RunRequest,
  options: FileConvertOptions,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  const runShare = async (): Promise<Result> => {
    const share = await shareOfRun(all, request, shardFromText(options.shard));
    const threads = new Threads(options.threads);
    return work({ ...share, options, createWorkbook, threads }).finally(() => threads.close());
  };
  if (options.saveMapping == null) return runShare();
  return withOutput(options.saveMapping, { inputs: all.sources }, async (file) => {
    const result = await runShare();
    await file.write(bytesFromText(mappingToText(result.mapping!)));
    return result;
  });
}

/** The inputs that a run reads: all of them, or its shard's. */
async function shareOfRun(
  all: ResolvedSources,
  request: RunRequest,
  shard: Shard | undefined,
): Promise<Pick<Job, 'inputs' | 'request'>> {
  if (!shard) return { inputs: all, request };
  if (all.sources.some(({ storedIn }) => storedIn === '-')) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('shard')} shares out files, not standard input.`,
      {
        hint: 'Give every shard the same folder, glob or list of files.',
      },
    );
  }
  const sources = shareOf(all.sources, shard);
  all.notices.push(shareNotice(shard, sources.length, all.sources.length));
  const detects = request.kind === 'single' && request.options.mapping == null;
  const decided = detects ? await commonPlan(all, request.options) : {};
  return {
    inputs: { ...all, sources },
    request: { ...request, shard: { ids: idsOf(shard), ...decided } },
  };
}

/** Every shard takes its sample from the start of all the inputs, so that they agree on the records. */
async function commonPlan(
  all: ResolvedSources,
  options: TableOptions,
): Promise<RunRequest['shard']> {
  const pass = new SinglePass(
    { kind: 'single', options, severalInputs: all.several },
    () => undefined,
  );
  const inputs = { sources: inNameOrder(all.sources).map(rereadable), several: all.several };
  for await (const { bytes } of feed(pass.driver, inputs, options)) if (bytes >= SAMPLE_SIZE) break;
  return { plan: pass.started.plan, prefixes: pass.driver.tape.paths.prefixes };
}
