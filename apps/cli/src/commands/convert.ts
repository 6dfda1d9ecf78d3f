import { XmltabError, type ColumnType } from '@xmltab/core';
import { counted } from '@xmltab/core/engine';
import type { ConvertResult } from '@xmltab/io';
import { convertFiles, previewFiles, type FileConvertOptions } from '@xmltab/io/node';

import { defineCommand, type Command } from '../command.js';
import { INPUT_FLAGS, LIMIT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import {
  COLUMN_FLAGS,
  CSV_FLAGS,
  MAPPING_FLAGS,
  OUTPUT_FLAGS,
  RECORD_FLAGS,
  VALUE_FLAGS,
  XLSX_FLAGS,
} from '../flags/table.js';
import { withInputs, type OpenInputs } from '../inputs.js';
import { previewText } from '../terminal/preview.js';
import { print, terminalWidth } from '../terminal/print.js';
import { withProgress } from '../terminal/progress.js';
import { withSummary, type Summary } from '../terminal/summary.js';

const PREVIEW_ROWS = 20;

export const command: Command = defineCommand({
  usage: '[convert] INPUT... [-o FILE]',
  description:
    'Turns XML into a table. It finds the records, columns and types by itself, and says what it left out. ' +
    'An INPUT is a file, folder, glob, URL or - for standard input, compressed or not.',
  flags: {
    Output: { ...OUTPUT_FLAGS, ...SUMMARY_FLAGS },
    Rows: RECORD_FLAGS,
    Columns: COLUMN_FLAGS,
    Values: VALUE_FLAGS,
    'Linked tables, mappings and shards': MAPPING_FLAGS,
    CSV: CSV_FLAGS,
    XLSX: XLSX_FLAGS,
    Input: INPUT_FLAGS,
    Limits: { ...LIMIT_FLAGS, maxColumns: { type: 'number', describe: 'N: columns (16,384)' } },
  },
  examples: [
    ['xmltab orders.xml', 'Look at the table'],
    ['xmltab orders.xml -o orders.xlsx', 'Make a spreadsheet'],
    ['xmltab orders.xml -r order --explode line -o lines.csv', 'A row for each line of each order'],
    [
      "xmltab dumps/ -r '//order[total > 100]' -o large.parquet",
      'Some records from a whole folder',
    ],
    ['xmltab orders.xml --tables -o orders.xlsx', 'The whole document, as sheets that join'],
    ['xmltab orders.xml.gz --format ndjson | jq .id', 'Pipe typed rows onward'],
  ],
  run: (inputs, values) =>
    withInputs(inputs, values, (opened) =>
      withSummary(values, opened.sources, async () => {
        const { output, format, saveMapping, quiet } = values;
        const isXlsx = format === undefined ? /\.xlsx$/i.test(output ?? '') : format === 'xlsx';
        const mapping =
          values.mapping === undefined
            ? undefined
            : (await mapped()).readMappingFile(values.mapping, [output, values.report]);
        const tables = values.tables ?? mapping?.kind === 'linked';
        const options: FileConvertOptions = {
          ...values,
          mapping,
          dtd: opened.dtd,
          type: values.type as [string, ColumnType][] | undefined,
          password: values.password ?? ((isXlsx && process.env.XMLTAB_PASSWORD) || undefined),
        };
        const width = output === undefined || output === '-' ? terminalWidth(1) : undefined;
        if (width !== undefined && (format === 'xlsx' || format === 'parquet')) {
          throw new XmltabError('INVALID_OPTION', `A terminal cannot show ${format}.`, {
            hint: `Name a file with -o, such as -o table.${format}.`,
          });
        }
        const wantsData =
          output !== undefined ||
          format !== undefined ||
          Object.keys(CSV_FLAGS).some((name) => name in values);
        const isSurvey =
          saveMapping !== undefined &&
          (tables || values.shard !== undefined || saveMapping === '-');
        if (isSurvey && !wantsData && !mapping)
          return (await mapped()).saveMappingAlone(opened, { ...options, tables }, !quiet);
        if (width !== undefined && !wantsData)
          return (tables ? (await mapped()).previewTables : preview)(
            opened,
            options,
            width,
            !quiet,
          );
        const showsProgress = !quiet && width === undefined;
        if (tables) return (await mapped()).writeTables(opened, output, options, showsProgress);
        const result = await withProgress(showsProgress, (onProgress) =>
          convertFiles(opened, output, { ...options, onProgress }),
        );
        return summaryOf(result, output);
      }),
    ),
});

const mapped = (): Promise<typeof import('../mapped.js')> => import('../mapped.js');

async function preview(
  opened: OpenInputs,
  options: FileConvertOptions,
  width: number,
  showsProgress: boolean,
): Promise<Summary> {
  // Someone who asks for a hundred rows wants to see them.
  const count = options.limit !== undefined && options.limit <= 1000 ? options.limit : PREVIEW_ROWS;
  const { rows, ...result } = await withProgress(showsProgress, (onProgress) =>
    previewFiles(opened, count, { ...options, onProgress }),
  );
  await print(`${previewText(result.columns, rows, result.rowCount, width)}\n`);
  const message = 'This is a preview. Save the table with -o FILE.xlsx, .csv, .json or .parquet.';
  return summaryOf(
    { ...result, notices: [...result.notices, { code: 'PREVIEW', kind: 'info', message }] },
    undefined,
  );
}

function summaryOf(result: ConvertResult, output: string | undefined): Summary {
  const { records, rowCount, columns } = result;
  const size = `${counted(rowCount, 'row')} and ${counted(columns.length, 'column')}`;
  const target = output === undefined || output === '-' ? '' : `, written to ${output}`;
  return { headline: `${size} from ${records.join(' and ')}${target}`, report: result };
}
