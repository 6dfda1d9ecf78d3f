import { inputsOf, wholeInputsOf, type WholeXml, type XmlInput } from '../driver/inputs.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import type { LinkedOptions } from '../options/linked.js';
import { run, runWhole } from '../pipeline/run.js';
import { requestOf } from './request.js';
import { RowSink, type Collected, type LinkedTable } from './row-sink.js';

/** A whole document as tables that join on `_id` and `_parent_id`. */
export interface LinkedTables {
  /** A parent comes before its children. */
  readonly tables: LinkedTable[];
  readonly mapping: Mapping;
  readonly notices: Notice[];
}

/** A whole document as linked tables: one for the root, and one for each element that repeats. */
export function xmlToTables(xml: WholeXml, options: LinkedOptions = {}): LinkedTables {
  return tablesOf(
    runWhole(wholeInputsOf(xml, 'readTables'), requestOf('linked', options), new RowSink()),
  );
}

/** `xmlToTables` for any input. The roots of several files or sources get a `_file` column. */
export async function readTables(
  input: XmlInput,
  options: LinkedOptions = {},
): Promise<LinkedTables> {
  return tablesOf(
    await run(inputsOf(input, options?.encoding), requestOf('linked', options), new RowSink()),
  );
}

function tablesOf({ tables, mapping, notices }: Collected): LinkedTables {
  return { tables, mapping: mapping!, notices };
}
