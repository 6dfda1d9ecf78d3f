import { XmltabError, type ByteSink } from '@xmltab/core';
import { ByteBuffer } from '@xmltab/core/internal';
import type { ByteWriter, ParquetWriter as Footer } from 'hyparquet-writer';
import { UTC_COLUMNS_KEY } from '../conventions.js';
import { utcColumns } from './notices.js';
import type { GroupSummary, RowGroups } from './row-groups.js';
import {
  leafOf,
  schemaFromColumns,
  type ColumnChunk,
  type ParquetColumn,
  type RowGroup,
} from './schema.js';

const MOST_GROUP_ROWS = 100_000;

/** How many rows a group has is decided from this many, or from this share of a group's bytes. */
const SAMPLE_ROWS = 1000;
const SAMPLE_SHARE = 1 / 16;

/**
 * The most memory that a group may take. Each column of each group has an entry that is held until
 * the file ends, so a table of thousands of columns needs larger groups, or those entries would
 * outweigh its rows.
 */
export function groupBytesFor(columns: number): number {
  return Math.min(64, Math.max(8, columns / 32)) * 1024 * 1024;
}

export async function openParquetFile(
  sink: ByteSink,
  columns: readonly ParquetColumn[],
  groups: RowGroups,
  groupBytes: number = groupBytesFor(columns.length),
): Promise<ParquetFile> {
  if (columns.length === 0) {
    throw new XmltabError('UNWRITABLE_VALUE', 'The table has no columns, and Parquet needs one.');
  }
  const library = await import('hyparquet-writer');
  const frame = new library.ByteWriter();
  const schema = schemaFromColumns(columns);
  const footer = new library.ParquetWriter({ writer: frame, schema, createdBy: 'xmltab' });
  return new ParquetFile(sink, columns, groups, groupBytes, frame, footer);
}

/**
 * Writes row groups, and has the library put the header and the footer around them.
 *
 * A group ends at every multiple of `groupRows`, and also wherever it has taken `groupBytes`. So the
 * groups between two multiples depend on no other rows, and any thread can make them.
 */
export class ParquetFile {
  /** Set once the first rows have shown their size. */
  groupRows: number | undefined = undefined;
  private readonly out = new ByteBuffer();

  constructor(
    private readonly sink: ByteSink,
    private readonly columns: readonly ParquetColumn[],
    private readonly groups: RowGroups,
    private readonly groupBytes: number,
    private readonly frame: ByteWriter,
    private readonly footer: Footer,
  ) {}

  /** Whether the row that was just added to the groups ends one. Ask after each. */
  isGroupFull(): boolean {
    const { row, size } = this.groups;
    if (this.groupRows === undefined) {
      if (row < SAMPLE_ROWS && size < this.groupBytes * SAMPLE_SHARE) return false;
      // Groups are planned half full, so that later rows may be larger.
      const fitting = Math.floor((row * this.groupBytes) / size / 2);
      this.groupRows = Math.min(MOST_GROUP_ROWS, Math.max(row, fitting));
    }
    return row % this.groupRows === 0 || size >= this.groupBytes;
  }

  /** Writes the open group, if it has rows. */
  async flush(): Promise<void> {
    if (this.groups.rowCount === 0) return;
    this.out.size = 0;
    const group = this.groups.flush(this.out);
    await this.addGroups(this.out.contents(), [group]);
  }

  /** Writes groups that are encoded already. */
  async addGroups(bytes: Uint8Array, groups: readonly GroupSummary[]): Promise<void> {
    const { frame, footer } = this;
    await this.flushFrame();
    for (const group of groups) {
      footer.row_groups.push(this.describe(group, BigInt(frame.offset)));
      footer.num_rows += BigInt(group.rowCount);
    }
    frame.offset += bytes.length;
    await this.sink.write(bytes);
  }

  async end(): Promise<void> {
    await this.flush();
    const utc = utcColumns(this.groups.alterations);
    if (utc.length > 0)
      this.footer.kvMetadata = [{ key: UTC_COLUMNS_KEY, value: JSON.stringify(utc) }];
    await this.footer.finish();
    await this.flushFrame();
  }

  private async flushFrame(): Promise<void> {
    if (this.frame.index > 0) await this.sink.write(this.frame.getBytes());
    this.frame.index = 0;
  }

  /** `start` is where in the file the group's offsets count from. */
  private describe({ rowCount, chunks }: GroupSummary, start: bigint): RowGroup {
    const columns = chunks.map((chunk, index): ColumnChunk => {
      const { data_page_offset: data, dictionary_page_offset: dictionary } = chunk;
      return {
        file_offset: start + (dictionary ?? data),
        meta_data: {
          ...chunk,
          ...leafOf(this.columns[index]!),
          data_page_offset: start + data,
          dictionary_page_offset: dictionary === undefined ? undefined : start + dictionary,
        },
      };
    });
    return {
      columns,
      num_rows: BigInt(rowCount),
      total_byte_size: chunks.reduce((sum, chunk) => sum + chunk.total_uncompressed_size, 0n),
      total_compressed_size: chunks.reduce((sum, chunk) => sum + chunk.total_compressed_size, 0n),
    };
  }
}
