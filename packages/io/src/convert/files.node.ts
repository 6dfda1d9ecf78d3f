import { wholeNumber } from '@xmltab/core/engine';
import { withOutput } from '../output/output.js';
import { resolveSources, type ResolvedSources, type SourceOptions } from '../sources/resolve.js';
import { writeSettings } from '../write/options.js';
import { loadEncoder } from '../write/text/encoder.js';
import { sheetNameOf, type ConvertOptions, type ConvertResult } from './conversion.js';
import { SpooledConversion } from './spooled.node.js';

export interface FileConvertOptions extends ConvertOptions, Omit<SourceOptions, 'html'> {
  /** How many threads may work. Default: the cores. A small input gets one. */
  readonly threads?: number;
  /** Where to write the mapping of this run. */
  readonly saveMapping?: string;
  /** `I/N`: reads only the Ith of N shares of the input files, and makes a folder's part of that. */
  readonly shard?: string;
}

/** Whether a run needs the code for mappings, which a plain one never loads. */
export function usesMappings({ mapping, saveMapping, shard }: FileConvertOptions): boolean {
  return (mapping ?? saveMapping ?? shard) !== undefined;
}

/** Paths, folders, globs, addresses or `-`; or sources that `resolveSources` made of them. */
export type Inputs = string | readonly string[] | ResolvedSources;

/**
 * Converts XML inputs of any size to one table in a file, or on standard output if `path` is left
 * out. The file appears whole or not at all.
 */
export async function convertFiles(
  inputs: Inputs,
  path: string | undefined,
  options: FileConvertOptions = {},
): Promise<ConvertResult> {
  if (usesMappings(options)) {
    return (await import('../mapped/files.node.js')).convertWithMappings(inputs, path, options);
  }
  const writing = writeSettings(options, path);
  await loadEncoder(writing.outEncoding, writing.bom);
  return withSources(inputs, options, async (resolved) => {
    const sheet = writing.sheet ?? sheetOf(resolved);
    return withOutput(path, { inputs: resolved.sources }, (output) =>
      new SpooledConversion(resolved, output, options, { ...writing, sheet }).run(),
    );
  });
}

/** A sheet is named after the input, or after the folder of several. */
export function sheetOf({ sources, several }: ResolvedSources): string {
  const name = sources[0]?.name;
  return sheetNameOf(several ? name?.replace(/[^/\\]*$/, '') : name);
}

/** Runs `use` on the sources of `inputs`, and closes those that it resolved itself. */
export async function withSources<Result>(
  inputs: Inputs,
  options: FileConvertOptions,
  use: (resolved: ResolvedSources) => Promise<Result>,
): Promise<Result> {
  wholeNumber('threads', options.threads, 1);
  if (typeof inputs !== 'string' && 'sources' in inputs) return use(inputs);
  const resolved = await resolveSources([inputs].flat(), {
    useCharset: options.encoding === undefined,
    ...options,
  });
  try {
    return await use(resolved);
  } finally {
    await resolved.close();
  }
}
