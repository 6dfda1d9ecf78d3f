import {
  CellValues,
  checkForcedTypes,
  feed,
  TableEngine,
  type CellBatch,
} from '@xmltab/core/engine';
import { openOutput, type Output } from '../output/output.js';
import { resolveSources, type ResolvedSources, type SourceOptions } from '../sources/resolve.js';
import { writeSettings, type WriteSettings } from '../write/options.js';
import { openTableWriter, type CreateWorkbook } from '../write/table-writer.js';
import { loadEncoder } from '../write/text/encoder.js';
import { TextCells } from '../write/text/text-cells.js';
import {
  PackedWriter,
  reportWriting,
  resultOf,
  sheetNameOf,
  tableOptionsOf,
  type ConvertOptions,
  type ConvertResult,
} from './conversion.js';
import { Spool } from './spool.js';

export interface FileConvertOptions extends ConvertOptions, Omit<SourceOptions, 'html'> {
  /** How many threads may parse. Default: the cores. Small inputs use one. */
  readonly threads?: number;
}

/** Paths, folders, globs, addresses or `-`; or sources that `resolveSources` made of them. */
export type Inputs = string | readonly string[] | ResolvedSources;

const createWorkbook: CreateWorkbook = async (sink, options) =>
  (await import('../write/xlsx/workbook.node.js')).createWorkbook(sink, options);

/**
 * Converts XML inputs of any size to one table in a file, or on standard output if `path` is left
 * out. The file appears whole or not at all.
 */
export async function convertFiles(
  inputs: Inputs,
  path: string | undefined,
  options: FileConvertOptions = {},
): Promise<ConvertResult> {
  const writing = writeSettings(options, path);
  await loadEncoder(writing.outEncoding, writing.bom);
  return withSources(inputs, options, async (resolved) => {
    const { sources, several } = resolved;
    const output = await openOutput(path, { inputs: sources });
    try {
      const sheet =
        writing.sheet ?? sheetNameOf(several ? folderOf(sources[0]?.name) : sources[0]?.name);
      const result = await convertSources(resolved, output, options, { ...writing, sheet });
      await output.commit();
      return result;
    } finally {
      await output.discard();
    }
  });
}

/** Reads all the input, and gives the first `count` rows as the text that CSV has for them. */
export async function previewFiles(
  inputs: Inputs,
  count: number,
  options: FileConvertOptions = {},
): Promise<ConvertResult & { readonly rows: (string | null)[][] }> {
  const writing = writeSettings(options);
  return withSources(inputs, options, async (resolved) => {
    const batches: CellBatch[] = [];
    const keep = (batch: CellBatch): void => {
      if (engine.rowCount - batch.rowCount < count) batches.push(batch.copy());
    };
    const engine: TableEngine = new TableEngine(tableOptionsOf(options), keep, resolved.several);
    await readSources(engine, resolved, options);
    const { layout, notices } = engine.end();
    const values = new CellValues(layout, engine.settings);
    const texts = new TextCells(values, engine.settings, writing);
    const rows: (string | null)[][] = [];
    for (const batch of batches) {
      checkForcedTypes(batch, rows.length, layout, engine.settings);
      values.open(batch);
      while (rows.length < count && values.cursor.next())
        rows.push(layout.columns.map((column) => texts.string(column)));
    }
    return { ...resultOf(engine, layout, [...resolved.notices, ...notices]), rows };
  });
}

async function withSources<Result>(
  inputs: Inputs,
  options: FileConvertOptions,
  use: (resolved: ResolvedSources) => Promise<Result>,
): Promise<Result> {
  if (typeof inputs !== 'string' && 'sources' in inputs) return use(inputs);
  const resolved = await resolveSources([inputs].flat(), options);
  try {
    return await use(resolved);
  } finally {
    await resolved.close();
  }
}

async function convertSources(
  resolved: ResolvedSources,
  output: Output,
  options: FileConvertOptions,
  writing: WriteSettings,
): Promise<ConvertResult> {
  const spool = new Spool(() => output.createTempFile());
  try {
    const engine = new TableEngine(
      tableOptionsOf(options),
      (batch) => spool.add(batch),
      resolved.several,
    );
    await readSources(engine, resolved, options);
    const { layout, notices } = engine.end();
    const writer = await openTableWriter(output, layout, engine.settings, writing, createWorkbook);
    await new PackedWriter(writer, layout, engine.settings).writeSpool(spool, (rows) =>
      reportWriting(engine, options, rows),
    );
    return resultOf(engine, layout, [...resolved.notices, ...notices, ...(await writer.end())]);
  } finally {
    spool.close();
  }
}

async function readSources(
  engine: TableEngine,
  { sources, several }: ResolvedSources,
  options: FileConvertOptions,
): Promise<void> {
  const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  let done = 0;
  for (const source of sources) {
    for await (const { bytes } of feed(engine, [source], several && options.recover === true)) {
      const fraction = size > 0 ? (done + source.storedBytesRead) / size : undefined;
      options.onProgress?.({ phase: 'reading', bytes, rows: engine.rowCount, fraction });
    }
    done += source.size ?? 0;
  }
}

function folderOf(path: string | undefined): string | undefined {
  return path?.replace(/[^/\\]*$/, '');
}
