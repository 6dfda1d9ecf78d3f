import { previewTables, type ConvertProgress } from '@xmltab/io';
import type { Choices, Preview } from '../jobs/protocol.js';
import type { Inputs } from './inputs.js';
import { MOST_PLAIN_ROWS, plainPage, plainTable } from './plain-rows.js';
import type { Task } from './task.js';

/** Every linked table with its first rows. */
export async function readLinkedPreview(
  inputs: Inputs,
  choices: Choices,
  task: Task<Preview>,
): Promise<Preview> {
  const { tables, notices } = await previewTables(inputs.input, MOST_PLAIN_ROWS, {
    ...choices,
    signal: task.signal,
    onProgress: (progress) => task.progress(twoReadings(progress)),
  });
  task.servePages((table, page) => plainPage(tables[table]!.rows, page));
  return {
    tables: tables.map(plainTable),
    // The structure leaves a prefix out unless two siblings differ in nothing else.
    recordPaths: tables.flatMap(({ path }) => [path, path.replace(/[^/]*:/g, '')]),
    repeats: [],
    notices: [...inputs.notices, ...notices],
  };
}

/** Linked tables read the input once for the tables and once for their rows. */
export function twoReadings({ phase, fraction = 0 }: ConvertProgress): number {
  return (fraction + (phase === 'surveying' ? 0 : 1)) / 2;
}
