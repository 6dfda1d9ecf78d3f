import {
  briefingOf,
  feed,
  throwIfAborted,
  type Layout,
  type TableEngine,
} from '@xmltab/core/engine';
import { yieldToEventLoop } from '../event-loop.js';
import { fileChunks, withOpenFile } from '../sources/file.js';
import type { ResolvedSources } from '../sources/resolve.js';
import type { NodeSource } from '../sources/source.js';
import type { Setup } from '../threads/tasks.js';
import type { Pool, Splitter } from '../threads/threads.js';
import type { WriteSettings } from '../write/options.js';
import type { ConvertOptions } from './conversion.js';
import type { Spool } from './spool.js';

/** Below this much XML, a worker would hardly be ready before the work was done. */
const THREADS_FROM = 16 * 1024 * 1024;

/** Threads read their own ranges of a file of this size. */
const RANGES_FROM = 16 * 1024 * 1024;

/** Opening a file costs about as much as parsing this much more of it. */
const COST_OF_A_FILE = 4096;

/** Reads sources into an engine: by itself at first, and with a pool of threads once the sample is in. */
export class Reading {
  /** Present if threads are at work. */
  threads: { readonly pool: Pool; readonly setup: Setup } | undefined = undefined;
  /** Is waited for after each chunk of a source. */
  pause: ((source: NodeSource) => Promise<void>) | undefined = undefined;
  private starting: Promise<Pool | undefined> | undefined;
  private splitter: Splitter | undefined;
  private isAlone: boolean;
  private storedBytes = 0;
  private readonly size: number;

  /** `draftLayout` gives the layout of the spool's draft, if it has one. */
  constructor(
    private readonly engine: TableEngine,
    private readonly spool: Spool,
    private readonly inputs: ResolvedSources,
    private readonly options: ConvertOptions & { readonly threads?: number },
    private readonly writing: WriteSettings,
    private readonly draftLayout: () => Layout | undefined = () => undefined,
  ) {
    this.isAlone = options.threads === 1 || options.recover === true || options.limit !== undefined;
    this.size = inputs.sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  }

  async run(): Promise<void> {
    const { sources, several } = this.inputs;
    this.prepare((this.size || 0) + sources.length * COST_OF_A_FILE);
    for (const source of sources) {
      if (this.isAlone) {
        const steps = feed(this.engine, [source], several && this.options.recover === true);
        for await (const { bytes } of steps) await this.afterChunk(source, bytes);
      } else {
        await this.readShared(source);
      }
      this.storedBytes += source.size ?? 0;
    }
    await this.finishJobs();
  }

  async close(): Promise<void> {
    (await this.starting)?.close();
  }

  /** Starts the workers once the input is known to be large, so that they are ready after the sample. */
  private prepare(bytes: number): void {
    if (this.isAlone || this.starting || bytes < THREADS_FROM) return;
    // The size of a stream or of compressed input is known only to be more than has been read.
    const expected = bytes === this.engine.bytes ? Infinity : bytes;
    this.starting = import('../threads/threads.js').then(({ startPool }) =>
      startPool(this.options.threads, expected),
    );
  }

  private async readShared(source: NodeSource): Promise<void> {
    const { engine } = this;
    const isLargeFile =
      this.starting && (source.size ?? 0) >= RANGES_FROM && (await this.isPlainFile(source));
    (this.splitter ?? engine).beginInput(source.name);
    if (isLargeFile) {
      await withOpenFile(source.path!, source.name, (fd, size) => this.readFile(source, fd, size));
    } else {
      for await (const chunk of this.chunksOf(source)) {
        await this.write(chunk, source);
        await this.afterChunk(source, engine.bytes);
      }
    }
    (this.splitter ?? engine).endInput();
  }

  private async write(chunk: Uint8Array, source: NodeSource): Promise<void> {
    if (this.splitter) return this.splitter.write(chunk);
    this.engine.write(chunk);
    this.prepare(this.engine.bytes);
    await this.share(source.name);
  }

  /** Once threads are at work, each reads its own ranges of the file. */
  private async readFile(source: NodeSource, fd: number, end: number): Promise<void> {
    let start = 0;
    for await (const chunk of fileChunks(fd, source.name, 0, end)) {
      if (this.splitter) break;
      await this.write(chunk, source);
      await this.afterChunk(source, this.engine.bytes, (start += chunk.length));
    }
    while (this.splitter && start < end) {
      start = this.splitter.writeRange({ fd, start, end });
      await this.afterChunk(source, this.engine.bytes, start);
      await yieldToEventLoop();
    }
    await this.finishJobs();
  }

  /** Faults in the inputs before a file come before any in opening it. */
  private async isPlainFile(source: NodeSource): Promise<boolean> {
    await this.finishJobs();
    return source.isPlainFile();
  }

  /** A fault in what was read before an input failed comes first, as it does without threads. */
  private async *chunksOf(source: NodeSource): AsyncGenerator<Uint8Array> {
    try {
      yield* source.open();
    } catch (error) {
      await this.finishJobs();
      throw error;
    }
  }

  /** Hands the rest of the input to the pool, if there is one and the sample allows it. */
  private async share(file: string): Promise<void> {
    const pool = await this.starting;
    if (this.isAlone || !pool || !this.engine.reader) return;
    const briefing = briefingOf(this.engine);
    this.isAlone = !briefing;
    if (!briefing) return pool.close();
    const setup = { briefing, writing: this.writing, layout: this.draftLayout() };
    const { Splitter } = await import('../threads/threads.js');
    pool.setUp(setup);
    this.threads = { pool, setup };
    this.splitter = new Splitter(this.engine, this.spool, pool, file);
  }

  private async finishJobs(): Promise<void> {
    this.splitter?.flush();
    await this.threads?.pool.finish();
  }

  /** `done` is how much of the source has been taken, in the bytes that its size counts. */
  private async afterChunk(
    source: NodeSource,
    bytes: number,
    done = source.storedBytesRead,
  ): Promise<void> {
    throwIfAborted(this.options.signal);
    await this.threads?.pool.makeRoom();
    const rows = this.engine.rowCount;
    const fraction = this.size > 0 ? (this.storedBytes + done) / this.size : undefined;
    this.options.onProgress?.({ phase: 'reading', bytes, rows, fraction });
    await this.pause?.(source);
  }
}
