import type { Mapping, Notice } from '@xmltab/core';
import { feed, SAMPLE_SIZE, SingleSurvey, TableEngine, type CellBatch } from '@xmltab/core/engine';
import { tableOptionsOf } from '../convert/conversion.js';
import { withSources, type FileConvertOptions, type Inputs } from '../convert/files.node.js';
import { readPass } from '../linked/pass.js';
import { surveyTables } from '../linked/split.js';
import type { ResolvedSources } from '../sources/resolve.js';
import { inputsOf, rereadable, savingMapping } from './run.node.js';
import { inNameOrder, shardFromText } from './shard.js';

export interface MapFilesOptions extends Omit<FileConvertOptions, 'mapping'> {
  /** Maps the whole document as linked tables, rather than its records as one table. */
  readonly tables?: boolean;
}

/** The mapping of inputs, or of a shard of them, with no table made. `saveMapping` writes it too. */
export async function mapFiles(
  inputs: Inputs,
  options: MapFilesOptions = {},
): Promise<{ mapping: Mapping; notices: Notice[] }> {
  const shard = shardFromText(options.shard);
  return withSources(inputs, options, async (all) => {
    const { sources, several } = inputsOf(all, shard);
    const survey = async (): Promise<{ mapping: Mapping; notices: Notice[] }> => {
      if (options.tables) {
        const found = await surveyTables({ sources, several, shard }, options);
        return { ...found, notices: [...found.inputNotices, ...found.notices] };
      }
      const engine = (await surveyMaker(all, options))();
      await readPass(engine, { sources, several }, 'surveying', options);
      return engine.finish();
    };
    const found = await savingMapping(options.saveMapping, all, survey, ({ mapping }) => mapping);
    return { mapping: found.mapping, notices: [...all.notices, ...found.notices] };
  });
}

/**
 * Makes engines that learn a single table's mapping as they read. Every shard takes its sample from
 * the start of `all` the inputs, so that they agree on the records.
 */
export async function surveyMaker(
  all: ResolvedSources,
  options: FileConvertOptions,
): Promise<(take?: (batch: CellBatch) => void) => SingleSurvey> {
  const sampler = options.shard === undefined ? undefined : await sampleOf(all, options);
  return (take) => {
    const survey = new SingleSurvey(tableOptionsOf(options), all.several, take);
    if (sampler) survey.followSample(sampler);
    return survey;
  };
}

async function sampleOf(all: ResolvedSources, options: FileConvertOptions): Promise<TableEngine> {
  const engine = new TableEngine(tableOptionsOf(options), () => undefined, all.several);
  for await (const { bytes } of feed(engine, inNameOrder(all.sources).map(rereadable))) {
    if (bytes >= SAMPLE_SIZE) break;
  }
  engine.drain();
  return engine;
}
