import { useCallback, useMemo, useState } from 'preact/hooks';
import type { Input, StoredPreview } from '../jobs/protocol.js';
import { useJob, type JobState } from '../jobs/use-job.js';
import {
  firstNesting,
  isLinked,
  rebuildingOf,
  rolesOf,
  type Roles,
  type XmlChoices,
} from './choices.js';

export interface WayBack {
  readonly roles: Roles;
  readonly choices: XmlChoices;
  readonly stored: JobState<'tables'>;
  /** The table that becomes the XML, or the first of linked ones. */
  readonly table: StoredPreview | undefined;
  readonly isLinked: boolean;
  /** Present once the tables have been read. */
  readonly rebuilding: Input<'rebuild'> | undefined;
  readonly xml: JobState<'rebuild'>;
  readonly change: (next: XmlChoices) => void;
  readonly readAgain: () => void;
}

/** Reads the tables, and makes their XML anew at each change. `shown` is the table on show. */
export function useWayBack(files: readonly File[], shown: number): WayBack {
  const roles = useMemo(() => rolesOf(files), [files]);
  const [chosen, setChosen] = useState<XmlChoices>({ original: roles.original });
  const change = useCallback(
    (next: XmlChoices) => setChosen((before) => ({ ...before, ...next })),
    [],
  );

  const [attempt, setAttempt] = useState(0);
  const { encoding, decimal } = chosen;
  const reading = useMemo(
    () => ({ files: roles.tables, readOptions: { encoding, decimal } }),
    [roles, encoding, decimal, attempt],
  );
  const stored = useJob('tables', reading);
  const tables = stored.latest?.result;
  const isRead = stored.status === 'done' && stored.latest?.input === reading;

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
  const readAgain = (): void => setAttempt(attempt + 1);
  return { roles, choices, stored, table, isLinked: isJoined, rebuilding, xml, change, readAgain };
}
