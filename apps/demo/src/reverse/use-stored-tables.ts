import { useCallback, useMemo, useState } from 'preact/hooks';
import { useJob, type JobState } from '../jobs/use-job.js';
import type { XmlChoices } from './choices.js';

export interface StoredTables {
  readonly choices: XmlChoices;
  readonly stored: JobState<'tables'>;
  /** Whether `stored` has all of these files, read as the choices say. */
  readonly isRead: boolean;
  readonly change: (next: XmlChoices) => void;
  readonly readAgain: () => void;
}

/** The user's choices, and the tables as those have them read. */
export function useStoredTables(files: readonly File[], first: XmlChoices): StoredTables {
  const [choices, setChoices] = useState(first);
  const change = useCallback(
    (next: XmlChoices) => setChoices((before) => ({ ...before, ...next })),
    [],
  );
  const [attempt, setAttempt] = useState(0);
  const { encoding, decimal, thousands } = choices;
  const reading = useMemo(
    () => (files.length > 0 ? { files, readOptions: { encoding, decimal, thousands } } : undefined),
    [files, encoding, decimal, thousands, attempt],
  );
  const stored = useJob('tables', reading);
  const isRead = stored.status === 'done' && stored.latest?.input === reading;
  return { choices, stored, isRead, change, readAgain: () => setAttempt(attempt + 1) };
}
