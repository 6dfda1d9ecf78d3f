import { XmltabError, type Cell } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/internal';
import { tablesFromBytes, type StoredTable } from '@xmltab/io';
import { yieldToEventLoop } from '@xmltab/io/internal';
import { PAGE_ROWS, type Input, type Shown, type StoredPreview } from '../jobs/protocol.js';
import { bytesOf } from './file-bytes.js';
import { outerPages, shown } from './shown.js';
import type { Task } from './task.js';

/** What a stored table keeps. Its rows take far more memory than a run's batches. */
const MOST_CELLS = 1_000_000;
const MOST_ROWS = 100_000;
/** A table shows once it has this many rows, and keeps them however wide it is. */
const FIRST_ROWS = 2000;

/** The tables of each file. */
export async function tablesOf({ files, readOptions }: Input<'tables'>): Promise<StoredTable[][]> {
  const all = [];
  for (const file of files) {
    const tables = await tablesFromBytes(await bytesOf(file), { ...readOptions, name: file.name });
    // A sheet can be chosen by its name, but a member of a zip archive cannot.
    const [{ file: first, metadata }] = tables as [StoredTable];
    if (metadata === undefined && tables.some((table) => table.file !== first)) {
      throw new XmltabError('BAD_ARCHIVE', 'It holds several tables that are not linked.', {
        location: { file: file.name },
        hint: 'Unpack it, and choose the files inside.',
      });
    }
    all.push(tables);
  }
  return all;
}

/** Every table of the files, counted, with its first rows. */
export async function readStoredTables(
  input: Input<'tables'>,
  task: Task<StoredPreview[]>,
): Promise<StoredPreview[]> {
  const tables = (await tablesOf(input)).flatMap((inFile, file) =>
    inFile.map((source) => ({
      source,
      file,
      rowCount: 0,
      rows: [] as (readonly Cell[])[],
      rowNumbers: [] as number[],
    })),
  );
  const previews = (): StoredPreview[] =>
    tables.map(({ source: { name, header, metadata }, file, rowCount, rows, rowNumbers }) => ({
      name,
      columns: header.map((name) => ({ name })),
      rowCount,
      ...outerPages(rows.length, (page) => pageFrom(rows, page)),
      file,
      rowNumbers,
      hasMapping: metadata !== undefined,
    }));
  task.servePages((table, page) => pageFrom(tables[table]!.rows, page));
  for (const table of tables) {
    const fitting = Math.floor(MOST_CELLS / table.source.header.length);
    const most = Math.max(FIRST_ROWS, Math.min(MOST_ROWS, fitting));
    for await (const { rows, numbers } of table.source.read()) {
      throwIfAborted(task.signal);
      const room = most - table.rows.length;
      const wasShort = table.rowCount < FIRST_ROWS;
      rows.slice(0, room).forEach((row, at) => {
        table.rows.push(row);
        table.rowNumbers.push(numbers[at]!);
      });
      table.rowCount += rows.length;
      if (wasShort && table.rowCount >= FIRST_ROWS) task.draft(previews());
      await yieldToEventLoop();
    }
  }
  return previews();
}

function pageFrom(rows: readonly (readonly Cell[])[], page: number): Shown[][] {
  return rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map((row) => row.map(shown));
}
