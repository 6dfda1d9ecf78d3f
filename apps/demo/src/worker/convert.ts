import { convert, convertToTables, type ConvertProgress } from '@xmltab/io';
import { downloadName } from '../file-names.js';
import type { Input, Made } from '../jobs/protocol.js';
import { BlobSink } from './blob-sink.js';
import { fractionRead, openInputs } from './inputs.js';
import { resolveChoices } from './request.js';
import type { Task } from './task.js';

/** The share of the time that goes into reading, roughly, so that one bar covers both phases. */
const READING_SHARE = { csv: 0.7, json: 0.6, parquet: 0.3, xlsx: 0.15, sqlite: 0.5 };

/** The whole input as a file to download. */
export async function convertToFile(
  { files, conversion, format }: Input<'convert'>,
  task: Task<Made>,
): Promise<Made> {
  const inputs = await openInputs(files);
  const { options } = await resolveChoices(inputs, conversion);
  const share = READING_SHARE[format];
  const onProgress = (progress: ConvertProgress): void =>
    task.progress(
      progress.phase === 'writing'
        ? share + (1 - share) * (progress.fraction ?? 0)
        : share * fractionRead(progress, conversion),
    );
  const sink = new BlobSink();
  const write = conversion.tables ? convertToTables : convert;
  const { notices } = await write(inputs.input, sink, { ...options, format, onProgress });
  return { file: sink.file(downloadName(files, format, conversion)), notices };
}
