import { messageOf, XmltabError } from './error.js';

/** Where a writer's bytes go: a file, a pipe, or memory. */
export interface ByteSink {
  /** Resolves once the sink can take more. The caller may then overwrite `bytes`. */
  write(bytes: Uint8Array): Promise<void>;
  /** Whether every byte so far is ASCII. Only a regular file keeps track. */
  readonly isAscii?: boolean;
}

/** What is used of a Node `Writable`. */
export interface NodeWritable {
  write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
  end(done: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
  destroy?(): unknown;
  /** 1 and 2 are standard output and error, which stay open. */
  readonly fd?: unknown;
}

/** Anything that takes bytes. A stream is closed at the end, or aborted if the work fails. */
export type ByteTarget = ByteSink | WritableStream<Uint8Array> | NodeWritable;

interface Stream {
  write(bytes: Uint8Array): Promise<unknown>;
  close(): Promise<unknown>;
  abort(reason: unknown): unknown;
}

/** Runs `work` on a sink that writes to `target`. */
export async function withSink<Result>(
  target: ByteTarget,
  work: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  if (
    typeof target !== 'object' ||
    target === null ||
    !('write' in target || 'getWriter' in target)
  ) {
    throw new XmltabError(
      'INVALID_OPTION',
      'The output must be a web or Node stream, or a ByteSink.',
    );
  }
  if (!('getWriter' in target || 'on' in target)) return work(target);
  const stream: Stream = 'getWriter' in target ? target.getWriter() : nodeStream(target);
  const fail = (cause: unknown): never => {
    const reason = `The output cannot be written: ${messageOf(cause)}.`;
    throw new XmltabError('WRITE_FAILED', reason, { cause });
  };
  try {
    // A stream may keep a chunk, which the writer is about to overwrite.
    const result = await work({
      write: async (bytes) => void (await stream.write(new Uint8Array(bytes)).catch(fail)),
    });
    await stream.close().catch(fail);
    return result;
  } catch (error) {
    await Promise.allSettled([stream.abort(error)]);
    throw error;
  }
}

function nodeStream(writable: NodeWritable): Stream {
  const staysOpen = writable.fd === 1 || writable.fd === 2;
  let failure: Error | undefined;
  writable.on('error', (error) => (failure ??= error));
  const settle = (start: (done: (error?: Error | null) => void) => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      start((error) => (error ? reject(failure ?? error) : resolve()));
    });
  return {
    write: (bytes) => settle((done) => writable.write(bytes, done)),
    close: () => settle((done) => (staysOpen ? done() : writable.end(done))),
    abort: () => staysOpen || writable.destroy?.(),
  };
}
