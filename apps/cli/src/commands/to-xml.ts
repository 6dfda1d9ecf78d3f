import { statSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseMapping, XmltabError } from '@xmltab/core';
import { counted } from '@xmltab/core/engine';
import { TABLE_FORMATS, type StoredTable, type TableReadOptions } from '@xmltab/io';
import { openOutput, openTables, readWholeFile } from '@xmltab/io/node';
import { streamXml } from '@xmltab/reverse';
import { defineCommand, type Command } from '../command.js';
import { LAYOUT_FLAGS, MARKUP_FLAGS, OUTPUT_FILE_FLAG } from '../flags/document.js';
import { INPUT_FLAGS, LIMIT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { COLUMN_FLAGS } from '../flags/table.js';
import { withSources, type OpenInputs } from '../inputs.js';
import { layoutOf } from '../layout.js';
import { terminalWidth } from '../terminal/print.js';
import { withProgress } from '../terminal/progress.js';
import { withSummary } from '../terminal/summary.js';

const { only, exclude, rename } = COLUMN_FLAGS;
const { declaration, outEncoding } = MARKUP_FLAGS;

export const command: Command = defineCommand({
  usage: 'to-xml TABLE... [-o FILE]',
  description:
    'Turns a table into XML. A TABLE is a CSV, TSV, XLSX, JSON, NDJSON or Parquet file, - for ' +
    'standard input, or the folder or workbook that --tables wrote.',
  flags: {
    Output: { ...OUTPUT_FILE_FLAG, ...LAYOUT_FLAGS, declaration, outEncoding, ...SUMMARY_FLAGS },
    'Back to the XML it came from': {
      like: {
        type: 'string',
        describe: 'FILE: the original, for its structure and all outside its records',
      },
      mapping: { type: 'string', describe: 'FILE: the mapping that was saved with the table' },
      dropOrphans: { type: 'boolean', describe: 'Leave out linked rows whose parent row is gone' },
    },
    'A layout of your own': {
      root: { type: 'string', describe: 'NAME: the root (root), or wrappers such as shop/orders' },
      record: { type: 'string', describe: "NAME: each row's element (record)" },
      fields: {
        type: 'string',
        choices: ['tags', 'attributes'],
        describe: 'what the cells become',
      },
      fieldNames: { type: 'negatable', describe: 'ATTRIBUTE: write <field ATTRIBUTE="header">' },
      names: {
        type: 'string',
        choices: ['dots', 'path', 'snake', 'leaf'],
        describe: 'nest by headers such as a.b (dots) or a/@b (path); the others need --like',
      },
      ns: {
        type: 'pairs',
        describe: 'PREFIX=URI: a namespace; xmlns=URI for the default (repeatable)',
      },
      nested: { type: 'string', choices: ['xml'], describe: 'a cell with tags in it is markup' },
    },
    Cells: {
      only,
      exclude,
      rename,
      keepEmpty: { type: 'boolean', describe: 'Write absent cells as empty fields' },
      fill: { type: 'string', describe: 'TEXT: write absent cells as fields with this text' },
      empty: { type: 'string', describe: 'TEXT: the cell that stands for an empty field' },
      missing: { type: 'string', describe: 'TEXT: the cell that stands for an absent field' },
      listSeparator: { type: 'string', describe: 'TEXT: what parts the items of a list' },
    },
    'Reading the table': {
      format: {
        type: 'string',
        alias: 'f',
        choices: TABLE_FORMATS,
        describe: "the table's format (detected)",
      },
      sheet: { type: 'string', describe: 'NAME or N: read only this sheet' },
      password: {
        type: 'string',
        describe: 'TEXT: open an encrypted workbook (or set XMLTAB_PASSWORD)',
      },
      headerRow: { type: 'number', describe: 'N: the row that holds the header (detected)' },
      delimiter: {
        type: 'string',
        describe: 'CHAR: what parts the cells (detected); "tab" for a tab',
      },
      decimal: { type: 'string', describe: 'CHAR: a comma reads 1,5 in a CSV as 1.5' },
      encoding: { type: 'string', describe: "NAME: the table's encoding (detected)" },
      formulaGuard: {
        type: 'boolean',
        isOn: true,
        describe: "Keep the ' before cells that look like formulas",
      },
    },
    'Reading the original, as when the table was made': {
      records: {
        type: 'strings',
        alias: 'r',
        describe: 'TAG or XPATH: the elements that are rows (repeatable)',
      },
      explode: { type: 'strings', describe: 'PATH: the field that has a row for each occurrence' },
      fieldValues: COLUMN_FLAGS.fieldValues,
      likeEncoding: { type: 'string', describe: "NAME: the original's encoding" },
      dtd: INPUT_FLAGS.dtd,
      ...LIMIT_FLAGS,
    },
  },
  examples: [
    [
      'xmltab to-xml edited.xlsx --like orders.xml -o new.xml',
      'Put edited rows back in their document',
    ],
    ['xmltab to-xml tables/ -o new.xml', 'Join the tables that --tables wrote'],
    ['xmltab to-xml people.csv --root people --record person', 'Any table as XML'],
    ['xmltab to-xml people.csv --names path', 'Nest by headers such as @id and address/city'],
  ],
  async run(inputs, values) {
    const paths = tablePaths(inputs);
    const layout = layoutOf(values);
    const mapping =
      values.mapping === undefined
        ? undefined
        : parseMapping(readWholeFile(values.mapping), values.mapping);
    const password = values.password ?? (process.env.XMLTAB_PASSWORD || undefined);
    const convert = async (original?: OpenInputs): Promise<void> => {
      const like = original && soleOriginal(original);
      const given = [values.mapping, values.dtd].filter((path) => path !== undefined);
      const kept = [...paths.flatMap(filesAt), ...given, ...(original?.sources ?? [])];
      await withSummary(values, kept, async () => {
        const tables = await readTables(paths, { ...values, password });
        const showsProgress =
          !values.quiet && (values.output !== undefined || terminalWidth(1) === undefined);
        const { rowCount, notices, isFile } = await withProgress(showsProgress, async (show) => {
          const dtd = original?.dtd ?? values.dtd;
          const xml = streamXml(tables, {
            ...values,
            ...layout,
            mapping,
            like,
            dtd,
            onProgress: (done) => show?.({ phase: 'writing', ...done }),
          });
          const output = await openOutput(values.output, { inputs: kept });
          try {
            for await (const chunk of xml) await output.write(chunk);
            await output.commit();
          } finally {
            await output.discard();
          }
          return { rowCount: xml.rowCount, notices: xml.notices, isFile: output.isFile };
        });
        const headline = `${counted(rowCount, 'row')} as XML${isFile ? `, written to ${values.output}` : ''}`;
        return { headline, report: { rowCount, notices } };
      });
    };
    await (values.like === undefined
      ? convert()
      : withSources([values.like], { dtd: values.dtd }, convert));
  },
});

function tablePaths(inputs: readonly string[]): readonly string[] {
  if (inputs.length > 0) return inputs;
  if (!process.stdin.isTTY) return ['-'];
  throw new XmltabError('INVALID_OPTION', 'No table was given.', {
    hint: 'Name a file or folder, or pipe a table in. Use --help for examples.',
  });
}

async function readTables(
  paths: readonly string[],
  options: TableReadOptions,
): Promise<StoredTable[]> {
  const tables: StoredTable[] = [];
  for (const path of paths) tables.push(...(await openTables(path, options)));
  return tables;
}

/** A path, and if it is a folder, the tables and mapping in it. */
function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (/\.xml$/i.test(name) ? [] : [join(path, name)]));
}

function soleOriginal({ sources }: OpenInputs): OpenInputs['sources'][number] {
  if (sources.length === 1) return sources[0]!;
  throw new XmltabError(
    'INVALID_OPTION',
    `--like takes one document, not ${counted(sources.length, 'document')}.`,
  );
}
