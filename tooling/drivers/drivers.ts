/* Every public way from XML to rows, each giving an outcome in the same form. */
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  readMapping,
  readTable,
  readTables,
  streamRows,
  xmlToMapping,
  xmlToTable,
  xmlToTables,
  XmltabError,
  type Column,
  type LinkedTables,
  type Mapping,
  type Notice,
  type Row,
  type Table,
  type TableOptions,
  type XmlSource,
} from '@xmltab/core';
import {
  convert,
  convertToTables,
  MemorySink,
  previewTables,
  type ConvertOptions,
  type ConvertResult,
  type TablesPreview,
  type TablesResult,
  type WriteOptions,
} from '@xmltab/io';
import {
  convertFiles,
  convertFilesToTables,
  mapFiles,
  previewFiles,
  previewFilesAsTables,
  type FileConvertOptions,
} from '@xmltab/io/node';
import { Random } from '../fuzz/random.js';
import { textsOf, type Case, type Kind } from './cases.js';
import {
  cellsFromQuotedCsv,
  filesFromFolder,
  filesFromZip,
  rowsFromNdjson,
  type Files,
} from './outputs.js';

/** What a driver gave. All but `error`, `notices` and `mapping` have an item for each table. */
export interface Outcome {
  readonly error?: string;
  readonly tables?: readonly (readonly [name: string, path: string])[];
  readonly records?: readonly string[];
  readonly columns?: readonly (readonly Column[])[];
  readonly rowCounts?: readonly number[];
  readonly rows?: readonly (readonly Row[])[];
  /** The first rows, as the text that CSV has for them. */
  readonly preview?: readonly (readonly (string | null)[])[][];
  readonly csv?: readonly string[];
  readonly notices?: readonly Notice[];
  readonly mapping?: Mapping;
}

/** A case's documents in each form that a driver takes. */
export class Inputs {
  readonly texts: string[];
  readonly paths: string[];
  private readonly folder: string;
  private readonly random: Random;
  private outputs = 0;

  constructor(given: Case, scratch: string) {
    this.folder = mkdtempSync(join(scratch, 'case-'));
    this.random = new Random(given.seed);
    this.texts = textsOf(given);
    this.paths = this.texts.map((text, index) => {
      const path = join(this.folder, `in${index}.xml`);
      writeFileSync(path, text);
      return path;
    });
  }

  /** Each document in one chunk. */
  whole(): XmlSource | XmlSource[] {
    return this.sources((bytes) => [bytes]);
  }

  /** Each document in random chunks, which end inside tags and UTF-8 sequences too. */
  chunked(): XmlSource | XmlSource[] {
    const { random } = this;
    const longest = random.pick([8, 100, 2000]);
    return this.sources(function* (bytes) {
      for (let at = 0; at < bytes.length;)
        yield bytes.subarray(at, (at += 1 + random.below(longest)));
    });
  }

  newPath(): string {
    return join(this.folder, `out${this.outputs++}`);
  }

  private sources(cut: (bytes: Uint8Array) => Iterable<Uint8Array>): XmlSource | XmlSource[] {
    const sources = this.paths.map((name, index) => ({
      name,
      open: () => cut(Buffer.from(this.texts[index]!)),
    }));
    return sources.length > 1 ? sources : sources[0]!;
  }
}

/** Gives nothing where the driver cannot take these inputs or options. */
export type Driver = (inputs: Inputs, options: TableOptions) => Promise<Outcome | undefined>;

export async function outcomeOf(
  run: () => Promise<Outcome | undefined>,
): Promise<Outcome | undefined> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof XmltabError) return { error: error.code };
    throw error;
  }
}

const PREVIEW_ROWS = 4;

/** The formula guard is off, as its notice belongs to the format and not to the driver. */
const FORMATS = {
  ndjson: { format: 'ndjson' },
  csv: { format: 'csv', formulaGuard: false },
  quoted: { format: 'csv', formulaGuard: false, quoteAll: true },
} as const satisfies Record<string, WriteOptions>;

type Format = keyof typeof FORMATS;

function withTexts(outcome: Outcome, format: Format, texts: string[]): Outcome {
  if (format === 'ndjson') return { ...outcome, rows: texts.map(rowsFromNdjson) };
  if (format === 'csv') return { ...outcome, csv: texts };
  const preview = texts.map((text, table) => {
    const rows = cellsFromQuotedCsv(text).slice(0, PREVIEW_ROWS);
    // An empty line is one null, unless the table has no columns.
    return outcome.columns![table]!.length > 0 ? rows : rows.map((cells) => cells.slice(1));
  });
  return { ...outcome, preview };
}

function fromTable({ columns, rows, notices }: Table): Outcome {
  return { columns: [columns], rowCounts: [rows.length], rows: [rows], notices };
}

function fromResult({ records, columns, rowCount, notices }: ConvertResult): Outcome {
  return { records, columns: [columns], rowCounts: [rowCount], notices };
}

function fromTablesResult({ tables, mapping, notices }: TablesResult): Outcome {
  return {
    tables: tables.map(({ name, path }) => [name, path]),
    columns: tables.map(({ columns }) => columns),
    rowCounts: tables.map(({ rowCount }) => rowCount),
    mapping,
    notices,
  };
}

function fromTables(linked: LinkedTables): Outcome {
  const tables = linked.tables.map((table) => ({ ...table, rowCount: table.rows.length }));
  return { ...fromTablesResult({ ...linked, tables }), rows: tables.map(({ rows }) => rows) };
}

function fromTablesPreview(preview: TablesPreview): Outcome {
  return { ...fromTablesResult(preview), preview: preview.tables.map(({ rows }) => rows) };
}

