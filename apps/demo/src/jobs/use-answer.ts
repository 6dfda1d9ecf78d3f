import { useLayoutEffect, useState } from 'preact/hooks';
import type { Problem } from './protocol.js';
import type { Answer, Question, QuestionName } from './questions.js';
import type { JobState } from './use-job.js';

/** A table that a worker has read, and holds. A draft is another than the whole. */
export type LatestPreview = NonNullable<JobState<'preview'>['latest']>;

export interface Asking<Name extends QuestionName> {
  /** Whether the answer to the current question has yet to come. */
  readonly isPending: boolean;
  /** From 0 to 1. A question that is answered in a blink never has one. */
  readonly fraction?: number | undefined;
  readonly problem?: Problem | undefined;
  /** The latest answer about this preview. It stays while a newer question is pending. */
  readonly latest?:
    { readonly question: Question<Name>; readonly answer: Answer<Name> } | undefined;
}

interface Heard<Name extends QuestionName> extends Omit<Asking<Name>, 'isPending'> {
  readonly about?: LatestPreview;
  /** The question that the progress or the problem belongs to. */
  readonly asked?: Question<Name>;
}

/** Asks about a preview whenever `question` is another object, and withdraws the question before it. */
export function useAnswer<Name extends QuestionName>(
  about: LatestPreview,
  name: Name,
  question: Question<Name> | undefined,
): Asking<Name> {
  const [state, setState] = useState<Heard<Name>>({});
  const heard: Heard<Name> = question && state.about === about ? state : {};
  const { latest } = heard;
  useLayoutEffect(() => {
    if (!question) return setState({});
    if (latest?.question === question) return undefined;
    return about.job.ask(name, question, (report) => {
      const next = { about, asked: question, latest };
      if (report.kind === 'progress') setState({ ...next, fraction: report.fraction });
      else if (report.kind === 'failed') setState({ ...next, problem: report.problem });
      else setState({ ...next, latest: { question, answer: report.result } });
    });
  }, [about, name, question]);
  const { fraction, problem } = heard.asked === question ? heard : {};
  const isPending = question !== undefined && !problem && latest?.question !== question;
  return { isPending, fraction, problem, latest };
}
