import { givenMapping } from '../schema/mapping/given.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import type { CellBatch } from '../extract/batch.js';
import { CellValues } from '../extract/cell-values.js';
import { feed, sourcesOf, type Input } from '../driver/feed.js';
import { writeWhole } from './read-table.js';
import type { Column, Row } from '../table.js';
import { chunksOf, type XmlSource, type XmlStream } from '../xml/source.js';
import { nodesOf, type ParsedXml } from '../xml/tree/write-nodes.js';
import { LinkedEngine } from '../extract/linked/extractor.js';
import { LinkedSurvey } from '../schema/linked/infer.js';
import { linkedSettings, type LinkedOptions } from '../options/linked.js';
import type { Pass } from '../compat/pass.js';

export interface LinkedTable {
  readonly name: string;
  /** The absolute path of its elements. */
  readonly path: string;
  readonly columns: Column[];
  readonly rows: Row[];
}

/** A whole document as tables that join on `_id` and `_parent_id`. */
export interface LinkedTables {
  /** A parent comes before its children. */
  readonly tables: LinkedTable[];
  readonly mapping: Mapping;
  readonly notices: Notice[];
}

/** A whole document as linked tables: one for the root, and one for each element that repeats. */
export function xmlToTables(
  xml: string | Uint8Array | ArrayBuffer | ParsedXml | readonly ParsedXml[],
  options: LinkedOptions = {},
): LinkedTables {
  const nodes = nodesOf(xml);
  const passes = split(options, false);
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return step.value;
    if (nodes) step.value.writeNodes(nodes);
    else writeWhole(step.value, xml, options);
  }
}

/** `xmlToTables` for a stream, or for several named inputs, whose roots get a `_file` column. */
export async function readTables(
  input: XmlStream | XmlSource | readonly XmlSource[],
  options: LinkedOptions = {},
): Promise<LinkedTables> {
  const { sources, several } = sourcesOf(input);
  const inputs = options.mapping === undefined ? sources.map(recorded) : sources;
  const passes = split(options, several);
  for (let step = passes.next(); ; step = passes.next()) {
    if (step.done) return step.value;
    for await (const progress of feed(step.value, inputs)) options.onProgress?.(progress);
  }
}

/** An input that keeps its chunks in memory as it is first read, and so can be read again. */
export function recorded(source: Input): Input {
  const chunks: (Uint8Array | string)[] = [];
  let isRead = false;
  let fault: { readonly error: unknown } | undefined;
  async function* open(): AsyncGenerator<Uint8Array | string> {
    if (isRead) {
      yield* chunks;
      if (fault) throw fault.error;
      return;
    }
    isRead = true;
    try {
      for await (const chunk of chunksOf(source.open())) {
        chunks.push(typeof chunk === 'string' ? chunk : new Uint8Array(chunk));
        yield chunk;
      }
    } catch (error) {
      fault = { error };
      throw error;
    }
  }
  return { name: source.name, size: source.size, open };
}

/** Yields each pass for the caller to write the input to, with or without waiting. */
function* split(options: LinkedOptions, several: boolean): Generator<Pass, LinkedTables> {
  const isOwnMapping = options.mapping === undefined;
  linkedSettings(options);
  const survey = isOwnMapping ? new LinkedSurvey(options, several) : undefined;
  if (survey) yield survey;
  const { mapping, notices } = survey?.finish() ?? givenMapping(options, 'linked');
  const rows = mapping.tables.map((): Row[] => []);
  const take = (table: number, batch: CellBatch): void => {
    const values = readers[table]!;
    values.open(batch);
    while (values.cursor.next()) rows[table]!.push(values.row());
  };
  const engine = new LinkedEngine(mapping, options, take, { isOwnMapping, severalInputs: several });
  const readers = engine.layouts.map((layout) => new CellValues(layout, engine.settings));
  yield engine;
  const end = engine.end();
  const tables = end.tables.map(({ name, path, columns }, at) => ({
    name,
    path,
    columns,
    rows: rows[at]!,
  }));
  return { tables, mapping, notices: [...notices, ...end.notices] };
}