function fromFiles(result: TablesResult, format: Format, files: Files): Outcome {
  const texts = result.mapping.tables.map(
    ({ name, storedAs }) => files[`${storedAs ?? name}.${FORMATS[format].format}`]!,
  );
  const mapping = JSON.parse(files['mapping.json']!) as Mapping;
  return { ...withTexts(fromTablesResult(result), format, texts), mapping };
}

function readJson(path: string): Mapping {
  return JSON.parse(readFileSync(path, 'utf8')) as Mapping;
}

/** A driver that takes one document, as text. */
function ofText(read: (text: string, options: TableOptions) => Outcome): Driver {
  return async ({ texts }, options) => (texts.length > 1 ? undefined : read(texts[0]!, options));
}

/** A driver that makes a mapping, and so takes none. */
function unmapped(driver: Driver): Driver {
  return async (inputs, options) => (options.mapping ? undefined : driver(inputs, options));
}

function browser(format: Format): Driver {
  return async (inputs, options) => {
    const sink = new MemorySink();
    const all: ConvertOptions = { ...options, ...FORMATS[format] };
    const result = await convert(inputs.chunked(), sink, all);
    return withTexts(fromResult(result), format, [Buffer.from(sink.bytes()).toString()]);
  };
}

function file(format: Format, savesMapping = false): Driver {
  return async (inputs, options) => {
    const path = inputs.newPath();
    const saveMapping = savesMapping ? inputs.newPath() : undefined;
    const all: FileConvertOptions = { ...options, ...FORMATS[format], saveMapping };
    const result = await convertFiles(inputs.paths, path, all);
    return {
      ...withTexts(fromResult(result), format, [readFileSync(path, 'utf8')]),
      ...(saveMapping && { mapping: readJson(saveMapping) }),
    };
  };
}

function linkedBrowser(format: Format): Driver {
  return async (inputs, options) => {
    const sink = new MemorySink();
    const result = await convertToTables(inputs.chunked(), sink, {
      ...options,
      ...FORMATS[format],
    });
    return fromFiles(result, format, filesFromZip(sink.bytes()));
  };
}

function linkedFile(format: Format): Driver {
  return async (inputs, options) => {
    const path = inputs.newPath();
    const result = await convertFilesToTables(inputs.paths, path, {
      ...options,
      ...FORMATS[format],
    });
    return fromFiles(result, format, filesFromFolder(path));
  };
}

function mappers(tables: boolean): Record<string, Driver> {
  return {
    xmlToMapping: unmapped(
      ofText((text, options) => ({ mapping: xmlToMapping(text, { ...options, tables }) })),
    ),
    readMapping: unmapped(async (inputs, options) => ({
      mapping: await readMapping(inputs.chunked(), { ...options, tables }),
    })),
    mapFiles: unmapped(async ({ paths }, options) => ({
      mapping: (await mapFiles(paths, { ...options, tables })).mapping,
    })),
  };
}

/** The first driver to give a part of the outcome is the one that the others must equal in it. */
export const DRIVERS: Record<Kind, Record<string, Driver>> = {
  single: {
    readTable: async (inputs, options) => fromTable(await readTable(inputs.whole(), options)),
    'xmlToTable of text': ofText((text, options) => fromTable(xmlToTable(text, options))),
    'xmlToTable of bytes': ofText((text, options) =>
      fromTable(xmlToTable(Buffer.from(text), options)),
    ),
    'readTable in chunks': async (inputs, options) =>
      fromTable(await readTable(inputs.chunked(), options)),
    async streamRows(inputs, options) {
      const stream = streamRows(inputs.chunked(), options);
      const rows: Row[] = [];
      for await (const row of stream) rows.push(row);
      return fromTable({ columns: [...stream.columns], rows, notices: [...stream.notices] });
    },
    'convert to NDJSON': browser('ndjson'),
    'convert to CSV': browser('csv'),
    'convert to quoted CSV': browser('quoted'),
    'convertFiles to NDJSON': file('ndjson'),
    'convertFiles to CSV': file('csv'),
    async previewFiles({ paths }, options) {
      const preview = await previewFiles(paths, PREVIEW_ROWS, { ...options, ...FORMATS.csv });
      return { ...fromResult(preview), preview: [preview.rows] };
    },
    ...mappers(false),
    saveMapping: file('csv', true),
  },
  linked: {
    readTables: async (inputs, options) => fromTables(await readTables(inputs.whole(), options)),
    'xmlToTables of text': ofText((text, options) => fromTables(xmlToTables(text, options))),
    'xmlToTables of bytes': ofText((text, options) =>
      fromTables(xmlToTables(Buffer.from(text), options)),
    ),
    'readTables in chunks': async (inputs, options) =>
      fromTables(await readTables(inputs.chunked(), options)),
    'convertToTables to NDJSON': linkedBrowser('ndjson'),
    'convertToTables to quoted CSV': linkedBrowser('quoted'),
    'convertToTables to CSV': linkedBrowser('csv'),
    'convertFilesToTables to NDJSON': linkedFile('ndjson'),
    'convertFilesToTables to CSV': linkedFile('csv'),
    previewTables: async (inputs, options) =>
      fromTablesPreview(
        await previewTables(inputs.chunked(), PREVIEW_ROWS, { ...options, ...FORMATS.csv }),
      ),
    previewFilesAsTables: async ({ paths }, options) =>
      fromTablesPreview(
        await previewFilesAsTables(paths, PREVIEW_ROWS, { ...options, ...FORMATS.csv }),
      ),
    ...mappers(true),
  },
};
