import {
  sourcesFromFiles,
  type ConvertProgress,
  type FileSource,
  type FileSources,
} from '@xmltab/io';
import { yieldToEventLoop } from '@xmltab/io/internal';
import { isInFolder } from '../file-names.js';
import type { Choices } from '../jobs/protocol.js';
import { sortOutFolders } from './folders.js';

/** The XML in the user's files. */
export interface FileInputs extends FileSources {
  /** As the packages take them: only a list gets a `_file` column. */
  readonly input: FileSource | readonly FileSource[];
}

export async function openInputs(files: readonly File[]): Promise<FileInputs> {
  const { wanted, notices } = await sortOutFolders(files);
  const found = await sourcesFromFiles(wanted);
  found.notices.push(...notices);
  const sources = found.sources.map((source) => ({
    name: source.name,
    size: source.size,
    rereadable: true,
    get storedBytesRead() {
      return source.storedBytesRead;
    },
    async *open() {
      for await (const chunk of source.open()) {
        yield chunk;
        await yieldToEventLoop();
      }
    },
  }));
  const several = found.several || files.some(isInFolder);
  return { ...found, sources, several, input: several ? sources : sources[0]! };
}

/** How much of the reading is done. Linked tables read the input twice. */
export function fractionRead(
  { phase, fraction = 0 }: ConvertProgress,
  { tables }: Choices,
): number {
  if (!tables) return fraction;
  return phase === 'surveying' ? fraction / 2 : (1 + fraction) / 2;
}
