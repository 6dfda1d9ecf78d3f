import { inputsOf, wholeInputsOf, type WholeXml, type XmlInput } from '../driver/inputs.js';
import type { TableOptions } from '../options/table-options.js';
import { run, runWhole } from '../pipeline/run.js';
import type { Row, Table } from '../table.js';
import { requestOf, withNodesAsRecords } from './request.js';
import { RowSink, type Collected } from './row-sink.js';

/**
 * XML as a table. The records, columns and types are found unless `options` say otherwise.
 * The nodes of a node set or an array are the records, unless `records` picks others inside them.
 */
export function xmlToTable<Item = Row>(xml: WholeXml, options: TableOptions = {}): Table<Item> {
  const inputs = wholeInputsOf(xml, 'readTable');
  const request = requestOf('single', withNodesAsRecords(xml, inputs, options));
  return tableOf(runWhole(inputs, request, new RowSink()));
}

/** `xmlToTable` for any input. The rows of several files or sources start with a `_file` column. */
export async function readTable<Item = Row>(
  input: XmlInput,
  options: TableOptions = {},
): Promise<Table<Item>> {
  const inputs = inputsOf(input, options?.encoding);
  const request = requestOf('single', withNodesAsRecords(input, inputs, options));
  return tableOf(await run(inputs, request, new RowSink()));
}

function tableOf<Item>({ tables, notices }: Collected): Table<Item> {
  const { columns, rows } = tables[0]!;
  return { columns, rows: rows as Item[], notices };
}
