import {
  feed,
  throwIfAborted,
  workerSetupOf,
  type FeedProgress,
  type Inputs,
  type Pass,
  type PassSpec,
  type TapeDriver,
} from '@xmltab/core/internal';
import type { BlockHelpers } from '../compression/helpers.js';
import { fileChunks, openFile } from '../disk/file.js';
import { yieldToEventLoop } from '../event-loop.js';
import type { TableWriter } from '../formats/writing/table-writer.js';
import type { PartSink, Sharing } from '../pipeline/job.js';
import type { SpooledRows } from '../pipeline/spool.js';
import type { NodeSource } from '../sources/source.js';
import { COST_OF_A_FILE } from '../store/shard.js';
import { Forecast } from './forecast.js';
import type { Pool } from './pool.js';
import type { Splitter } from './splitter.js';

/** Below this much XML, a worker would hardly be ready before the work was done. */
const THREADS_FROM = 16 * 1024 * 1024;

/**
 * On two cores, V8 compiles and collects on the second, and a worker's start and warm-up take from
 * that too. There it pays only with more than this many milliseconds of work left.
 */
const TWO_CORES_FROM = 1200;

/** Threads read their own ranges of a file of this size. */
const RANGES_FROM = 16 * 1024 * 1024;

/** Workers start with the paths of this much input at least, as each new path slows them. */
const SHARE_FROM = 1024 * 1024;

/** A table in fewer parts is rendered by the main thread. */
const FEWEST_PARTS = 3;

/** The worker threads of one run, which all its passes and its writing use. */
export class Threads implements Sharing {
  private starting: Promise<Pool | undefined> | undefined;
  /** What the workers were last set up with, if they have been. */
  private spec: PassSpec | undefined;
  /** Set once the workers have been started. */
  private pool: Pool | undefined;
  private cores: number | undefined;

  /** The workers decompress too, even where one thread must parse. */
  readonly helpers: BlockHelpers = {
    threads: () => this.pool?.threads() ?? 0,
    offer: (task) => this.pool?.offer(task),
    poll: () => this.pool?.poll(),
  };

  constructor(private readonly count: number | undefined) {}

  read(pass: Pass, inputs: Inputs, sink: PartSink<unknown>): AsyncIterable<FeedProgress> {
    const { options, limit } = pass.settings;
    const isTable = inputs.sources.some((source) => source.rows !== undefined);
    if (this.count === 1 || options.recover || limit < Infinity || isTable)
      return feed(pass.driver, inputs, options);
    return new SharedReading(this, pass, sink).read(inputs.sources as readonly NodeSource[]);
  }

  async render(
    rows: SpooledRows,
    writer: TableWriter,
    onRows: (count: number) => void,
  ): Promise<boolean> {
    if (!this.spec || !writer.shared || rows.entries.length < FEWEST_PARTS) return false;
    const { renderRows } = await import('./workers.js');
    await renderRows((await this.starting)!, this.spec, rows, writer, onRows);
    return true;
  }

  async close(): Promise<void> {
    (await this.starting)?.close();
  }

  /** Starts the workers once the input is known to be large, so that they are ready after the sample. */
  prepare(bytes: number, mayBeMore: boolean): boolean {
    if (bytes >= THREADS_FROM && !this.waitsForForecast) this.start(mayBeMore ? Infinity : bytes);
    return this.starting !== undefined;
  }

  /** Takes a forecast of the milliseconds that one thread would still need. */
  expect(timeLeft: number): void {
    if (timeLeft > TWO_CORES_FROM && this.waitsForForecast) this.start(Infinity);
  }

  private start(bytes: number): void {
    this.starting ??= import('./workers.js').then(
      ({ startPool }) => (this.pool = startPool(this.count, bytes)),
    );
  }

  private get waitsForForecast(): boolean {
    if (this.count !== undefined) return false;
    return (this.cores ??= process.getBuiltinModule('node:os').availableParallelism()) === 2;
  }

  /** The pool, set up to read like `pass`; or nothing if there is none, or `pass` must read alone. */
  async poolFor(pass: Pass, sink: PartSink<unknown>): Promise<Pool | undefined> {
    const pool = await this.starting;
    this.spec = pool && workerSetupOf(pass);
    if (!this.spec) return undefined;
    pool!.setUp({ spec: this.spec, text: sink.optimistic });
    return pool;
  }
}

