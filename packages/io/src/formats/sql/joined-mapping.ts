import {
  mappingToText,
  mergeMappings,
  parseMapping,
  XmltabError,
  type Mapping,
} from '@xmltab/core';
import { phrase, quoted, set } from '@xmltab/core/internal';

/**
 * The mapping of linked tables that hold the rows of two loads. It is refused if either load's
 * values belong elsewhere by it, as rows that are stored are never moved.
 */
export function joinedMapping(stored: string, loaded: string, file: string): string {
  const parts = [parseMapping(stored, file), parseMapping(loaded)];
  const merged = mergedWithStored(parts[0]!, parts[1]!, file);
  const byName = new Map(merged.tables.map((table) => [table.name, table]));
  for (const { name, columns, storedAs } of parts.flatMap(({ tables }) => tables)) {
    const table = byName.get(name);
    if (!table) throw otherShape(`The table ${quoted(name)} would need another name`, file);
    const names = new Set(table.columns.map((column) => column.name));
    const missing = columns.filter((column) => !names.has(column.name));
    const moved = missing.find(({ role }) => !role);
    if (moved) {
      const what = `The column ${quoted(moved.name)} of ${quoted(name)}`;
      throw otherShape(
        `${what} would need another name, or a table of its own as its element repeats`,
        file,
      );
    }
    byName.set(name, {
      ...table,
      ...(storedAs && { storedAs }),
      columns: [...table.columns, ...missing],
    });
  }
  return mappingToText({ ...merged, tables: [...byName.values()] });
}

export function mergedWithStored(stored: Mapping, loaded: Mapping, file: string): Mapping {
  try {
    return mergeMappings([stored, loaded], ["the tables' mapping", "this run's"]);
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    throw error.with({ location: { file }, hint: 'Append with the options of the first load.' });
  }
}

function otherShape(reason: string, file: string): XmltabError {
  return new XmltabError('TYPE_MISMATCH', `Cannot append. ${reason}.`, {
    location: { file },
    hint: phrase`Load all the files in one run with ${set({ ifExists: 'replace' })}. Later ones then fit.`,
  });
}
