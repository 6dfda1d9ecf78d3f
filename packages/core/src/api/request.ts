import type { Inputs, XmlInput } from '../driver/inputs.js';
import type { Mapping } from '../mapping.js';
import { checkOptions, unknownOptions, type OptionTable } from '../options/check.js';
import { TABLE_OPTIONS } from '../options/option-table.js';
import type { TableOptions } from '../options/table-options.js';
import type { RunRequest } from '../pipeline/run.js';

/** The run that a call asks for. `own` has the options that this call takes beyond the usual ones. */
export function requestOf(
  kind: Mapping['kind'],
  options: TableOptions,
  own: OptionTable = {},
): RunRequest {
  checkOptions(options, own);
  const { onProgress } = options;
  return {
    kind,
    options,
    notices: unknownOptions(options, TABLE_OPTIONS, own),
    onProgress: onProgress && (({ bytes, rows }) => onProgress({ bytes, rows })),
  };
}

/** The nodes of a node set or an array are the records, unless the options choose others. */
export function withNodesAsRecords<Options extends TableOptions>(
  input: XmlInput,
  { nodes }: Inputs,
  options: Options,
): Options {
  const isSet = nodes && Symbol.iterator in (input as object) && nodes[0]?.kind !== 'document';
  return isSet && !options.mapping ? { ...options, records: options.records ?? '/*' } : options;
}
