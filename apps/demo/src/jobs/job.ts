import {
  problemOf,
  type Input,
  type JobName,
  type Order,
  type Report,
  type Result,
  type Shown,
} from './protocol.js';
import type { Answer, Ask, Question, QuestionName } from './questions.js';
import { startWorker } from './start-worker.js';

/** Starting a worker is much of a job that is done sooner than this, so the next job gets that worker. */
const QUICK_MS = 2000;
const MOST_SPARE = 3;

/** These leave nothing in their worker that the page needs: no rows, and no file. */
const OVER_WHEN_DONE: readonly JobName[] = ['structure', 'form'];

const spareWorkers: Worker[] = [];

/** One piece of work with a worker to itself. Ending a long one ends the worker, which frees its memory at once. */
export class Job<Name extends JobName> {
  private worker: Worker | undefined;
  private wasQuick = false;

  constructor(name: Name, input: Input<Name>, hear: (report: Report<Result<Name>>) => void) {
    const started = performance.now();
    const worker = (this.worker = spareWorkers.pop() ?? startWorker());
    worker.onmessage = ({ data }: MessageEvent<Report<Result<Name>>>) => {
      this.wasQuick = data.kind === 'done' && performance.now() - started < QUICK_MS;
      if (data.kind === 'done' && OVER_WHEN_DONE.includes(name)) this.close();
      hear(data);
    };
    worker.onerror = ({ message }) => {
      this.wasQuick = false;
      const reason = message || 'A part of this page could not be loaded.';
      hear({ kind: 'failed', problem: problemOf(reason) });
    };
    this.send({ kind: 'start', name, input });
  }

  /** One page of the rows that a preview keeps. */
  page(table: number, page: number): Promise<Shown[][]> {
    const { port1, port2 } = new MessageChannel();
    this.send({ kind: 'page', table, page }, [port2]);
    return new Promise((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<Shown[][]>) => {
        port1.close();
        resolve(data);
      };
    });
  }

  /** Asks about the rows that a preview keeps, and gives the function that withdraws the question. */
  ask<Asked extends QuestionName>(
    name: Asked,
    question: Question<Asked>,
    hear: (report: Report<Answer<Asked>>) => void,
  ): () => void {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Report<Answer<Asked>>>) => {
      if (data.kind !== 'progress') port1.close();
      hear(data);
    };
    this.send({ kind: 'ask', name, question }, [port2]);
    return () => {
      port1.onmessage = null;
      port1.postMessage('withdrawn');
      port1.close();
    };
  }

  /** Stops the reading, and keeps the rows read so far. */
  stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.send({ kind: 'stop' });
  }

  close(): void {
    const { worker } = this;
    if (!worker) return;
    this.send({ kind: 'forget' });
    this.worker = undefined;
    worker.onmessage = worker.onerror = null;
    if (this.wasQuick && spareWorkers.length < MOST_SPARE) spareWorkers.push(worker);
    else worker.terminate();
  }

  /** A closed job's result may still be on the page, but it answers no more. */
  private send(order: Order | Ask, ports: MessagePort[] = []): void {
    this.worker?.postMessage(order, ports);
  }
}
