import { useMemo } from 'preact/hooks';
import type { Input, StoredPreview } from '../jobs/protocol.js';
import { useJob, type JobState } from '../jobs/use-job.js';
import { firstNesting, isLinked, rebuildingOf, rolesOf, type Roles } from './choices.js';
import { useStoredTables, type StoredTables } from './use-stored-tables.js';

export interface WayBack extends StoredTables {
  readonly roles: Roles;
  /** The table that becomes the XML, or the first of linked ones. */
  readonly table: StoredPreview | undefined;
  readonly isLinked: boolean;
  /** Present once the tables have been read. */
  readonly rebuilding: Input<'rebuild'> | undefined;
  readonly xml: JobState<'rebuild'>;
}

/** Reads the tables, and makes their XML anew at each change. `shown` is the table on show. */
export function useWayBack(files: readonly File[], shown: number): WayBack {
  const roles = useMemo(() => rolesOf(files), [files]);
  const storedTables = useStoredTables(roles.tables, { original: roles.original });
  const { choices: chosen, stored, isRead } = storedTables;
  const tables = stored.latest?.result;

  // Looking through linked tables changes nothing. Of other tables, the one on show is used.
  const isJoined = tables !== undefined && isLinked(tables, roles);
  const used = isJoined ? 0 : shown;
  const table = tables?.[used];
  const names = table && firstNesting(table);
  // It stays the same object while a large table is read, and is another for another table.
  const choices = useMemo(() => ({ names, ...chosen }), [names, used, chosen]);
  const rebuilding = useMemo(
    () =>
      isRead ? rebuildingOf(tables!, isJoined ? undefined : table, roles, choices) : undefined,
    [isRead, tables, isJoined, table, roles, choices],
  );
  const xml = useJob('rebuild', rebuilding);
  return { ...storedTables, roles, choices, table, isLinked: isJoined, rebuilding, xml };
}
