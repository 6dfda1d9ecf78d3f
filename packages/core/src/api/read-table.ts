import { publicColumns } from '../schema/layout.js';
import { tableEngine } from '../extract/single/fixed-layout.js';
import type { TableOptions } from '../options/table-options.js';
import type { CellBatch } from '../extract/batch.js';
import { throwIfAborted, XmltabError } from '../error.js';
import { sliceOf } from '../xml/decode/input-decoder.js';
import type { XmlSource, XmlStream } from '../xml/source.js';
import { nodesOf, type ParsedXml } from '../xml/tree/write-nodes.js';
import { CellValues, checkForcedTypes } from '../extract/cell-values.js';
import type { TableEngine } from '../compat/table-engine.js';
import { feed, sourcesOf, type Fed } from '../driver/feed.js';
import type { Row, Table } from '../table.js';

/** `xmlToTable` reports progress and checks its signal after this much input. */
const STRETCH = 1 << 20;

/**
 * XML as a table. The records, columns and types are found unless `options` say otherwise.
 * The nodes of a node set or an array are the records, unless `records` picks others inside them.
 */
export function xmlToTable(
  xml: string | Uint8Array | ArrayBuffer | ParsedXml | readonly ParsedXml[],
  options: TableOptions = {},
): Table {
  const batches: CellBatch[] = [];
  const nodes = nodesOf(xml);
  const areRecords = nodes && Symbol.iterator in (xml as object) && nodes[0]?.kind !== 'document';
  const records = options.records ?? (areRecords && !options.mapping ? '/*' : undefined);
  const engine = tableEngine({ ...options, records }, (batch) => batches.push(batch.copy()));
  if (nodes) engine.writeNodes(nodes);
  else writeWhole(engine, xml, options);
  return tableFromBatches(engine, batches);
}

/** `xmlToTable` for a stream, or for several named inputs, whose rows start with a `_file` column. */
export async function readTable(
  input: XmlStream | XmlSource | readonly XmlSource[],
  options: TableOptions = {},
): Promise<Table> {
  const batches: CellBatch[] = [];
  const { sources, several } = sourcesOf(input);
  const engine = tableEngine(options, (batch) => batches.push(batch.copy()), {
    severalInputs: several,
  });
  for await (const progress of feed(engine, sources)) options.onProgress?.(progress);
  return tableFromBatches(engine, batches);
}

/** Writes text or bytes to an engine as its one input. */
export function writeWhole(engine: Fed, xml: unknown, { signal, onProgress }: TableOptions): void {
  const whole = xml instanceof ArrayBuffer ? new Uint8Array(xml) : xml;
  if (typeof whole !== 'string' && !ArrayBuffer.isView(whole)) {
    throw new XmltabError('INVALID_OPTION', 'The XML must be text, bytes or parsed nodes.', {
      hint: 'Use readTable for a stream.',
    });
  }
  const input =
    typeof whole === 'string'
      ? whole
      : new Uint8Array(whole.buffer, whole.byteOffset, whole.byteLength);
  engine.beginInput();
  for (let at = 0; at < input.length && !engine.isFull; at += STRETCH) {
    throwIfAborted(signal);
    engine.write(sliceOf(input, at, STRETCH));
    onProgress?.({ bytes: engine.bytes, rows: engine.rowCount });
  }
  engine.endInput();
}

function tableFromBatches(engine: TableEngine, batches: CellBatch[]): Table {
  const { layout, notices } = engine.end();
  const values = new CellValues(layout, engine.settings);
  const rows: Row[] = [];
  for (let batch; (batch = batches.shift());) {
    checkForcedTypes(batch, rows.length, layout, engine.settings);
    values.open(batch);
    while (values.cursor.next()) rows.push(values.row());
  }
  return { columns: publicColumns(layout.columns), rows, notices };
}
