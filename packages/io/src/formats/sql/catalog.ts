// The catalog is a table with a row of JSON for each table that its columns alone do not explain.
import { XmltabError } from '@xmltab/core';
import { quoted } from '@xmltab/core/internal';
import { CATALOG_TABLE } from './names.js';
import type { SqlTable } from './table.js';

export interface CatalogEntry {
  /** Linked: the stored name of the first of the tables that belong together. */
  readonly root?: string | undefined;
  /** Linked: the text of their mapping. Only the root has it. */
  readonly mapping?: string | undefined;
  /** The columns that have another name than in the mapping, or hold lists of lists. */
  readonly columns: readonly CatalogColumn[];
  /** The column that holds others as JSON, and their names. */
  readonly overflow?: { readonly storedAs: string; readonly names: readonly string[] } | undefined;
}

export interface CatalogColumn {
  readonly name: string;
  readonly storedAs: string;
  readonly listDepth: number;
}

/** By the stored name of each table. */
export type Catalog = ReadonlyMap<string, CatalogEntry>;

export const CATALOG_COLUMNS = '(table_name TEXT NOT NULL, details TEXT NOT NULL)';

/** The tables of one load, and the text of their mapping if they are linked. */
export interface LoadedTables {
  readonly tables: readonly SqlTable[];
  readonly mapping: string | undefined;
}

/**
 * The catalog's rows for the tables, with what the `older` catalog says of their other columns. A
 * plain single table needs none.
 */
export function catalogRows(
  { tables, mapping }: LoadedTables,
  older?: Catalog,
): [name: string, details: string][] {
  return tables.flatMap((table, index) => {
    const before = older?.get(table.storedAs);
    const noted = new Map(before?.columns.map((column) => [column.storedAs, column]));
    let overflow = before?.overflow;
    for (const { name, storedAs, listDepth, source } of table.columns) {
      if (!source) {
        const names = [...(overflow?.names ?? []), ...table.overflow.map((each) => each.name)];
        overflow = { storedAs, names: [...new Set(names)] };
      } else if (name !== storedAs || listDepth > 1)
        noted.set(storedAs, { name, storedAs, listDepth });
    }
    const entry: CatalogEntry = {
      root: mapping && tables[0]!.storedAs,
      mapping: index === 0 ? mapping : undefined,
      columns: [...noted.values()],
      overflow,
    };
    const isNeeded = mapping !== undefined || overflow !== undefined || noted.size > 0;
    return isNeeded ? [[table.storedAs, JSON.stringify(entry)]] : [];
  });
}

export function catalogFromRows(rows: Iterable<readonly unknown[]>, file: string): Catalog {
  const catalog = new Map<string, CatalogEntry>();
  for (const [name, details] of rows) {
    let entry: Partial<CatalogEntry> | null = null;
    try {
      entry = JSON.parse(String(details)) as Partial<CatalogEntry> | null;
    } catch {
      // It is refused below.
    }
    if (!Array.isArray(entry?.columns)) {
      const reason = `The row of ${CATALOG_TABLE} for ${quoted(String(name))} is not as xmltab wrote it.`;
      throw new XmltabError('MALFORMED_TABLE', reason, {
        location: { file },
        hint: 'Delete that row.',
      });
    }
    catalog.set(String(name), entry as CatalogEntry);
  }
  return catalog;
}

/** The catalog without what it says of tables that have been dropped since. */
export function catalogOf(names: readonly string[], catalog: Catalog): Catalog {
  const live = new Set(names.flatMap((name) => [name, catalog.get(name)?.root]));
  return new Map([...catalog].filter(([name]) => live.has(name)));
}
