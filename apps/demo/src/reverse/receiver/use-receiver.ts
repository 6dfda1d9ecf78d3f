import type { TableFault } from '@xmltab/reverse';
import { useMemo, useState } from 'preact/hooks';
import type { Input, StoredPreview } from '../../jobs/protocol.js';
import type { Form, Model } from '../../jobs/receiver.js';
import { useJob, type JobState } from '../../jobs/use-job.js';
import { rebuildingOf } from '../choices.js';
import { useStoredTables, type StoredTables } from '../use-stored-tables.js';
import { BLANK, isOpen, layoutOf, matchesOf, type Filling, type Match } from './filling.js';

const NO_FAULTS: readonly TableFault[] = [];

export interface Receiver extends StoredTables {
  readonly model: Model;
  readonly table: StoredPreview | undefined;
  readonly reading: JobState<'form'>;
  /** The latest, which stays while the next is read. */
  readonly form: Form | undefined;
  readonly filling: Filling;
  readonly matches: readonly Match[];
  /** Present once all is read, and a column has a field. */
  readonly rebuilding: Input<'rebuild'> | undefined;
  readonly xml: JobState<'rebuild'>;
  readonly faults: readonly TableFault[];
  /** How many things stand between the sheet and its XML: faults, and columns with no field. */
  readonly toDo: number;
  readonly chooseRecord: (path: string) => void;
  readonly fill: (change: (before: Filling) => Filling) => void;
}

/** Reads the sheet and its model, and at each change checks the one against the other. */
export function useReceiver(model: Model, files: readonly File[], shown: number): Receiver {
  const storedTables = useStoredTables(files, {});
  const { stored, isRead, choices } = storedTables;
  const tables = stored.latest?.result;
  const table = tables?.[shown] ?? tables?.[0];

  // A record is chosen in one model, and another may not have it.
  const [record, setRecord] = useState<{ model: Model; path: string }>();
  const recordPath = record?.model === model ? record.path : undefined;
  const headers = table?.columns.map(({ name }) => name) ?? [];
  const isWaiting = files.length > 0 && !table && !stored.problem;
  const request = useMemo(
    () => (isWaiting ? undefined : { model, headers, recordPath }),
    [isWaiting, model, JSON.stringify(headers), recordPath],
  );
  const reading = useJob('form', request);
  const form = reading.latest?.input.model === model ? reading.latest.result : undefined;

  const [filling, fill] = useState(BLANK);
  const matches = useMemo(() => (form ? matchesOf(form, filling) : []), [form, filling]);
  const layout = form && layoutOf(model, form, filling);
  const isReady =
    isRead && reading.latest?.input === request && (layout?.exclude?.length ?? 0) < headers.length;
  const rebuilding = useMemo((): Input<'rebuild'> | undefined => {
    if (!isReady) return undefined;
    const plain = rebuildingOf(tables!, table, { tables: files }, choices);
    const others = model.files.filter(({ name }) => name !== form!.main.name);
    return {
      ...plain,
      ...(model.kind === 'schema' ? { schema: [form!.main, ...others] } : { original: form!.main }),
      layout: { ...layout, ...plain.layout, explode: choices.explode },
    };
  }, [isReady, table, form, choices, JSON.stringify(layout)]);
  const xml = useJob('rebuild', rebuilding);
  const faults = xml.latest?.result.faults ?? NO_FAULTS;
  const isAllLeftOut = matches.length > 0 && matches.every(({ isLeftOut }) => isLeftOut);
  const toDo = faults.length + matches.filter(isOpen).length + Number(isAllLeftOut);
  const chooseRecord = (path: string): void => setRecord({ model, path });
  return {
    ...storedTables,
    model,
    table,
    reading,
    form,
    filling,
    matches,
    rebuilding,
    xml,
    faults,
    toDo,
    chooseRecord,
    fill,
  };
}
