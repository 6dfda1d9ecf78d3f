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

/** One piece of work in a worker of its own, so that ending it frees all that it held. */
export class Job<Name extends JobName> {
  private readonly worker = startWorker();

  constructor(name: Name, input: Input<Name>, hear: (report: Report<Result<Name>>) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Report<Result<Name>>>) => hear(data);
    this.worker.onerror = ({ message }) => {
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
    this.worker.onmessage = null;
    this.send({ kind: 'stop' });
  }

  close(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
  }

  private send(order: Order | Ask, ports: MessagePort[] = []): void {
    this.worker.postMessage(order, ports);
  }
}
