import { XmltabError, type Notice, type TableOptions } from '@xmltab/core';
import { notice, throwIfAborted } from '@xmltab/core/internal';
import { chunksOf, sliceOf } from '@xmltab/core/xml';
import { forOriginal } from '../remedies.js';
import type { Run } from '../run.js';
import { settled, type Task } from '../task.js';

/** Readers get the original in pieces of at most this size, to keep their tapes short. */
const PIECE = 128 * 1024;

export interface OriginalReader {
  /** Whether it has read all that it needs. */
  readonly isFull?: boolean;
  beginInput(file?: string): void;
  write(chunk: Uint8Array | string): void;
  endInput(): void;
}

/** How the original is read, whatever is made of it. */
export function readingOptions({ settings: { options } }: Run): TableOptions {
  const { dtd, fast, maxDepth, maxPaths, maxValueSize, maxEntityExpansion, ns, signal } = options;
  const { recover, stripNs, likeEncoding: encoding } = options;
  const limits = { maxDepth, maxPaths, maxValueSize, maxEntityExpansion, maxColumns: Infinity };
  return { ...limits, dtd, fast, ns, signal, recover, stripNs, encoding };
}

/** Writes the original to `reader` from its start. */
export function* readOriginal(run: Run, reader: OriginalReader): Task {
  const { like, signal } = run.settings.options;
  const isWhole = typeof like === 'string' || ArrayBuffer.isView(like);
  const chunks = isWhole ? [like].values() : chunksOf(like!.open());
  try {
    reader.beginInput(isWhole ? undefined : like!.name);
    for (let step; !reader.isFull && !(step = yield* settled(chunks.next())).done;) {
      const chunk = step.value;
      for (let at = 0; at < chunk.length && !reader.isFull; at += PIECE) {
        throwIfAborted(signal);
        reader.write(sliceOf(chunk, at, PIECE));
      }
    }
    reader.endInput();
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const { reason, hint } = error.phrases;
    throw error.with({ reason: forOriginal(reason), hint: hint && forOriginal(hint) });
  } finally {
    if (Symbol.asyncIterator in chunks) yield* settled(chunks.return(undefined));
  }
}

/** A notice from reading the original, as the way back gives it. */
export function noticeOfOriginal(given: Notice): Notice {
  if (!given.phrases) return given;
  const { message, hint } = given.phrases;
  return {
    ...given,
    ...notice(given.code, given.kind, forOriginal(message), { hint: hint && forOriginal(hint) }),
  };
}
