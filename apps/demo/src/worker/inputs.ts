import type { Notice } from '@xmltab/core';
import { sourcesFromFiles, type FileSource } from '@xmltab/io';
import { breathe } from './breathe.js';

/** The XML in the user's files. */
export interface Inputs {
  readonly sources: readonly FileSource[];
  readonly several: boolean;
  /** As the packages take them: only a list gets a `_file` column. */
  readonly input: FileSource | readonly FileSource[];
  readonly notices: readonly Notice[];
  readonly size: number;
  /** How far the first reading has come, from 0 to 1. */
  fraction(): number;
}

export async function openInputs(files: readonly File[]): Promise<Inputs> {
  const { sources: plain, several, notices } = await sourcesFromFiles(files);
  const size = plain.reduce((sum, source) => sum + source.size, 0);
  let finished = 0;
  let current: FileSource | undefined;
  const sources = plain.map((source): FileSource => ({
    name: source.name,
    size: source.size,
    get storedBytesRead() {
      return source.storedBytesRead;
    },
    async *open() {
      finished += current?.size ?? 0;
      current = source;
      for await (const chunk of source.open()) {
        yield chunk;
        await breathe();
      }
    },
  }));
  const fraction = (): number => (finished + (current?.storedBytesRead ?? 0)) / size;
  return { sources, several, input: several ? sources : sources[0]!, notices, size, fraction };
}
