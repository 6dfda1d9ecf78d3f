import { XmltabError } from '@xmltab/core';
import {
  COLUMN_OPTIONS,
  counted,
  LIMIT_OPTIONS,
  notice,
  RECORD_OPTIONS,
  TABLE_LIMIT_OPTIONS,
  VALUE_OPTIONS,
} from '@xmltab/core/internal';
import type { ConvertResult } from '@xmltab/io';
import { CSV_OPTIONS, DATABASE_OPTIONS, SOURCE_OPTIONS, XLSX_OPTIONS } from '@xmltab/io/internal';
import { convertFiles, previewFiles, type FileConvertOptions } from '@xmltab/io/node';
import { withConversion } from '../by-schema.js';
import { defineCommand, type Command } from '../command.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { SCHEMA_FLAGS } from '../flags/schema.js';
import { MAPPING_FLAGS, OUTPUT_FLAGS } from '../flags/table.js';
import { withInputs, type OpenInputs } from '../inputs.js';
import { previewText } from '../terminal/preview.js';
import { print, terminalWidth } from '../terminal/print.js';
import { withProgress } from '../terminal/progress.js';
import { writtenTo, type Summary } from '../terminal/summary.js';

const PREVIEW_ROWS = 20;

export const command: Command = defineCommand({
  usage: '[convert] INPUT... [-o FILE]',
  description:
    'Turns XML into a table. It finds the records, columns and types by itself, and says what it left out. ' +
    'An INPUT is a file, folder, glob, URL or - for standard input, compressed or not.',
  flags: {
    Output: { ...OUTPUT_FLAGS, ...SUMMARY_FLAGS },
    Rows: RECORD_OPTIONS,
    Columns: COLUMN_OPTIONS,
    Values: VALUE_OPTIONS,
    'Linked tables, mappings and shards': MAPPING_FLAGS,
    'XML Schema': SCHEMA_FLAGS,
    CSV: CSV_OPTIONS,
    XLSX: XLSX_OPTIONS,
    'SQLite and PostgreSQL': DATABASE_OPTIONS,
    Input: { ...INPUT_FLAGS, xmlColumn: SOURCE_OPTIONS.xmlColumn },
    Limits: { ...LIMIT_OPTIONS, ...TABLE_LIMIT_OPTIONS },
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
    ['xmltab orders.xml --tables -r order -o tables/', 'Only the orders, and what they hold'],
    ['xmltab orders.xml --tables -o shop.sqlite --if-exists append', 'Add a day to a database'],
    ['xmltab feed.xml -r item --allow-empty -o items.csv', 'Succeed on a day without items'],
    ['xmltab orders.xml.gz --format ndjson | jq .id', 'Pipe typed rows onward'],
  ],
  run: (inputs, values) =>
    withInputs(inputs, values, (opened) =>
      withConversion(values, opened, async (values, derived) => {
        const { output, quiet, report, tables: asksTables, html: _, ...given } = values;
        const { format, saveMapping } = given;
        const isXlsx = format === undefined ? /\.xlsx$/i.test(output ?? '') : format === 'xlsx';
        const mapping =
          values.mapping === undefined
            ? derived
            : (await mapped()).readMappingFile(values.mapping, [output, report]);
        const tables = asksTables ?? mapping?.kind === 'linked';
        const options: FileConvertOptions = {
          ...given,
          mapping,
          dtd: opened.dtd,
          password: values.password ?? ((isXlsx && process.env.XMLTAB_PASSWORD) || undefined),
        };
        const width = output === undefined || output === '-' ? terminalWidth(1) : undefined;
        if (
          width !== undefined &&
          (format === 'xlsx' || format === 'parquet' || format === 'sqlite')
        ) {
          throw new XmltabError('INVALID_OPTION', `A terminal cannot show ${format}.`, {
            hint: `Name a file with -o, such as -o table.${format}.`,
          });
        }
        const wantsData =
          output !== undefined ||
          format !== undefined ||
          Object.keys({ ...CSV_OPTIONS, ...DATABASE_OPTIONS }).some((name) => name in values);
        const isSurvey =
          saveMapping !== undefined &&
          (tables || values.shard !== undefined || saveMapping === '-');
        if (isSurvey && !wantsData && !mapping)
          return (await mapped()).saveMappingAlone(opened, { ...options, tables }, !quiet);
        if (width !== undefined && !wantsData) {
          const show = tables ? (await mapped()).previewTables : preview;
          return show(opened, options, width, !quiet);
        }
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
  const notices = [...result.notices, notice('PREVIEW', 'info', message)];
  return summaryOf({ ...result, notices });
}

function summaryOf(result: ConvertResult, output?: string): Summary {
  const { records, rowCount, columns } = result;
  const size = `${counted(rowCount, 'row')} and ${counted(columns.length, 'column')}`;
  return { headline: `${size} from ${records.join(' and ')}${writtenTo(output)}`, report: result };
}
