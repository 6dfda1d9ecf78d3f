/* A single table's conversion with `mapping`, `saveMapping` or `shard`. */
import type { Mapping } from '@xmltab/core';
import { MappedEngine, type SingleSurvey } from '@xmltab/core/engine';
import { tableOptionsOf, type ConvertResult, type CreateEngine } from '../convert/conversion.js';
import {
  sheetOf,
  withSources,
  type FileConvertOptions,
  type Inputs,
} from '../convert/files.node.js';
import { previewSources, type Preview } from '../convert/preview.node.js';
import { SpooledConversion } from '../convert/spooled.node.js';
import { openOutputFolder } from '../output/folder.js';
import { openOutput, type Output } from '../output/output.js';
import type { ResolvedSources } from '../sources/resolve.js';
import { writeSettings } from '../write/options.js';
import { loadEncoder } from '../write/text/encoder.js';
import { DirectConversion } from './direct.node.js';
import { namesFolder, refuseOtherParts } from './parts.node.js';
import { checkMappingPath, inputsOf, savingMapping } from './run.node.js';
import { partName, shardFromText } from './shard.js';
import { surveyMaker } from './survey.node.js';

export async function convertWithMappings(
  inputs: Inputs,
  path: string | undefined,
  options: FileConvertOptions,
): Promise<ConvertResult> {
  const shard = shardFromText(options.shard);
  const folder = shard && path !== undefined && namesFolder(path) ? path : undefined;
  const settings = writeSettings(options, folder === undefined ? path : undefined);
  checkMappingPath(options.saveMapping, path);
  await loadEncoder(settings.outEncoding, settings.bom);
  if (folder !== undefined) refuseOtherParts(folder, shard!);
  return withSources(inputs, options, async (all) => {
    const share = inputsOf(all, shard);
    const writing = { ...settings, sheet: settings.sheet ?? sheetOf(all) };
    const guarded = { inputs: all.sources };
    const parts = folder === undefined ? undefined : await openOutputFolder(folder, guarded);
    let output: Output | undefined;
    const commit = async (result: ConvertResult): Promise<ConvertResult> => {
      await (parts ?? output!).commit();
      return result;
    };
    try {
      output = await (parts?.file(partName(shard!, writing.format)) ?? openOutput(path, guarded));
      const sink = output;
      if (options.mapping === undefined) {
        return await withEngine(all, options, (createEngine, alone) =>
          new SpooledConversion(share, sink, alone, writing, createEngine).run().then(commit),
        );
      }
      const direct = new DirectConversion(share, options);
      const work = (): Promise<ConvertResult> => direct.run(sink, writing).then(commit);
      return await savingMapping(options.saveMapping, all, work, () => direct.engine.mapping);
    } finally {
      await (parts ?? output)?.discard();
    }
  });
}

export function previewWithMappings(
  all: ResolvedSources,
  count: number,
  options: FileConvertOptions,
): Promise<Preview> {
  const share = inputsOf(all, shardFromText(options.shard));
  return withEngine(all, options, (createEngine, alone) =>
    previewSources(share, count, alone, createEngine),
  );
}

/**
 * Runs `work` with an engine that follows or learns a mapping, and saves that. Such an engine must
 * see every row, so `work` gets options that keep to one thread.
 */
async function withEngine<Result>(
  all: ResolvedSources,
  options: FileConvertOptions,
  work: (createEngine: CreateEngine, alone: FileConvertOptions) => Promise<Result>,
): Promise<Result> {
  const run = { severalInputs: all.several, mayBeEmpty: options.shard !== undefined };
  const survey = options.mapping === undefined ? await surveyMaker(all, options) : undefined;
  let engine: MappedEngine | SingleSurvey;
  const createEngine: CreateEngine = (take) =>
    (engine = survey?.(take) ?? new MappedEngine(tableOptionsOf(options), take, run));
  return savingMapping(
    options.saveMapping,
    all,
    () => work(createEngine, { ...options, threads: 1 }),
    (): Mapping => (engine instanceof MappedEngine ? engine : engine.finish()).mapping,
  );
}
