import type { XmlSource, XmlStream } from '@xmltab/core';
import { feed, sourcesOf, tableEngine } from '@xmltab/core/engine';
import type { ByteSink } from '../sink.js';
import { writeSettings } from '../write/options.js';
import { openTableWriter } from '../write/table-writer.js';
import { createWorkbook } from '../write/xlsx/workbook.js';
import {
  reportWriting,
  resultOf,
  sheetNameOf,
  tableOptionsOf,
  writeSpool,
  type ConvertOptions,
  type ConvertResult,
} from './conversion.js';
import { PartReader } from './part-reader.js';
import { Spool } from './spool.js';

/**
 * Converts XML to a table in any format, with nothing but what a browser has. Cells are kept in
 * memory until the input ends; `convertFiles` in `@xmltab/io/node` keeps them on disk.
 */
export async function convert(
  input: XmlStream | XmlSource | readonly XmlSource[],
  sink: ByteSink,
  options: ConvertOptions = {},
): Promise<ConvertResult> {
  const { sources, several } = sourcesOf(input);
  const sheet = options.sheet ?? sheetNameOf(several ? undefined : sources[0]?.name);
  const writing = { ...writeSettings(options), sheet };
  const spool = new Spool();
  const engine = tableEngine(tableOptionsOf(options), (batch) => spool.add(batch), {
    severalInputs: several,
  });
  const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  for await (const { bytes } of feed(engine, sources)) {
    const fraction = size > 0 ? Math.min(1, bytes / size) : undefined;
    options.onProgress?.({ phase: 'reading', bytes, rows: engine.rowCount, fraction });
  }
  const { layout, notices } = engine.end();
  const writer = await openTableWriter(sink, layout, engine.settings, writing, createWorkbook);
  await writeSpool(spool, new PartReader(layout, engine.settings), writer, (rows) =>
    reportWriting(engine, options, rows),
  );
  return resultOf(engine, layout, [...notices, ...(await writer.end())]);
}
