import { resolve } from 'node:path';
import { mappingToText, XmltabError, type Mapping } from '@xmltab/core';
import { bytesFromText } from '@xmltab/core/xml';
import { withOutput } from '../output/output.js';
import type { ResolvedSources } from '../sources/resolve.js';
import type { NodeSource } from '../sources/source.js';
import { shareNotice, shareOf, type Shard } from './shard.js';

/** The inputs that a run reads: all of them, or its shard's. */
export function inputsOf(all: ResolvedSources, shard: Shard | undefined): ResolvedSources {
  if (!shard) return all;
  if (all.sources.some(({ storedIn }) => storedIn === '-')) {
    throw new XmltabError('INVALID_OPTION', '--shard shares out files, not standard input.', {
      hint: 'Give every shard the same folder, glob or list of files.',
    });
  }
  const sources = shareOf(all.sources, shard);
  all.notices.push(shareNotice(shard, sources.length, all.sources.length));
  return { ...all, sources };
}

/** A source that keeps a pipe or download in a scratch file, from when it is first opened. */
export function rereadable(source: NodeSource): NodeSource {
  const open: NodeSource['open'] = () => {
    source.makeRereadable();
    return source.open();
  };
  return Object.create(source, { open: { value: open } }) as NodeSource;
}

/**
 * Runs `work`, and writes the mapping that it made to `path`, if there is one. The file is opened
 * first, so that a bad path fails before the work and not after it.
 */
export async function savingMapping<Result>(
  path: string | undefined,
  { sources }: ResolvedSources,
  work: () => Promise<Result>,
  mappingOf: (result: Result) => Mapping,
): Promise<Result> {
  if (path === undefined) return work();
  return withOutput(path, { inputs: sources }, async (file) => {
    const result = await work();
    await file.write(bytesFromText(mappingToText(mappingOf(result))));
    return result;
  });
}

export function checkMappingPath(saveMapping: string | undefined, output = '-'): void {
  if (saveMapping === undefined || resolve(saveMapping) !== resolve(output)) return;
  throw new XmltabError('INVALID_OPTION', '--save-mapping must go elsewhere than the data.');
}
