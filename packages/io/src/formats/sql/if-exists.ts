import { XmltabError, type Notice } from '@xmltab/core';
import {
  listed,
  listNotices,
  option,
  phrase,
  quoted,
  set,
  type Words,
} from '@xmltab/core/internal';
import type { Catalog } from './catalog.js';
import { readCatalog, type Connection } from './connection.js';
import type { IfExists } from './options.js';

/** What a load meets in the database, once `ifExists` has had its effect. */
export interface Existing {
  /** The tables to append to, and those linked to them, by their folded names. */
  readonly tables: ReadonlyMap<string, string>;
  /** Empty unless there are such tables. */
  readonly catalog: Catalog;
  readonly dropped: readonly string[];
  readonly notices: readonly Notice[];
}

/** Refuses, drops or keeps the tables that have these stored names. Linked ones go together. */
export async function applyIfExists(
  connection: Connection,
  names: readonly string[],
  isLinked: boolean,
  ifExists: IfExists = 'fail',
): Promise<Existing> {
  const { dialect, file } = connection;
  const all = await connection.tableNames();
  const catalog = await readCatalog(connection, all);
  const wanted = new Set(names.map((name) => dialect.fold(name)));
  const root = isLinked ? names[0] : undefined;
  const isLinkedToThese = (name: string): boolean => isLinked && catalog.get(name)?.root === root;
  const found = all.filter((name) => wanted.has(dialect.fold(name)) || isLinkedToThese(name));
  const refuse = (reason: string, hint: Words): never => {
    throw new XmltabError('WRITE_FAILED', reason, { location: { file }, hint });
  };
  const elsewhere = isLinked
    ? 'Load these tables into another database or schema.'
    : phrase`Name another table with ${option('table', 'NAME')}.`;

  for (const name of found) {
    const other = catalog.get(name)?.root;
    if (other !== undefined && other !== root)
      refuse(
        `The table ${quoted(name)} is one of the linked tables of ${quoted(other)}.`,
        elsewhere,
      );
    if (other !== root && ifExists === 'append')
      refuse(
        `The table ${quoted(name)} was not made as a linked table, so it has no ids to continue.`,
        elsewhere,
      );
  }
  if (found.length > 0 && ifExists === 'fail') {
    refuse(
      `It already has the ${found.length > 1 ? 'tables' : 'table'} ${listed(found.map((name) => quoted(name)))}.`,
      phrase`Use ${set({ ifExists: 'append' })} or ${set({ ifExists: 'replace' })}.`,
    );
  }
  if (ifExists !== 'replace') {
    const tables = new Map(found.map((name) => [dialect.fold(name), name]));
    return { tables, catalog: found.length > 0 ? catalog : new Map(), dropped: [], notices: [] };
  }
  if (found.length > 0) await connection.dropTables(found);
  const notices = listNotices('TABLES_REPLACED', 'info', 'Replaced what was in', found);
  return { tables: new Map(), catalog: new Map(), dropped: found, notices };
}
