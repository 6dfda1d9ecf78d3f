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
import { convertToFile } from './convert.js';
import { readPreview } from './preview.js';
import { readStructure } from './structure.js';
import type { Task } from './task.js';

type Run<Name extends JobName> = (
  input: Input<Name>,
  task: Task<Result<Name>>,
) => Promise<Result<Name>>;

const JOBS: { [Name in JobName]: Run<Name> } = {
  preview: readPreview,
  structure: readStructure,
  convert: convertToFile,
  // The first view never needs these.
  tables: async (...args) => (await import('./stored-tables.js')).readStoredTables(...args),
  rebuild: async (...args) => (await import('./rebuild.js')).rebuildXml(...args),
};

const PROGRESS_MS = 100;

const stopper = new AbortController();
let pageOf: ((table: number, page: number) => Shown[][]) | undefined;

addEventListener('message', ({ data: order, ports }: MessageEvent<Order>) => {
  if (order.kind === 'start') void run(order.name, order.input);
  else if (order.kind === 'stop') stopper.abort();
  else ports[0]!.postMessage(pageOf!(order.table, order.page));
});

async function run<Name extends JobName>(name: Name, input: Input<Name>): Promise<void> {
  const report = (message: Report<Result<Name>>): void => postMessage(message);
  let lastProgress = Date.now();
  try {
    const result = await JOBS[name](input, {
      signal: stopper.signal,
      progress(fraction) {
        if (Date.now() - lastProgress < PROGRESS_MS) return;
        lastProgress = Date.now();
        report({ kind: 'progress', fraction });
      },
      draft: (result) => report({ kind: 'draft', result }),
      servePages: (serve) => (pageOf = serve),
    });
    report({ kind: 'done', result });
  } catch (error) {
    report({ kind: 'failed', problem: problemFromError(error) });
  }
}

function problemFromError(error: unknown): Problem {
  if (!(error instanceof XmltabError)) return problemOf(String(error));
  const { code, location, excerpt, remedies, phrases } = error;
  return { code, location, excerpt, remedies, phrases };
}
