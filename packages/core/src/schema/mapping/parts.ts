// The tables and columns of a mapping, with their members in one order and none that says nothing.
import type { ExcludedColumn, MappingColumn, MappingTable } from '../../mapping.js';
import { columnFactsOf } from '../../types/value-stats.js';
import { tidyFactsOf } from '../layout.js';

type Entries = Iterable<readonly [string, string]>;

/** What a single table's mapping is made of. */
export interface SingleTableParts extends Pick<MappingTable, 'name' | 'columns' | 'order'> {
  /** The absolute paths of its records. */
  readonly paths: readonly string[];
  readonly excluded?: readonly ExcludedColumn[];
  readonly repeats: Iterable<string>;
  readonly constants?: Entries;
  readonly folded?: Entries;
  readonly tags?: Entries;
}

export function singleTableOf(parts: SingleTableParts): MappingTable {
  const { name, paths, columns, excluded = [], order } = parts;
  const repeats = [...new Set(parts.repeats)];
  const records = (['constants', 'folded', 'tags'] as const).flatMap((member) => {
    const entries = [...(parts[member] ?? [])];
    return entries.length > 0 ? [[member, Object.fromEntries(entries)] as const] : [];
  });
  return {
    name,
    path: [...new Set(paths)].join(' | '),
    columns,
    ...(excluded.length > 0 && { excluded }),
    ...(repeats.length > 0 && { repeats }),
    order,
    ...Object.fromEntries(records),
  };
}

/** A column from its members, of which any but the first four may be `undefined` or `false`. */
export function columnOf(members: MappingColumn): MappingColumn {
  const { name, path, type, listDepth, role, content, split, forced, blank, decimals } = members;
  return {
    name,
    path,
    type,
    listDepth,
    ...(role && { role }),
    ...(content && { content }),
    ...(split && { split }),
    ...(forced && { forced }),
    ...(blank && { blank }),
    ...(decimals && { decimals }),
    ...columnFactsOf(members),
    ...tidyFactsOf(members),
  };
}
