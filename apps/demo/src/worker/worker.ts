import { XmltabError } from '@xmltab/core';
import {
  problemOf,
  type Input,
  type JobName,
  type Order,
  type Problem,
  type Report,
  type Result,
  type Shown,
} from '../jobs/protocol.js';
import type { Answer, Ask, Question, QuestionName } from '../jobs/questions.js';
import { convertToFile } from './convert.js';
import { saveMapping } from './mapping.js';
import { readPreview } from './preview.js';
import { readStructure } from './structure.js';
import type { Answers, Effort, Task } from './task.js';

type Run<Name extends JobName> = (
  input: Input<Name>,
  task: Task<Result<Name>>,
) => Promise<Result<Name>>;

const JOBS: { [Name in JobName]: Run<Name> } = {
  preview: readPreview,
  structure: readStructure,
  convert: convertToFile,
  mapping: saveMapping,
  // The first view never needs these.
  tables: async (...args) => (await import('./stored-tables.js')).readStoredTables(...args),
  rebuild: async (...args) => (await import('./rebuild.js')).rebuildXml(...args),
  form: async (input) => (await import('./form.js')).readForm(input),
  template: async (input) => (await import('./template.js')).makeTemplate(input),
};

const PROGRESS_MS = 100;

let stopper = new AbortController();
let pageOf: ((table: number, page: number) => Shown[][]) | undefined;
let answers: Answers | undefined;

addEventListener('message', ({ data: order, ports: [port] }: MessageEvent<Order | Ask>) => {
  if (order.kind === 'start') void run(order.name, order.input);
  else if (order.kind === 'stop') stopper.abort();
  else if (order.kind === 'forget') pageOf = answers = undefined;
  else if (order.kind === 'ask') void answer(order.name, order.question, port!);
  else port!.postMessage(pageOf!(order.table, order.page));
});

function run<Name extends JobName>(name: Name, input: Input<Name>): Promise<void> {
  const report = (message: Report<Result<Name>>): void => postMessage(message);
  stopper = new AbortController();
  return reported(report, stopper.signal, (effort) =>
    JOBS[name](input, {
      ...effort,
      draft: (result) => report({ kind: 'draft', result }),
      servePages: (serve) => (pageOf = serve),
      serveAnswers: (serve) => (answers = serve),
    }),
  );
}

function answer<Name extends QuestionName>(
  name: Name,
  question: Question<Name>,
  port: MessagePort,
): Promise<void> {
  const withdrawal = new AbortController();
  port.onmessage = () => withdrawal.abort();
  const report = (message: Report<Answer<Name>>): void => port.postMessage(message);
  return reported(report, withdrawal.signal, (effort) => answers![name](question, effort));
}

/** Does some work, and reports its progress and its outcome. */
async function reported<Value>(
  report: (message: Report<Value>) => void,
  signal: AbortSignal,
  work: (effort: Effort) => Value | Promise<Value>,
): Promise<void> {
  let lastProgress = Date.now();
  const progress = (fraction: number): void => {
    if (Date.now() - lastProgress < PROGRESS_MS) return;
    lastProgress = Date.now();
    report({ kind: 'progress', fraction });
  };
  try {
    report({ kind: 'done', result: await work({ signal, progress }) });
  } catch (error) {
    report({ kind: 'failed', problem: problemFromError(error) });
  }
}

function problemFromError(error: unknown): Problem {
  if (!(error instanceof XmltabError)) return problemOf(String(error));
  const { code, location, excerpt, remedies, phrases } = error;
  return { code, location, excerpt, remedies, phrases };
}
