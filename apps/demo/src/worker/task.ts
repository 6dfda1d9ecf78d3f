import type { Shown } from '../jobs/protocol.js';
import type { Answer, Question, QuestionName } from '../jobs/questions.js';

/** What any work can do while it runs. */
export interface Effort {
  readonly signal: AbortSignal;
  /** Takes how much is done, from 0 to 1. Cheap enough to call for every chunk. */
  progress(fraction: number): void;
}

/** What a job can do besides. */
export interface Task<Value> extends Effort {
  draft(result: Value): void;
  /** Says how to answer the grid's requests for rows from now on. */
  servePages(pageOf: (table: number, page: number) => Shown[][]): void;
  /** Says how to answer the page's questions about those rows. */
  serveAnswers(answers: Answers): void;
}

export type Answers = {
  readonly [Name in QuestionName]: (
    question: Question<Name>,
    effort: Effort,
  ) => Answer<Name> | Promise<Answer<Name>>;
};
