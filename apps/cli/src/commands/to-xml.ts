import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parseMapping, XmltabError, type Cell, type Notice, type XmlSource } from '@xmltab/core';
import { counted, grouped, option, optionsIn, phrase, type Words } from '@xmltab/core/internal';
import type { StoredTable, TableReadOptions } from '@xmltab/io';
import { TABLE_READ_OPTIONS } from '@xmltab/io/internal';
import {
  openTables,
  readWholeFile,
  withOutput,
  type NodeSource,
  type OutputOptions,
} from '@xmltab/io/node';
import { streamXml, type XmlOutput, type XmlStreamOptions } from '@xmltab/reverse';
import { AS_LINKED_TABLES, XML_OPTIONS } from '@xmltab/reverse/internal';
import { defineCommand, type Command } from '../command.js';
import { TO_XML_FLAGS } from '../flags/to-xml.js';
import { withInputs, type OpenInputs } from '../inputs.js';
import { layoutOf } from '../layout.js';
import { hasRoom, MORE_MEMORY } from '../memory.js';
import { writeSplit } from '../split-by.js';
import { terminalWidth } from '../terminal/print.js';
import { withProgress } from '../terminal/progress.js';
import { withSummary, type Summary } from '../terminal/summary.js';

/** What one item of a list takes for each step of its path, while its record is being written. */
const STEP_BYTES = 90;
/** A cell with fewer characters cannot have enough items to matter. */
const LONG_CELL = 20_000;
const USE_TABLES = phrase`make linked tables with ${AS_LINKED_TABLES}`;

export const command: Command = defineCommand({
  usage: 'to-xml TABLE... [-o FILE]',
  description:
    'Turns a table into XML. A TABLE is a CSV, TSV, XLSX, JSON, NDJSON or Parquet file, - for ' +
    'standard input, the folder or workbook that --tables wrote, a SQLite file or postgres://….',
  flags: TO_XML_FLAGS,
  examples: [
    [
      'xmltab to-xml edited.xlsx --like orders.xml -o new.xml',
      'Put edited rows back in their document',
    ],
    ['xmltab to-xml tables/ -o new.xml', 'Join the tables that --tables wrote'],
    ['xmltab to-xml pay.xlsx --xsd pay.xsd -r Tx --set MsgId=7', "Follow a receiver's schema"],
    ['xmltab to-xml people.csv --root people --record person', 'Any table as XML'],
    ['xmltab to-xml people.csv --names path', 'Nest by headers such as @id and address/city'],
  ],
  async run(inputs, values) {
    const paths = tablePaths(inputs, values.like);
    if (values.html && values.like === undefined) {
      throw new XmltabError(
        'INVALID_OPTION',
        phrase`${option('html')} says how to read the original, so it needs ${option('like')}.`,
      );
    }
    const layout = layoutOf(values);
    const mapping =
      values.mapping === undefined
        ? undefined
        : parseMapping(readWholeFile(values.mapping), values.mapping);
    const schema = values.xsd === undefined ? undefined : await schemaOptions(values.xsd, values);
    const password = values.password ?? (process.env.XMLTAB_PASSWORD || undefined);
    const showsProgress =
      !values.quiet && (values.output !== undefined || terminalWidth(1) === undefined);
    const convert = (original?: OpenInputs): Promise<void> => {
      const like = original && soleOriginal(original);
      const options = {
        ...optionsIn(values, XML_OPTIONS),
        ...layout,
        xsd: schema?.xsd,
        validate: schema?.validate,
        mapping,
        like: like && originalWithinMemory(like),
        dtd: original?.dtd ?? values.dtd,
      };
      const others = [values.mapping, values.dtd, values.xsd, like].filter(
        (input) => input !== undefined,
      );
      const kept = [...paths.flatMap(filesAt), ...others];
      return withSummary(values, kept, async () => {
        const hasLists = [like, mapping, values.listSeparator].some((it) => it !== undefined);
        const separator = hasLists ? (values.listSeparator ?? '|') : undefined;
        const tables = (await readTables(paths, { ...values, password })).map((table) =>
          withinMemory(table, separator),
        );
        if (values.splitBy !== undefined)
          return writeSplit(tables, values.splitBy, values.output, options, kept);
        return withProgress(showsProgress, (show) => {
          const xml = streamXml(tables, {
            ...options,
            onProgress(done) {
              if (values.compute !== undefined && !fits()) throw tooLargeToCompute();
              show?.({ ...done, phase: 'writing' });
            },
          });
          return write(xml, values.output, kept, original?.notices);
        });
      });
    };
    if (values.like === undefined) await convert();
    else await withInputs([values.like], { ...values, encoding: values.likeEncoding }, convert);
  },
});

/** The schema, and the check against it. Their libraries are loaded only now. */
async function schemaOptions(
  path: string,
  folders: { readonly allowFolder?: readonly string[] },
): Promise<Pick<XmlStreamOptions, 'xsd' | 'validate'>> {
  const { readXsdFile } = await import('../schemas.js');
  const { validateXml } = await import('@xmltab/document');
  const { readSchemaFile } = await import('@xmltab/document/node');
  const xsd = readXsdFile(path, folders);
  const compiled = await readSchemaFile(path, folders);
  return { xsd, validate: async (xml) => (await validateXml(xml, { xsd: compiled })).faults };
}

