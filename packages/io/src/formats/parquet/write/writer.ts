import type { ByteTarget, Cell, Notice } from '@xmltab/core';
import { badOption, optionNotices } from '@xmltab/core/internal';
import { openOn } from '../../../sink.js';
import { groupBytesFor, openParquetFile } from './file.js';
import { parquetNotices } from './notices.js';
import { RowGroups } from './row-groups.js';
import type { ParquetColumn } from './schema.js';

export interface ParquetOptions {
  /** About how many bytes of memory the rows of one row group may take. Default 8 MB, or more for a wide table. */
  readonly rowGroupBytes?: number;
}

/** A Parquet file, written a row group at a time. */
export interface ParquetWriter {
  /** Adds rows, whose cells are in column order. */
  write(rows: readonly (readonly Cell[])[]): Promise<void>;
  end(): Promise<void>;
  /** Complete once `end` has resolved. */
  readonly notices: Notice[];
}

/** Starts a Parquet file with typed columns and lists, compressed with Snappy. */
export async function createParquetWriter(
  target: ByteTarget,
  columns: readonly ParquetColumn[],
  options: ParquetOptions = {},
): Promise<ParquetWriter> {
  const notices = optionNotices(options, { rowGroupBytes: { type: 'other' } });
  const rowGroupBytes = options.rowGroupBytes ?? groupBytesFor(columns.length);
  if (typeof rowGroupBytes !== 'number')
    throw badOption('rowGroupBytes', 'must be a number', rowGroupBytes);
  return openOn(target, async (sink): Promise<ParquetWriter> => {
    const groups = new RowGroups(columns);
    const file = await openParquetFile(sink, columns, groups, rowGroupBytes);
    return {
      async write(rows) {
        for (const row of rows) {
          groups.addCells(row);
          if (file.isGroupFull()) await file.flush();
        }
      },
      end: () => file.end(),
      get notices() {
        return [...notices, ...parquetNotices(columns, groups.alterations)];
      },
    };
  });
}
