import type { Mapping, MappingColumn, MappingTable } from '../../mapping.js';
import type { Namespaces } from '../step.js';

/** A mapping from its parts, without those that say nothing. */
export function mappingOf(
  kind: Mapping['kind'],
  names: Namespaces,
  { options = {}, detected = {} }: Pick<Mapping, 'options' | 'detected'>,
  tables: readonly MappingTable[],
): Mapping {
  return versioned({
    format: 'xmltab-mapping',
    version: 1,
    kind,
    ...names,
    ...(Object.keys(options).length > 0 && { options }),
    ...(Object.keys(detected).length > 0 && { detected }),
    tables,
  });
}

/** The options that version 1 lacks. */
const NEWER_OPTIONS = ['tidy', 'exact', 'null', 'split', 'zip', 'inner'] as const;

/** A mapping in the oldest version that can say all it holds, so that older releases read it. */
export function versioned(mapping: Mapping): Mapping {
  const { options = {}, detected: { pivots, grid, grids } = {} } = mapping;
  const { records, fieldNames, empty, missing } = options;
  const isReshaped =
    mapping.kind === 'linked' && (records ?? fieldNames ?? empty ?? missing) !== undefined;
  const hasNewMembers = mapping.tables.some(
    ({ excluded, columns }) => excluded || columns.some(isNewer),
  );
  const hasNewOptions = NEWER_OPTIONS.some((name) => options[name]);
  return {
    ...mapping,
    version: isReshaped || hasNewMembers || hasNewOptions || pivots || grid || grids ? 2 : 1,
  };
}

function isNewer({ role, type, instant, split }: MappingColumn): boolean {
  return (
    role === 'order' ||
    role === 'lead' ||
    type === 'decimal' ||
    instant === true ||
    split !== undefined
  );
}
