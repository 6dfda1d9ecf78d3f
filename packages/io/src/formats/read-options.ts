import type { TableSource } from '@xmltab/core';
import type { Gunzip } from '../compression/damage.js';
import type { Stored } from '../stored.js';
import type { TableFormat } from './formats.js';

export interface TableReadOptions {
  /** Default: from the file's bytes, then its extension. */
  readonly format?: TableFormat;
  /** XLSX: the one sheet to read, by name or by position from 1. Default: every visible sheet. */
  readonly sheet?: string;
  /** SQLite and PostgreSQL: the table to read, with those linked to it. */
  readonly table?: string;
  /** XLSX: opens an encrypted workbook. Only `@xmltab/io/node` can. */
  readonly password?: string;
  /** CSV and XLSX: the line or row that holds the header. Default: the first, after any title. */
  readonly headerRow?: number;
  /** CSV and XLSX: `false` takes every row for data, and names the columns `column_1` and so on. */
  readonly header?: boolean;
  /** CSV: one character, or `tab`. Default: detected. */
  readonly delimiter?: string;
  /** CSV: `,` reads a cell such as `1,5` or `1.234,5` as `1.5` or `1234.5`. */
  readonly decimal?: string;
  /** CSV: the mark between thousands, which is taken out of cells that are numbers. */
  readonly thousands?: string;
  /** CSV and JSON. Default: the byte-order mark, else UTF-8, else windows-1252. */
  readonly encoding?: string;
  /** CSV: `false` keeps the `'` before a cell that looks like a formula. */
  readonly formulaGuard?: boolean;
  /**
   * CSV and JSON: the most characters in one record, past which its quote or bracket is taken to be
   * unclosed. Default 2²⁸, or in Node a tenth of the heap if that is less.
   */
  readonly longestRecord?: number;
  readonly signal?: AbortSignal;
}

/** A table in a file. */
export interface StoredTable extends TableSource {
  /** The text that `Workbook.addMetadata` kept, or that of a folder's `mapping.json`. */
  readonly metadata?: string;
  /** Whether its JSON has nested objects, whose values have dotted headers. */
  readonly hasObjects?: boolean;
}

/** What each format's reader is given. */
export interface TableFile {
  readonly stored: Stored;
  /** The file to name in errors. */
  readonly file: string;
  /** The file's name without its folder and extension. */
  readonly name: string;
  readonly options: TableReadOptions;
  readonly gunzip: Gunzip;
}
