// What the writer and the reader must agree on: https://www.sqlite.org/fileformat.html

export const MAGIC = 'SQLite format 3\0';

/** The header that comes before the b-tree on page 1. */
export const FILE_HEADER_SIZE = 100;

/** Offsets in that header. */
export enum Header {
  PageSize = 16,
  /** Two bytes: 1 and 1 with a rollback journal, 2 and 2 with a write-ahead log. */
  JournalMode = 18,
  ReservedBytes = 20,
  PayloadFractions = 21,
  ChangeCounter = 24,
  PageCount = 28,
  SchemaCookie = 40,
  SchemaFormat = 44,
  TextEncoding = 56,
  ValidFor = 92,
}

export enum PageType {
  IndexInterior = 2,
  TableInterior = 5,
  IndexLeaf = 10,
  TableLeaf = 13,
}

/** How a record marks each value. From `Blob` up, the number gives the length too. */
export enum Serial {
  Null = 0,
  Float = 7,
  Zero = 8,
  One = 9,
  Blob = 12,
  Text = 13,
}

/** The bytes of an integer, by its serial type. */
export const INTEGER_SIZES: readonly number[] = [0, 1, 2, 3, 4, 6, 8];

/** How much of a row stays on its page. The rest goes to a chain of overflow pages. */
export function localSize(size: number, pageSize: number): number {
  const most = pageSize - 35;
  if (size <= most) return size;
  const least = Math.floor(((pageSize - 12) * 32) / 255) - 23;
  const fitting = least + ((size - least) % (pageSize - 4));
  return fitting <= most ? fitting : least;
}
