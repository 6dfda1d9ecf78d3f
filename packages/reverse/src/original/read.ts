import { XmltabError, type Notice, type TableOptions } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/engine';
import { chunksOf, sliceOf } from '@xmltab/core/xml';
import type { Run } from '../run.js';
import { settled, type Task } from '../task.js';

/** Readers get the original in pieces of at most this size, to keep their tapes short. */
const PIECE = 128 * 1024;

/** The parser's advice names this flag, which on the way back is for the table. */
const FLAG = '--encoding';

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
    if (!(error instanceof XmltabError) || !error.message.concat(error.hint ?? '').includes(FLAG))
      throw error;
    const { code, reason, location, excerpt, hint } = error;
    throw new XmltabError(code, forOriginal(reason), {
      location,
      excerpt,
      hint: hint && forOriginal(hint),
    });
  } finally {
    if (Symbol.asyncIterator in chunks) yield* settled(chunks.return(undefined));
  }
}

/** A notice from reading the original, as the way back gives it. */
export function noticeOfOriginal(notice: Notice): Notice {
  return notice.hint ? { ...notice, hint: forOriginal(notice.hint) } : notice;
}

function forOriginal(text: string): string {
  return text.replaceAll(FLAG, '--like-encoding');
}
