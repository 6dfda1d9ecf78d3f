import { oneOf } from '@xmltab/core/internal';
import { csv, tsv } from './csv/csv.js';
import type { Direction, Format } from './format.js';
import { json, ndjson } from './json/json.js';
import { parquet } from './parquet/parquet.js';
import { postgres } from './postgres/postgres.js';
import { sqlite } from './sqlite/sqlite.js';
import { xlsx } from './xlsx/xlsx.js';

export const TABLE_FORMATS = ['csv', 'tsv', 'json', 'ndjson', 'xlsx', 'parquet', 'sqlite'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];

/** An address, and not the `format` option, asks for `postgres`. */
export type OutputFormat = TableFormat | 'postgres';

const BY_NAME: { readonly [Name in TableFormat]: Format<Name> } = {
  csv,
  tsv,
  json,
  ndjson,
  xlsx,
  parquet,
  sqlite,
};

export const FORMATS: readonly Format<TableFormat>[] = Object.values(BY_NAME);

/** The format of that name, or CSV for none. */
export function formatNamed(name: TableFormat | undefined): Format<TableFormat>;
export function formatNamed(name: OutputFormat | undefined): Format<OutputFormat>;
export function formatNamed(name: OutputFormat | undefined): Format<OutputFormat> {
  if (name === postgres.name) return postgres;
  return BY_NAME[oneOf('format', name ?? undefined, TABLE_FORMATS)];
}

export function formatWithExtension(
  extension: string,
  direction: Direction,
): Format<TableFormat> | undefined {
  return FORMATS.find(({ extensions, otherExtensions }) =>
    [...extensions, ...(otherExtensions?.[direction] ?? [])].includes(extension.toLowerCase()),
  );
}

/** The format that the name of a file to read shows, beneath any compression. */
export function formatFromName(file: string): Format<TableFormat> | undefined {
  const extension = /\.(\w+)$/.exec(file.replace(/\.(gz|bz2|xz|zst)$/i, ''))?.[1];
  return formatWithExtension(extension ?? '', 'read');
}