function tablePaths(inputs: readonly string[], like: string | undefined): readonly string[] {
  const paths = inputs.length > 0 || process.stdin.isTTY ? inputs : ['-'];
  if (like === '-' && paths.includes('-')) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`The table and ${option('like')} cannot both be standard input.`,
    );
  }
  if (paths.length > 0) return paths;
  throw new XmltabError('INVALID_OPTION', 'No table was given.', {
    hint: phrase`Name a file or folder, or pipe a table in. Use ${option('help')} for examples.`,
  });
}

async function readTables(
  paths: readonly string[],
  options: TableReadOptions,
): Promise<StoredTable[]> {
  const tables: StoredTable[] = [];
  for (const path of paths)
    tables.push(...(await openTables(path, optionsIn(options, TABLE_READ_OPTIONS))));
  return tables;
}

/** Rows that must be reordered are held, and so is each record as it is written. Either may not fit. */
function withinMemory(table: StoredTable, separator: string | undefined): StoredTable {
  async function* read(): ReturnType<StoredTable['read']> {
    for await (const batch of table.read()) {
      if (!fits()) {
        const remedy = 'sort the rows as they were written';
        throw outOfMemory('The rows to bring into order do not fit in memory.', table.file, remedy);
      }
      batch.rows.forEach((row, at) => {
        const items = itemsIn(row, separator);
        if (items < LONG_CELL / 2) return;
        const steps = table.header.map(
          (name, column) =>
            Math.max(2, name.split(/[./]/).length) * itemsIn([row[column] ?? null], separator),
        );
        if (fits(steps.reduce((a, b) => a + b) * STEP_BYTES)) return;
        const reason = `Row ${grouped(batch.numbers[at]!)} has ${counted(items, 'value')}, which do not fit in memory as one record.`;
        throw outOfMemory(reason, table.file, USE_TABLES);
      });
      yield batch;
    }
  }
  return Object.create(table, { read: { value: read } }) as StoredTable;
}

/** About how many values a row or a list has. */
function itemsIn(cells: readonly Cell[], separator: string | undefined): number {
  let count = cells.length;
  for (const cell of cells) {
    if (Array.isArray(cell)) count += itemsIn(cell, undefined);
    if (!separator || typeof cell !== 'string' || cell.length < LONG_CELL) continue;
    // Lists of lists are JSON.
    const mark = cell.startsWith('[[') ? ',' : separator;
    for (let at = cell.indexOf(mark); at >= 0; at = cell.indexOf(mark, at + 1)) count++;
  }
  return count;
}

/** What the original has outside its records is held too. */
function originalWithinMemory(source: NodeSource): XmlSource {
  async function* open(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.open()) {
      if (!fits()) {
        const reason = 'What the original has outside its records does not fit in memory.';
        throw outOfMemory(reason, source.name, USE_TABLES);
      }
      yield chunk;
    }
  }
  return { name: source.name, open };
}

/** Each pass over the original leaves garbage, which is no reason to refuse. */
function fits(bytes = 0): boolean {
  if (hasRoom(bytes)) return true;
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  return hasRoom(bytes);
}

function tooLargeToCompute(): XmltabError {
  const reason = phrase`${option('compute')} needs the whole document, which does not fit in memory.`;
  return outOfMemory(reason, undefined, 'compute only sums and counts of plain paths');
}

function outOfMemory(reason: Words, file: string | undefined, remedy: Words): XmltabError {
  return new XmltabError('LIMIT_EXCEEDED', reason, {
    location: { file },
    hint: phrase`${MORE_MEMORY}, or ${remedy}.`,
  });
}

/** A path or, for a folder, what it holds. XML in it is no input, and may be an earlier result. */
function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path).flatMap((name) => (/\.xml$/i.test(name) ? [] : [join(path, name)]));
  } catch {
    // Reading the tables reports it.
    return [];
  }
}

function soleOriginal({ sources }: OpenInputs): NodeSource {
  const [source, other] = sources;
  if (!source || other) {
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('like')} takes one document, not ${counted(sources.length, 'document')}.`,
    );
  }
  source.makeRereadable();
  return source;
}

async function write(
  xml: XmlOutput,
  path: string | undefined,
  inputs: OutputOptions['inputs'],
  ofSources: readonly Notice[] = [],
): Promise<Summary> {
  const isFile = await withOutput(path, { inputs }, async (output) => {
    for await (const chunk of xml) await output.write(chunk);
    return output.isFile;
  });
  const { rowCount } = xml;
  const report = { rowCount, notices: [...ofSources, ...xml.notices] };
  return {
    headline: `${counted(rowCount, 'row')} as XML${isFile ? `, written to ${path}` : ''}`,
    report,
  };
}
