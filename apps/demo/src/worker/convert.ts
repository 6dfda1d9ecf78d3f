import { convert, type ConvertProgress } from '@xmltab/io';
import { downloadName } from '../file-names.js';
import type { Input, Made } from '../jobs/protocol.js';
import { BlobSink } from './blob-sink.js';
import { FileSources } from './file-sources.js';
import type { Task } from './task.js';

/** The share of the time that goes into reading, roughly, so that one bar covers both phases. */
const READING_SHARE = { csv: 0.7, json: 0.6, parquet: 0.3, xlsx: 0.15 };

/** The whole input as a file to download. */
export async function convertToFile(
  { files, conversion, format }: Input<'convert'>,
  task: Task<Made>,
): Promise<Made> {
  const sources = new FileSources(files);
  const share = READING_SHARE[format];
  const onProgress = ({ phase, rows, fraction = 0 }: ConvertProgress): void => {
    const isWriting = phase === 'writing';
    const done = isWriting ? share + (1 - share) * fraction : share * sources.fraction;
    task.headway({ fraction: done, rows, isWriting });
  };
  const sink = new BlobSink();
  const { notices } = await convert(sources.input, sink, { ...conversion, format, onProgress });
  return { file: sink.file(downloadName(files, format, conversion)), notices };
}
