import { CellValues, TableEngine, type CellBatch } from '@xmltab/core/engine';
import type { ResolvedSources } from '../sources/resolve.js';
import { writeSettings } from '../write/options.js';
import { TextCells } from '../write/text/text-cells.js';
import { resultOf, tableOptionsOf, type ConvertResult, type CreateEngine } from './conversion.js';
import { usesMappings, withSources, type FileConvertOptions, type Inputs } from './files.node.js';
import type { Part } from './packer.js';
import { PartReader } from './part-reader.js';
import { Reading } from './reading.node.js';
import { Spool } from './spool.js';

export interface Preview extends ConvertResult {
  /** The first rows, as the text that CSV has for them. */
  readonly rows: (string | null)[][];
}

/** Reads all the input, for its columns, types and notices, but keeps only the first `count` rows. */
export async function previewFiles(
  inputs: Inputs,
  count: number,
  options: FileConvertOptions = {},
): Promise<Preview> {
  return withSources(inputs, options, async (resolved) => {
    if (!usesMappings(options)) return previewSources(resolved, count, options);
    return (await import('../mapped/files.node.js')).previewWithMappings(resolved, count, options);
  });
}

export async function previewSources(
  resolved: ResolvedSources,
  count: number,
  options: FileConvertOptions,
  createEngine: CreateEngine = (take) =>
    new TableEngine(tableOptionsOf(options), take, resolved.several),
): Promise<Preview> {
  const writing = writeSettings(options);
  const spool = new FirstRows(count);
  const engine = createEngine((batch) => spool.add(batch));
  const reading = new Reading(engine, spool, resolved, options, writing);
  await reading.run().finally(() => reading.close());
  const { layout, notices } = engine.end();
  const parts = new PartReader(layout, engine.settings);
  const values = new CellValues(layout, engine.settings);
  const texts = new TextCells(values, engine.settings, writing);
  const rows: Preview['rows'] = [];
  spool.flush();
  for (const entry of spool.entries) {
    for (const [batch] of parts.batches(spool.read(entry), entry.fieldIds, rows.length)) {
      values.open(batch);
      while (rows.length < count && values.cursor.next())
        rows.push(layout.columns.map((column) => texts.string(column)));
    }
  }
  return { ...resultOf(engine, layout, [...resolved.notices, ...notices]), rows };
}

/** A spool that ignores rows once it has enough. */
class FirstRows extends Spool {
  constructor(private wanted: number) {
    super();
  }

  override add(batch: CellBatch): void {
    if (this.wanted > 0) super.add(batch);
    this.wanted -= batch.rowCount;
  }

  override addPart(part: Part, fieldIds: Int32Array): void {
    if (this.wanted > 0) super.addPart(part, fieldIds);
    this.wanted -= part.rowCount;
  }
}
