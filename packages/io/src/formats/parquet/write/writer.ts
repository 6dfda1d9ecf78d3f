import { XmltabError, type ByteSink, type ByteTarget, type Cell, type Notice } from '@xmltab/core';
import { badOption, optionNotices } from '@xmltab/core/internal';
import { openOn } from '../../../sink.js';
import { UTC_COLUMNS_KEY } from '../conventions.js';
import { schemaFromColumns, type ParquetColumn } from './schema.js';
import { Values } from './values.js';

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

const ROW_GROUP_ROWS = 100_000;

/**
 * Each column of each row group has an entry that is held until the file ends, so a table of
 * thousands of columns needs larger groups, or those entries would outweigh its rows.
 */
function rowGroupBytesFor(columns: number): number {
  return Math.min(64, Math.max(8, columns / 32)) * 1024 * 1024;
}

/** Starts a Parquet file with typed columns and lists, compressed with Snappy. */
export async function createParquetWriter(
  target: ByteTarget,
  columns: readonly ParquetColumn[],
  options: ParquetOptions = {},
): Promise<ParquetWriter> {
  const notices = optionNotices(options, { rowGroupBytes: { type: 'other' } });
  const rowGroupBytes = options.rowGroupBytes ?? rowGroupBytesFor(columns.length);
  if (typeof rowGroupBytes !== 'number')
    throw badOption('rowGroupBytes', 'must be a number', rowGroupBytes);
  return openOn(target, (sink) => openFile(sink, columns, rowGroupBytes, notices));
}

async function openFile(
  sink: ByteSink,
  columns: readonly ParquetColumn[],
  rowGroupBytes: number,
  notices: readonly Notice[],
): Promise<ParquetWriter> {
  if (columns.length === 0) {
    throw new XmltabError('UNWRITABLE_VALUE', 'The table has no columns, and Parquet needs one.');
  }
  const library = await import('hyparquet-writer');
  const bytes = new library.ByteWriter();
  const schema = schemaFromColumns(columns);
  const file = new library.ParquetWriter({ writer: bytes, schema, createdBy: 'xmltab' });
  const values = new Values();
  const converters = columns.map((column) => values.converterFor(column));
  const columnData = columns.map(({ name }) => ({ name, data: [] as unknown[] }));

  async function drain(): Promise<void> {
    await sink.write(bytes.getBytes());
    bytes.index = 0;
  }

  async function writeGroup(): Promise<void> {
    await file.write({ columnData, rowGroupSize: ROW_GROUP_ROWS });
    for (const column of columnData) column.data = [];
    values.size = 0;
    await drain();
  }

  return {
    async write(rows) {
      for (const row of rows) {
        values.row++;
        for (let index = 0; index < converters.length; index++) {
          columnData[index]!.data.push(converters[index]!(row[index] ?? null));
        }
        if (values.size >= rowGroupBytes || columnData[0]!.data.length >= ROW_GROUP_ROWS) {
          await writeGroup();
        }
      }
    },
    async end() {
      await writeGroup();
      const utc = values.utcColumns();
      if (utc.length > 0) file.kvMetadata = [{ key: UTC_COLUMNS_KEY, value: JSON.stringify(utc) }];
      await file.finish();
      await drain();
    },
    get notices() {
      return [...notices, ...values.notices()];
    },
  };
}
