import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { XmltabError } from '@xmltab/core';
import { phrase, set } from '@xmltab/core/internal';
import { BLOCKS_EACH, type BlockHelpers } from '../compression/helpers.js';
import { createSlot, type Slot } from './shared-bytes.js';
import { TaskRunner, type Setup, type Task } from './tasks.js';

/** Work whose result must be taken in its turn. */
export interface PoolJob<Result> {
  readonly slot: Slot;
  /** The task that does the work ahead of its turn, if it can be done so now. */
  task(): Task | undefined;
  /** Takes the task's result; or with none, does the work itself. */
  settle(result: Result | undefined): void | Promise<void>;
}

interface Queued {
  readonly job: PoolJob<never>;
  state: 'waiting' | 'running' | 'done';
  result?: unknown;
}

interface PoolWorker {
  readonly worker: Worker;
  readonly port: MessagePort;
  isReady: boolean;
  /** What takes the result of each task that it has been sent, oldest first. */
  readonly running: ((result: unknown) => void)[];
  /** How many of those tasks are blocks to decompress. */
  blocks: number;
}

/** A worker has one task in hand and this many in all, so that it never waits for the main thread. */
const TASKS_EACH = 3;

/**
 * Runs jobs ahead of their turn on worker threads, and settles them in order. The main thread takes
 * a job too whenever it would otherwise wait.
 */
export class Pool implements BlockHelpers {
  private readonly helpers: PoolWorker[] = [];
  private readonly queue: Queued[] = [];
  private readonly spareSlots: Slot[] = [];
  private runner: TaskRunner | undefined;
  private failure: XmltabError | undefined;
  private wake: (() => void) | undefined;

  constructor(script: URL, workers: number) {
    for (let count = 0; count < workers; count++) this.helpers.push(this.start(script));
  }

  /** Starts a phase. No job may be in hand. */
  setUp(setup: Setup): void {
    this.runner = new TaskRunner(setup);
    for (const { port } of this.helpers) port.postMessage(setup);
  }

  /** Memory for a job. It is taken back once the job has been settled. */
  takeSlot(): Slot {
    return this.spareSlots.pop() ?? createSlot();
  }

  add<Result>(job: PoolJob<Result>): void {
    this.queue.push({ job, state: 'waiting' });
  }

  /** Works until there is room for another job. */
  makeRoom(): Promise<void> {
    return this.workUntil(this.helpers.length * TASKS_EACH + 2);
  }

  /** Works until every job has been settled. */
  finish(): Promise<void> {
    return this.workUntil(0);
  }

  threads(): number {
    return this.helpers.length + 1;
  }

  offer<Result>(task: () => object): Promise<Result | undefined> | undefined {
    const [helper] = this.helpers
      .filter(({ isReady, blocks }) => isReady && blocks < BLOCKS_EACH)
      .sort((a, b) => a.blocks - b.blocks);
    if (!helper || this.failure) return undefined;
    helper.blocks++;
    helper.port.postMessage(task());
    return new Promise((resolve) => {
      helper.running.push((result) => {
        helper.blocks--;
        resolve(result as Result | undefined);
      });
    });
  }

  poll(): void {
    for (const helper of this.helpers) {
      for (let mail; (mail = receiveMessageOnPort(helper.port));)
        this.receive(helper, mail.message);
    }
  }

  close(): void {
    for (const { worker, port } of this.helpers) {
      worker.removeAllListeners('exit');
      port.close();
      void worker.terminate();
    }
  }

  private async workUntil(most: number): Promise<void> {
    const { queue } = this;
    for (;;) {
      if (this.failure) throw this.failure;
      this.exchange();
      const [first] = queue;
      if (first?.state === 'done' || (first?.state === 'waiting' && queue.length > most)) {
        queue.shift();
        await first.job.settle(first.result as never);
        this.spareSlots.push(first.job.slot);
      } else if (queue.length <= most) {
        return;
      } else if (!this.runOne()) {
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    }
  }

  /** Collects results, and gives each worker its fill of tasks. */
  private exchange(): void {
    this.poll();
    for (const helper of this.helpers) {
      // Near the end, a long line at one worker would leave the other threads idle.
      while (
        helper.isReady &&
        helper.running.length - helper.blocks <
          Math.min(TASKS_EACH, this.unfinished() / (this.helpers.length + 1))
      ) {
        const next = this.nextTask();
        if (!next) break;
        helper.running.push((result) => Object.assign(next.queued, { state: 'done', result }));
        helper.port.postMessage(next.task);
      }
    }
  }

  private unfinished(): number {
    return this.queue.filter(({ state }) => state !== 'done').length;
  }

  private runOne(): boolean {
    const next = this.nextTask();
    if (next) Object.assign(next.queued, { state: 'done', result: this.runner!.run(next.task) });
    return next !== undefined;
  }

  private nextTask(): { queued: Queued; task: Task } | undefined {
    for (const queued of this.queue) {
      const task = queued.state === 'waiting' && queued.job.task();
      if (!task) continue;
      queued.state = 'running';
      return { queued, task };
    }
    return undefined;
  }

  private receive(helper: PoolWorker, message: unknown): void {
    if (helper.isReady) helper.running.shift()?.(message);
    helper.isReady = true;
    this.wake?.();
  }

  private start(script: URL): PoolWorker {
    const { port1: port, port2 } = new MessageChannel();
    const worker = new Worker(script, { workerData: port2, transferList: [port2] });
    const helper: PoolWorker = { worker, port, isReady: false, running: [], blocks: 0 };
    const fail = (why: string, cause?: unknown): void => {
      const hint = phrase`Use ${set({ threads: 1 })} to work without them.`;
      this.failure ??= new XmltabError('WORKER_FAILED', `A worker thread ${why}.`, { hint, cause });
      for (const take of helper.running.splice(0)) take(undefined);
      this.wake?.();
    };
    port.on('message', (message) => this.receive(helper, message));
    worker.on('error', (error: Error) => fail(`failed: ${error.message}`, error));
    worker.on('exit', (status) => fail(`stopped with status ${status}`));
    return helper;
  }
}
