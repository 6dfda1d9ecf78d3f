import { messageOf, throwIfAborted, XmltabError, type ErrorCode } from '../error.js';
import { notice, type Notice } from '../notice.js';
import { phrase } from '../remedy.js';
import type { ReadOptions } from '../xml/options.js';
import { chunksOf, type RunOptions } from '../xml/source.js';
import type { Input, Inputs } from './inputs.js';
import type { InputReader } from './tape-driver.js';

/** How far the reading of the inputs has come. */
export interface FeedProgress {
  readonly bytes: number;
  /** From 0 to 1, where the size of the inputs is known. */
  readonly fraction: number | undefined;
  /** Whether the input is a pipe or download, which may now stay silent for long. */
  readonly isLive: boolean;
}

/** What `recover` skips an input for. A limit or a bad option would fail the next input too. */
const UNREADABLE: readonly ErrorCode[] = [
  'READ_FAILED',
  'BAD_ARCHIVE',
  'BAD_ENCODING',
  'EMPTY_INPUT',
  'NOT_XML',
  'MALFORMED_XML',
  'UNKNOWN_ENTITY',
  'EXTERNAL_RESOURCE',
];

/** Writes the inputs to a reader in turn, and pauses after each chunk. */
export async function* feed(
  reader: InputReader,
  { sources, several, nodes }: Inputs,
  { signal, recover }: RunOptions & ReadOptions,
): AsyncGenerator<FeedProgress> {
  throwIfAborted(signal);
  if (nodes) reader.writeNodes(nodes);
  const size = sources.reduce((sum, source) => sum + (source.size ?? NaN), 0);
  let done = 0;
  for (const source of sources) {
    if (reader.isFull) return;
    throwIfAborted(signal);
    if (source.rows) {
      yield* feedRows(reader, source, { signal, recover });
      continue;
    }
    const start = reader.bytes;
    reader.beginInput(source.name);
    try {
      for await (const chunk of chunksOfInput(source, signal)) {
        reader.write(chunk);
        const read = done + (source.storedBytesRead ?? reader.bytes - start);
        const fraction = size > 0 ? Math.min(1, read / size) : undefined;
        yield { bytes: reader.bytes, fraction, isLive: source.size === undefined };
        if (reader.isFull) break;
      }
      reader.endInput();
    } catch (error) {
      if (!several || !recover || !isUnreadable(error)) throw error;
      reader.abandonInput(error.location?.line ?? 1);
      reader.inputNotices.push(skippedInput(source.name, error));
    }
    done += source.size ?? 0;
  }
}

/** Writes the document in each row of a table as an input of its own. */
async function* feedRows(
  reader: InputReader,
  table: Input,
  { signal, recover }: RunOptions & ReadOptions,
): AsyncGenerator<FeedProgress> {
  const name = table.name ?? '';
  for await (const rows of table.rows!()) {
    throwIfAborted(signal);
    for (const row of rows) {
      if (reader.isFull) return;
      reader.beginInput(name, row);
      try {
        reader.write(row.document);
        if (row.document === '') reader.abandonInput(1);
        else reader.endInput();
      } catch (error) {
        if (!recover || !isUnreadable(error)) throw error;
        reader.abandonInput(error.location?.line ?? 1);
        reader.inputNotices.push(skippedInput(row.place, error));
      }
    }
    yield { bytes: reader.bytes, fraction: undefined, isLive: false };
  }
  reader.beginInput(name, null);
  reader.abandonInput(1);
}

/** `feed` for the inputs that `wholeInputsOf` gives, without waiting. */
export function feedWhole(
  reader: InputReader,
  { sources: [source], nodes }: Inputs,
  signal: AbortSignal | undefined,
  afterChunk?: () => void,
): void {
  if (nodes) return reader.writeNodes(nodes);
  reader.beginInput(source!.name);
  for (const chunk of source!.open() as Iterable<string | Uint8Array>) {
    if (reader.isFull) break;
    throwIfAborted(signal);
    reader.write(chunk);
    afterChunk?.();
  }
  reader.endInput();
}

/** The chunks of an input. Whatever its stream throws becomes an `XmltabError`. */
export async function* chunksOfInput(
  source: Input,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array | string, void> {
  try {
    for await (const chunk of chunksOf(source.open())) {
      throwIfAborted(signal);
      if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk)) {
        throw new XmltabError('INVALID_OPTION', 'A stream of XML must give text or bytes.');
      }
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof XmltabError) throw cause;
    throwIfAborted(signal);
    const reason = `The input cannot be read: ${messageOf(cause)}.`;
    throw new XmltabError('READ_FAILED', reason, { location: { file: source.name }, cause });
  }
}

/** Whether `error` is the fault of one input, so that the others can still be read. */
export function isUnreadable(error: unknown): error is XmltabError {
  return error instanceof XmltabError && UNREADABLE.includes(error.code);
}

export function skippedInput(name: string | undefined, { phrases, location }: XmltabError): Notice {
  const message = phrase`Skipped what could not be read of this input. ${phrases.reason}`;
  return notice('UNREADABLE_INPUT', 'left-out', message, { location: { ...location, file: name } });
}
