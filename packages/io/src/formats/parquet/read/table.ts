import { XmltabError, type Cell } from '@xmltab/core';
import { messageOf, throwIfAborted, type Nested } from '@xmltab/core/internal';
import type { AsyncBuffer, Compressors, FileMetaData } from 'hyparquet';
import type { StoredTable, TableFile } from '../../read-options.js';
import { recordsTable, type Records } from '../../reading/records.js';
import { UTC_COLUMNS_KEY } from '../conventions.js';
import { converterFor, holdsObjects, RAW_PARSERS, withoutLossyTypes } from './values.js';

const BATCH_ROWS = 1000;

/** A Parquet file, read a row group at a time. */
export async function parquetTable(table: TableFile): Promise<StoredTable> {
  const { name, file } = table;
  const { header, hasObjects, batches } = await openParquet(table).catch((error: unknown) => {
    throw unreadable(error, file);
  });
  if (!hasObjects) {
    const read = batches as () => AsyncIterable<{ rows: Cell[][]; numbers: number[] }>;
    return { name, file, header, listsAsText: false, notices: [], read };
  }
  return recordsTable(table, async function* (): AsyncGenerator<Records> {
    for await (const { rows, numbers } of batches()) {
      const records = rows.map(
        (row) => new Map(row.map((value, index) => [header[index]!, value])),
      );
      yield { records, numbers };
    }
  });
}

interface OpenParquet {
  readonly header: string[];
  readonly hasObjects: boolean;
  readonly batches: () => AsyncIterable<{ rows: Nested[][]; numbers: number[] }>;
}

async function openParquet({ stored, file, options }: TableFile): Promise<OpenParquet> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const buffer: AsyncBuffer = {
    byteLength: stored.size,
    slice: (start, end = stored.size) => new Uint8Array(stored.slice(start, end)).buffer,
  };
  const metadata = await parquetMetadataAsync(buffer);
  const fields = parquetSchema(metadata).children;
  const utc = utcColumns(metadata);
  const converters = fields.map((field) => converterFor(field, utc.includes(field.element.name)));
  const reading = {
    file: buffer,
    metadata: { ...metadata, schema: metadata.schema.map(withoutLossyTypes) },
    compressors: await compressorsFor(metadata),
    parsers: RAW_PARSERS,
    utf8: false,
  };

  async function* batches(): ReturnType<OpenParquet['batches']> {
    try {
      let rowStart = 0;
      for (const group of metadata.row_groups) {
        const rowEnd = rowStart + Number(group.num_rows);
        let raw: unknown[][] = [];
        await parquetRead({
          ...reading,
          rowStart,
          rowEnd,
          onComplete: (rows: unknown[][]) => (raw = rows),
        });
        for (let at = 0; at < raw.length; at += BATCH_ROWS) {
          throwIfAborted(options.signal);
          const rows = raw
            .slice(at, at + BATCH_ROWS)
            .map((row) => converters.map((convert, index) => convert(row[index])));
          yield { rows, numbers: rows.map((_, index) => rowStart + at + index + 1) };
        }
        rowStart = rowEnd;
      }
    } catch (error) {
      throw unreadable(error, file);
    }
  }

  return {
    header: fields.map((field) => field.element.name),
    hasObjects: fields.some(holdsObjects),
    batches,
  };
}

function utcColumns({ key_value_metadata: pairs }: FileMetaData): string[] {
  return JSON.parse(pairs?.find(({ key }) => key === UTC_COLUMNS_KEY)?.value ?? '[]') as string[];
}

/** Snappy is built in. The other codecs are a large download, so they load only when used. */
async function compressorsFor({
  row_groups: groups,
}: FileMetaData): Promise<Compressors | undefined> {
  const codecs = groups.flatMap(({ columns }) => columns.map((column) => column.meta_data?.codec));
  if (codecs.every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED')) return undefined;
  return (await import('hyparquet-compressors')).compressors;
}

function unreadable(error: unknown, file: string): XmltabError {
  if (error instanceof XmltabError) return error;
  const detail = /footer != PAR1|too short/.test(messageOf(error))
    ? 'it is cut short, or is not Parquet'
    : messageOf(error);
  const reason = `The Parquet file cannot be read: ${detail}.`;
  return new XmltabError('MALFORMED_TABLE', reason, { location: { file }, cause: error });
}
