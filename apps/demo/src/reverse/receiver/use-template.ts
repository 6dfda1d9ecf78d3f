import { useMemo, useState } from 'preact/hooks';
import type { TemplateRequest } from '../../jobs/receiver.js';
import { useJob, type JobState } from '../../jobs/use-job.js';
import { useSaved } from '../use-saved.js';
import type { Receiver } from './use-receiver.js';

export interface TemplateState {
  readonly request: TemplateRequest | undefined;
  readonly job: JobState<'template'>;
  readonly saved: File | undefined;
  readonly save: () => void;
}

/** The template with the fields in use. Unless it `isShown`, it is made only when it is asked for. */
export function useTemplate(
  { model, form, matches, filling }: Receiver,
  isShown: boolean,
): TemplateState {
  const used = new Set([...matches.map(({ field }) => field?.path), ...filling.supplies.keys()]);
  const fields = form?.fields.filter(({ path, need }) => used.has(path) && need !== 'required');
  const add = fields?.map(({ name }) => name) ?? [];
  const request = useMemo(
    () => form && { model, main: form.main, records: form.records, add },
    [form, add.join()],
  );
  const [asked, ask] = useState<TemplateRequest>();
  const job = useJob('template', isShown || asked === request ? request : undefined);
  const [saved, save] = useSaved(
    job.latest?.input === request ? job.latest?.result.file : undefined,
    request,
  );
  return {
    request,
    job,
    saved,
    save() {
      ask(request);
      save();
    },
  };
}
