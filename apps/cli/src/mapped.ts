/* What `convert` does with --tables, --mapping and --save-mapping. A plain run never loads it. */
import { resolve } from 'node:path';
import { parseMapping, XmltabError, type Mapping } from '@xmltab/core';
import { counted, listed, notice } from '@xmltab/core/internal';
import type { TablesResult } from '@xmltab/io';
import {
  convertFilesToTables,
  mapFiles,
  previewFilesAsTables,
  readWholeFile,
  type FileConvertOptions,
  type ResolvedSources,
} from '@xmltab/io/node';
import { print } from './terminal/print.js';
import { withProgress } from './terminal/progress.js';
import { writtenTo, type Summary } from './terminal/summary.js';
import { tablesText } from './terminal/tables.js';

const PREVIEW_ROWS = 5;

/** Reads the file that `--mapping` names, which none of `outputs` may replace. */
export function readMappingFile(path: string, outputs: readonly (string | undefined)[]): Mapping {
  if (outputs.some((output) => output !== undefined && resolve(output) === resolve(path))) {
    throw new XmltabError('INVALID_OPTION', 'The output would overwrite the mapping.', {
      location: { file: path },
      hint: 'Name another file for it.',
    });
  }
  return parseMapping(readWholeFile(path), path);
}

/** Such as `3 tables and 14 columns`. */
export function mappingSize({ kind, tables }: Mapping): string {
  const columns = counted(tables.flatMap((table) => table.columns).length, 'column');
  return kind === 'single' ? columns : `${counted(tables.length, 'table')} and ${columns}`;
}

export async function saveMappingAlone(
  inputs: ResolvedSources,
  options: FileConvertOptions & { readonly tables: boolean },
  showsProgress: boolean,
): Promise<Summary> {
  const { mapping, notices } = await withProgress(showsProgress, (onProgress) =>
    mapFiles(inputs, { ...options, onProgress }),
  );
  return {
    headline: `A mapping of ${mappingSize(mapping)}${writtenTo(options.saveMapping)}`,
    report: { notices },
  };
}

export async function writeTables(
  inputs: ResolvedSources,
  output: string | undefined,
  options: FileConvertOptions,
  showsProgress: boolean,
): Promise<Summary> {
  const result = await withProgress(showsProgress, (onProgress) =>
    convertFilesToTables(inputs, output, { ...options, onProgress }),
  );
  // A schema can give hundreds of tables, of which one input fills a few. Those are named first.
  const sizes = result.tables
    .toSorted((a, b) => Number(a.rowCount === 0) - Number(b.rowCount === 0))
    .map(({ name, rowCount }) => `${name} (${counted(rowCount, 'row')})`);
  const list = notice('TABLES', 'info', `${listed(sizes, 20)}.`);
  const notices = sizes.length > 0 ? [list, ...result.notices] : result.notices;
  return summaryOf({ ...result, notices }, output);
}

export async function previewTables(
  inputs: ResolvedSources,
  options: FileConvertOptions,
  width: number,
  showsProgress: boolean,
): Promise<Summary> {
  const preview = await withProgress(showsProgress, (onProgress) =>
    previewFilesAsTables(inputs, PREVIEW_ROWS, { ...options, onProgress }),
  );
  await print(tablesText(preview, width));
  const message = 'This is a preview. Save the tables with -o FILE.xlsx or -o FOLDER.';
  const notices = [...preview.notices, notice('PREVIEW', 'info', message)];
  const tables = preview.tables.map(({ rows: _, ...table }) => table);
  return summaryOf({ ...preview, tables, notices }, undefined);
}

function summaryOf({ tables, notices }: TablesResult, output: string | undefined): Summary {
  const rowCount = tables.reduce((sum, table) => sum + table.rowCount, 0);
  const report = { rowCount, tables, notices };
  return {
    headline: `${counted(rowCount, 'row')} in ${counted(tables.length, 'table')}${writtenTo(output)}`,
    report,
  };
}
