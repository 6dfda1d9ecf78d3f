import { useLayoutEffect, useState } from 'preact/hooks';
import { Job } from './job.js';
import type { Input, JobName, Problem, Report, Result } from './protocol.js';

export interface JobState<Name extends JobName> {
  readonly status: 'idle' | 'working' | 'stopped' | 'done' | 'failed';
  /** From 0 to 1. A job that is over in a blink never has one. */
  readonly fraction?: number;
  readonly problem?: Problem;
  /** The latest result. An earlier job's stays until this one has its own, so nothing flickers. */
  readonly latest?: {
    readonly result: Result<Name>;
    readonly input: Input<Name>;
    readonly isDraft: boolean;
    readonly job: Job<Name>;
  };
  readonly stop?: () => void;
}

/** Runs a job whenever `input` is another object, and ends the one before it. */
export function useJob<Name extends JobName>(
  name: Name,
  input: Input<Name> | undefined,
): JobState<Name> {
  const [state, setState] = useState<JobState<Name>>({ status: input ? 'working' : 'idle' });
  useLayoutEffect(() => {
    if (!input) return setState({ status: 'idle' });
    const update = (change: Partial<JobState<Name>>): void =>
      setState((before) => ({ ...before, ...change }));
    const job: Job<Name> = new Job(name, input, (report) => update(changeOf(report, input, job)));
    const stop = (): void => {
      job.stop();
      // An earlier job's result is not what was asked for, and its worker has gone.
      setState(({ latest }) => ({
        status: 'stopped',
        latest: latest?.job === job ? latest : undefined,
      }));
    };
    setState(({ latest }) => ({ status: 'working', latest, stop }));
    return () => job.close();
  }, [name, input]);
  return state;
}

function changeOf<Name extends JobName>(
  report: Report<Result<Name>>,
  input: Input<Name>,
  job: Job<Name>,
): Partial<JobState<Name>> {
  if (report.kind === 'progress') return { fraction: report.fraction };
  if (report.kind === 'failed') {
    return { status: 'failed', problem: report.problem, latest: undefined };
  }
  const isDraft = report.kind === 'draft';
  const latest = { result: report.result, input, isDraft, job };
  return { status: isDraft ? 'working' : 'done', latest };
}
