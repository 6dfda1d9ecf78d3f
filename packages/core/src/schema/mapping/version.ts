import type { Mapping, MappingTable } from '../../mapping.js';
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

/** A mapping in the oldest version that can say all it holds, so that older releases read it. */
export function versioned(mapping: Mapping): Mapping {
  const { pivots, grid, grids } = mapping.detected ?? {};
  const { tidy, exact, records, fieldNames, empty, missing } = mapping.options ?? {};
  const isReshaped =
    mapping.kind === 'linked' && (records ?? fieldNames ?? empty ?? missing) !== undefined;
  const hasNewMembers = mapping.tables.some(
    ({ excluded, columns }) =>
      excluded ||
      columns.some(({ role, type, instant }) => role === 'order' || type === 'decimal' || instant),
  );
  return {
    ...mapping,
    version: isReshaped || hasNewMembers || tidy || exact || pivots || grid || grids ? 2 : 1,
  };
}
