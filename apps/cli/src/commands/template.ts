import { XmltabError } from '@xmltab/core';
import {
  counted,
  listNotices,
  notice,
  option,
  phrase,
  set,
  TABLE_LIMIT_OPTIONS,
} from '@xmltab/core/internal';
import { bytesFromText } from '@xmltab/core/xml';
import { xsdToTemplate, type TemplateColumn } from '@xmltab/core/xsd';
import { templateToXlsx, withOutput } from '@xmltab/io/node';
import { defineCommand, type Command } from '../command.js';
import { SUMMARY_FLAGS } from '../flags/reading.js';
import { SCHEMA_FLAGS } from '../flags/schema.js';
import { checkSchemaKept, readXsdFile } from '../schemas.js';
import { terminalWidth } from '../terminal/print.js';
import { withSummary, writtenTo } from '../terminal/summary.js';

const FORMATS = ['xlsx', 'csv'] as const;

export const command: Command = defineCommand({
  usage: 'template --xsd FILE -r RECORD [-o FILE]',
  description:
    'Makes the sheet to fill in for a schema, with the required columns first. ' +
    'A workbook also has notes, drop-down lists and formats. to-xml turns its rows into XML.',
  flags: {
    Schema: {
      xsd: { type: 'string', describe: 'FILE: the XML Schema that the document must follow' },
      records: {
        type: 'string',
        alias: 'r',
        describe: 'TAG or PATH: the element that a row becomes',
      },
      allowFolder: SCHEMA_FLAGS.allowFolder,
    },
    Columns: {
      add: { type: 'list', describe: 'A,B: add these optional fields, such as Cdtr.Nm' },
      optional: { type: 'boolean', describe: 'Add every optional field' },
      xsdDepth: { type: 'number', describe: 'N: with --optional, only N levels deep' },
      ...TABLE_LIMIT_OPTIONS,
    },
    Output: {
      output: { type: 'string', alias: 'o', describe: 'FILE: where to write, as .xlsx or .csv' },
      format: { type: 'string', alias: 'f', choices: FORMATS, describe: 'the format of the sheet' },
      ...SUMMARY_FLAGS,
    },
  },
  examples: [
    ['xmltab template --xsd order.xsd -r line -o form.xlsx', 'A workbook to fill in'],
    ['xmltab template --xsd order.xsd -r line --optional', 'Every header, as CSV'],
  ],
  async run(inputs, values) {
    const { xsd: path, records, output } = values;
    if (path === undefined || records === undefined || inputs.length > 0) {
      throw new XmltabError(
        'INVALID_OPTION',
        phrase`template takes ${option('xsd', 'FILE')} and ${option('records', 'RECORD')}, and no input.`,
      );
    }
    checkSchemaKept(path, [output, values.report]);
    const format = formatOf(values.format, output);
    await withSummary(values, [], async () => {
      const xsd = readXsdFile(path, values);
      const columns = xsdToTemplate(xsd, { ...values, records });
      if (columns.length === 0) {
        throw new XmltabError('INVALID_OPTION', 'The schema requires no value of these records.', {
          hint: values.optional
            ? undefined
            : phrase`Use ${set({ optional: true })} for the optional fields.`,
        });
      }
      // A header is made of XML names, which have nothing that CSV would quote.
      const bytes =
        format === 'xlsx'
          ? await templateToXlsx(columns)
          : bytesFromText(`${columns.map(({ name }) => name).join(',')}\n`);
      await withOutput(output, {}, async (file) => file.write(bytes));
      const named = (need: TemplateColumn['need']): string[] =>
        columns.filter((column) => column.need === need).map(({ name }) => name);
      const hint = phrase`Use ${option('add', 'A,B')} for some of them, or ${set({ optional: true })} for all.`;
      const notices = [
        ...xsd.notices,
        ...listNotices(
          'ALTERNATIVES',
          'info',
          'Fill in only one branch of each choice:',
          named('alternative'),
        ),
        ...(values.optional
          ? []
          : [notice('REQUIRED_ONLY', 'info', 'Optional fields have no column.', { hint })]),
      ];
      const size = `${counted(columns.length, 'column')}, the first ${named('required').length} required`;
      return {
        headline: `A template of ${size}${writtenTo(output)}`,
        report: { columns, notices },
      };
    });
  },
});

function formatOf(given: string | undefined, output = '-'): string {
  const format =
    given ?? (output === '-' ? 'csv' : /\.(xlsx|csv)$/i.exec(output)?.[1]?.toLowerCase());
  if (format === undefined) {
    throw new XmltabError('INVALID_OPTION', 'A template is a workbook or a CSV file.', {
      hint: phrase`End the name in .xlsx or .csv, or use ${set({ format: 'csv' })}.`,
    });
  }
  if (format === 'xlsx' && output === '-' && terminalWidth(1) !== undefined) {
    throw new XmltabError('INVALID_OPTION', 'A terminal cannot show xlsx.', {
      hint: phrase`Name a file, such as with ${set({ output: 'form.xlsx' })}.`,
    });
  }
  return format;
}
