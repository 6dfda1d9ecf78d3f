// The preview's worker, run in this process.
import type { Choices, Preview, Shown } from '../src/jobs/protocol.js';
import type { Answer, Question, QuestionName } from '../src/jobs/questions.js';
import { readPreview } from '../src/worker/preview.js';
import type { Answers, Effort } from '../src/worker/task.js';

export const UNWATCHED: Effort = {
  signal: new AbortController().signal,
  progress: () => undefined,
};

export interface Held {
  readonly preview: Preview;
  readonly drafts: readonly Preview[];
  readonly page: (table: number, page: number) => Shown[][];
  readonly ask: <Name extends QuestionName>(
    name: Name,
    question: Question<Name>,
    effort?: Effort,
  ) => Promise<Answer<Name>>;
}

/** Reads one XML text, or several by their names. */
export async function hold(
  xml: string | Record<string, string>,
  choices: Choices = {},
): Promise<Held> {
  const named = Object.entries(typeof xml === 'string' ? { 'data.xml': xml } : xml);
  const drafts: Preview[] = [];
  let page!: Held['page'];
  let answers!: Answers;
  const preview = await readPreview(
    { files: named.map(([name, text]) => new File([text], name)), choices },
    {
      ...UNWATCHED,
      draft: (draft) => drafts.push(draft),
      servePages: (serve) => (page = serve),
      serveAnswers: (serve) => (answers = serve),
    },
  );
  const ask: Held['ask'] = async (name, question, effort = UNWATCHED) =>
    answers[name](question, effort);
  return { preview, drafts, page, ask };
}
