import type { XmlSource, XmlStream } from '@xmltab/core';
import { recorded, sourcesOf } from '@xmltab/core/engine';
import { webDeflater } from '../compression/deflate.js';
import { ZipWriter } from '../compression/zip-writer.js';
import type { ByteSink } from '../sink.js';
import { createWorkbook } from '../write/xlsx/workbook.js';
import type { PassInputs } from './pass.js';
import { previewSplit } from './preview.js';
import { Split, type TablesOptions, type TablesPreview, type TablesResult } from './split.js';
import { tablesWriteSettings, writeFiles, writeWorkbook, zipStore } from './store.js';

type Input = XmlStream | XmlSource | readonly XmlSource[];

/**
 * Converts XML to linked tables with nothing but what a browser has: a workbook if `format` is
 * `xlsx`, or else a zip of one file a table and `mapping.json`. Without `mapping`, a source is
 * opened twice and a bare stream is kept in memory.
 */
export async function convertToTables(
  input: Input,
  sink: ByteSink,
  options: TablesOptions = {},
): Promise<TablesResult> {
  const writing = tablesWriteSettings(options);
  return Split.run(inputsOf(input, options), options, {}, async (split, result) => {
    if (writing.format === 'xlsx') {
      return writeWorkbook(split, result, sink, writing, createWorkbook);
    }
    const zip = new ZipWriter(sink, webDeflater);
    const written = await writeFiles(split, result, zipStore(zip), writing, createWorkbook);
    await zip.end();
    return written;
  });
}

/** Reads the input as `convertToTables` does, but keeps only the first `count` rows of each table. */
export async function previewTables(
  input: Input,
  count: number,
  options: TablesOptions = {},
): Promise<TablesPreview> {
  return previewSplit(inputsOf(input, options), count, options);
}

function inputsOf(input: Input, { mapping }: TablesOptions): PassInputs {
  const { sources, several } = sourcesOf(input);
  const needsNoCopy = mapping !== undefined || sources[0]!.name !== undefined;
  return { sources: needsNoCopy ? sources : sources.map(recorded), several };
}