/** Reads sources into a pass: by itself at first, and with the pool once the sample is in. */
class SharedReading {
  private shared: { readonly pool: Pool; readonly splitter: Splitter } | undefined;
  private isDecided = false;

  constructor(
    private readonly threads: Threads,
    private readonly pass: Pass,
    private readonly sink: PartSink<unknown>,
  ) {}

  async *read(sources: readonly NodeSource[]): AsyncGenerator<FeedProgress> {
    const { driver, settings } = this.pass;
    const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
    this.threads.prepare((size || 0) + sources.length * COST_OF_A_FILE, false);
    const forecast = new Forecast();
    let done = 0;
    for (const source of sources) {
      const isLarge = (source.size ?? 0) >= RANGES_FROM && (await this.isPlainFile(source));
      this.target.beginInput(source.name);
      for await (const read of isLarge ? this.readFile(source) : this.readStream(source)) {
        throwIfAborted(settings.options.signal);
        await this.shared?.pool.makeRoom();
        const fraction = size > 0 ? (done + read) / size : undefined;
        if (!driver.isSampling && !this.isDecided && driver.bytes >= SHARE_FROM) {
          // Rows that are not yet CSV take about as long again to write.
          const weight = this.sink.optimistic ? 1 : 2;
          this.threads.expect(weight * forecast.timeLeft(Date.now(), fraction));
        }
        yield { bytes: driver.bytes, fraction, isLive: source.size === undefined && !this.shared };
      }
      this.target.endInput();
      done += source.size ?? 0;
    }
    await this.finishJobs();
  }

  private get target(): Splitter | TapeDriver {
    return this.shared?.splitter ?? this.pass.driver;
  }

  /** Yields how much of the source has been taken, in the bytes that its size counts. */
  private async *readStream(source: NodeSource): AsyncGenerator<number> {
    for await (const chunk of this.chunksOf(source)) {
      await this.write(chunk, source);
      yield source.storedBytesRead;
    }
  }

  /** Once threads are at work, each reads its own ranges of the file. */
  private async *readFile(source: NodeSource): AsyncGenerator<number> {
    const { fd, size: end, close } = openFile(source.path!, source.name);
    try {
      let start = 0;
      for await (const chunk of fileChunks(fd, source.name, 0, end)) {
        if (this.shared) break;
        await this.write(chunk, source);
        yield (start += chunk.length);
      }
      while (this.shared && start < end) {
        yield (start = this.shared.splitter.writeRange({ fd, start, end }));
        await yieldToEventLoop();
      }
      await this.finishJobs();
    } finally {
      close();
    }
  }

  /** Hands the rest of the input to the pool after this chunk, if the time has come. */
  private async write(chunk: Uint8Array, { name }: NodeSource): Promise<void> {
    const { pass, sink, threads } = this;
    const { driver } = pass;
    this.target.write(chunk);
    // The size of a stream or of compressed input is known only to be more than has been read.
    if (this.isDecided || !threads.prepare(driver.bytes, true)) return;
    if (driver.isSampling || driver.bytes < SHARE_FROM) return;
    this.isDecided = true;
    driver.drain();
    const pool = await threads.poolFor(pass, sink);
    if (!pool) return;
    const { Splitter } = await import('./workers.js');
    this.shared = { pool, splitter: new Splitter(pass, sink, pool, name) };
  }

  /** Faults in the inputs before a file come before any in opening it. */
  private async isPlainFile(source: NodeSource): Promise<boolean> {
    await this.finishJobs();
    return source.isPlainFile();
  }

  /** A fault in what was read before an input failed comes first, as it does without threads. */
  private async *chunksOf(source: NodeSource): AsyncGenerator<Uint8Array> {
    try {
      yield* source.open(this.threads.helpers);
    } catch (error) {
      await this.finishJobs();
      throw error;
    }
  }

  private async finishJobs(): Promise<void> {
    this.shared?.splitter.flush();
    await this.shared?.pool.finish();
  }
}
